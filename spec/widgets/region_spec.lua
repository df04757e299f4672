local rig = require "spec.support.rig"
local widgets = require "lcd.widgets"

describe("widgets with random text in random places", function()
  local PIECES = {
    "a",
    "W ",
    " ",
    "中",
    "ガ",
    "e\u{301}",
    "\u{200D}",
    "\n",
    "\t",
    "\r",
    "ﬁ",
    "\xE4",
    "8",
    ":",
    "℃",
    "👍",
    "\0",
    "\u{3099}",
  }

  local function random_text()
    local text = ""
    for _ = 1, math.random(0, math.random(1, 24)) do
      text = text .. PIECES[math.random(#PIECES)]
    end
    return text
  end

  local function align(options)
    options.align = ({ "left", "center", "right" })[math.random(3)]
    return options
  end

  local function one_row(options)
    options.height = 1
    return options
  end

  local DRAWERS = {
    function(d, place)
      place.vertical = math.random(2) == 1
      return widgets.bar(d, place):set(math.random() * 1.2)
    end,
    function(d, place)
      local line = widgets.sparkline(d, place)
      for _ = 1, 70 do
        line:push(math.random(3))
      end
      return line
    end,
    function(d, place)
      return widgets.digits(d, align(place)):set(math.random(-20, 20) .. random_text():sub(1, 3))
    end,
    function(d, place)
      return widgets.text(d, align(place)):set(random_text()):step()
    end,
    function(d, place)
      place.pause = 0
      return widgets.marquee(d, align(one_row(place))):set(random_text()):step():step()
    end,
    function(d, place)
      place.frames = { random_text(), random_text() }
      return widgets.spinner(d, one_row(place)):step()
    end,
    function(d, place)
      return widgets.log(d, place):push(random_text()):push(random_text())
    end,
    function(d, place)
      local choice = random_text()
      place.items = {
        { label = random_text(), value = choice, choices = { choice } },
        { label = random_text(), items = {} },
      }
      return widgets.menu(d, place):press "select"
    end,
  }

  for _, model in ipairs { "st7032", "st7036", "hd44780", "st7920" } do
    it("never leave their regions on the " .. model, function()
      math.randomseed(7)
      local d <close>, bus = rig.open { model = model }
      local cols, rows = d:size()
      local canvas = model == "st7920" and d:canvas()
      for round = 1, 400 do
        local row, col = math.random(rows), math.random(cols)
        local place = { row = row, col = col }
        place.width, place.height = math.random(cols - col + 1), math.random(rows - row + 1)
        local color = round // #DRAWERS % 2
        d:clear():write(("x"):rep(cols * rows))
        if canvas then
          canvas:clear(color)
        end
        DRAWERS[round % #DRAWERS + 1](d, place)
        assert(d:flush())
        for y, codes in ipairs(bus:codes()) do
          for x, code in ipairs(codes) do
            local inside = y >= row
              and y < row + place.height
              and x >= col
              and x < col + place.width
            local kept = code == ("x"):byte()
            assert(kept ~= inside or inside and canvas, ("round %d\n%s"):format(round, d))
          end
        end
        if canvas then
          local dots = canvas
            :fill_rect(col * 8 - 8, row * 16 - 16, place.width * 8, place.height * 16, color)
            :tobytes()
          assert(dots == canvas:clear(color):tobytes(), ("round %d"):format(round))
        end
      end
      rig.assert_no_violation(bus)
    end)
  end
end)
