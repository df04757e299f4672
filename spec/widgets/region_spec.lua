local glass_dots = require "spec.support.dots"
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
    "\u{5D0}\u{5D1}",
    "(",
    "½",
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
    function(d, place)
      place.items = {
        { label = random_text(), value = random_text() },
        { label = random_text(), value = random_text(), text = true, characters = "中a\u{301}" },
      }
      local menu = widgets.menu(d, place)
      for _ = 1, math.random(0, 8) do
        menu:step()
      end
      return math.random(2) == 1 and menu:press("cw"):press("select"):press "cw"
    end,
    function(d, place)
      if not d:has "canvas" then
        return widgets.text(d, place)
      end
      place.series, place.labels = { random_text(), random_text() }, { random_text(), "now" }
      return widgets.chart(d, place):set({ 1, math.random() * 1e6, -3 }, { math.huge, 0 })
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

  -- A layer hides and clips by itself, so the two agree only if the widget keeps to its region.
  for name, options in pairs {
    ["a 20x4"] = { model = "hd44780", cols = 20, rows = 4 },
    ["the ST7920"] = { model = "st7920" },
    ["the small font"] = { model = "st7920", font = "small" },
    ["a panel upside down"] = { model = "st7920", rotate = 180 },
    ["a font file"] = { model = "st7920", font = "/usr/share/fonts/X11/misc/7x13.pcf.gz" },
  } do
    it("look the same in a layer as on the display, with " .. name, function()
      local d <close>, bus = rig.open(options)
      local cols, rows = d:size()
      local cell_width, cell_height = d:cell_size()
      local function glass()
        assert(d:flush())
        return d:has "canvas" and bus:render() or glass_dots(bus, 0, 0, 100, 32)
      end
      for round = 1, 6 * #DRAWERS do
        math.randomseed(round)
        local row, col = math.random(rows), math.random(cols)
        local width, height = math.random(cols - col + 1), math.random(rows - row + 1)
        local draw = DRAWERS[round % #DRAWERS + 1]
        local layer <close> = d:layer { row = row, col = col, width = width, height = height }
        math.randomseed(round)
        draw(d:clear(), { row = row, col = col, width = width, height = height })
        local direct = glass()

        d:clear()
        if d:has "canvas" then
          local x, y = (col - 1) * cell_width, (row - 1) * cell_height
          d:canvas():clear():fill_rect(x, y, width * cell_width, height * cell_height)
        end
        math.randomseed(round)
        draw(layer:show(), { width = width, height = height })
        assert(direct == glass(), ("round %d\n%s\n%s"):format(round, direct, glass()))
        if d:has "canvas" then
          d:canvas():clear()
        end
      end
      rig.assert_no_violation(bus)
    end)
  end
end)
