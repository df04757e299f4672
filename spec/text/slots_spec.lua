local lcd = require "lcd"
local rig = require "spec.support.rig"
local screens = require "spec.text.screens"

local STORY = "В чащах юга жил бы цитрус? Да, но фальшивый экземпляр! Шёпот дождя, Южный экспресс. "
  .. "Широкая электрификация южных губерний даст мощный толчок подъёму сельского хозяйства. "

describe("when slots are short", function()
  local d, bus

  local function open(cols, rows)
    d, bus = rig.open { model = "hd44780", rom = "a00", cols = cols, rows = rows }
  end

  local function show(rows)
    d:clear()
    for row, text in ipairs(rows) do
      d:line(row, text)
    end
    assert(d:flush())
  end

  after_each(function()
    rig.assert_no_violation(bus)
    d:close()
  end)

  it("letters with a twin in the ROM give way to those with none", function()
    open(16, 2)
    show { "вкмнтёпз" }
    rig.assert_shows(bus, "вкмнтëпз")
    show { "вкмнтпз", "бгджилфц" }
    rig.assert_shows(bus, "BKMHTπ3", "бгджилфц")
  end)

  it("the two cases of a letter share a picture, and й borrows that of и", function()
    open(16, 2)
    show { "бгджилфц", "ДЖЙй" }
    rig.assert_shows(bus, "бгджилфц", "джии")
    assert.equal(4, d:stats().substituted)
  end)

  it("ộ borrows the picture of ô", function()
    open(16, 2)
    show { "ôô ăăêêơơưư", "đđââàà ộ" }
    rig.assert_shows(bus, "ôô ăăêêơơưư", "đđââàà ô")
  end)

  it("the letters that occur most win", function()
    open(16, 2)
    show { "юэджлфцш", "яяя" }
    rig.assert_shows(bus, "юэджлфцw", "яяя")
  end)

  it("a fraction beside a digit comes before any letter", function()
    open(16, 2)
    show { "ąćęłńśźż" }
    show { "ąćęłńśźż", "7½" }
    rig.assert_shows(bus, "ąćęłńśźz", "7½")
  end)

  it("every letter of two short rows has its own shape", function()
    open(16, 2)
    local rows = { "Южный экспресс", "Шёпот дождя" }
    show(rows)
    assert.is_true(screens.every_letter_shows(bus, rows))
  end)

  it("a bar comes before the letters", function()
    open(20, 4)
    show { "Чайковский – Щелкунчик" }
    lcd.widgets.bar(d, { row = 2 }):set(0.43)
    assert(d:flush())
    assert.equal("████████▋" .. (" "):rep(11), bus:lines()[2])
  end)

  it("a new screen is not held to the shapes of the last", function()
    open(16, 2)
    show { "бгджилфц", "нет" }
    show { "нет, вот" }
    rig.assert_shows(bus, "нeт, вoт")
  end)

  it("a steady screen sends nothing", function()
    open(20, 4)
    local characters = screens.characters(
      STORY .. "Nhiệt độ ấm ồn ąćę ½ ~5 ▁▂▃ Ξεσκεπάζω"
    )
    math.randomseed(11)
    local first = 1
    for _ = 1, 300 do
      first = math.random(4) == 1 and math.random(#characters) or first + 1
      local rows = {}
      for row = 1, 1 + first // 40 % 4 do
        local window = {}
        for col = 1, 20 do
          window[col] = characters[(first + 57 * row + col) % #characters + 1]
        end
        rows[row] = utf8.char(table.unpack(window))
      end
      show(rows)
      local bytes = d:stats().bytes
      show(rows)
      assert.equal(bytes, d:stats().bytes)
    end
  end)

  -- The shapes that each letter goes through on its way across the glass, repeats left out.
  local function shapes_while_scrolling(text, cols, other_row)
    local characters, shapes = screens.characters(text), {}
    for first = 1, #characters - cols + 1 do
      d:line(1, utf8.char(table.unpack(characters, first, first + cols - 1)))
      for tick = 1, 2 do
        assert(d:line(2, other_row .. (first * 2 + tick)):flush())
        for col, shape in ipairs(screens.characters(bus:lines()[1])) do
          local seen = shapes[first + col - 1] or {}
          shapes[first + col - 1] = seen
          seen[#seen + 1] = seen[#seen] ~= shape and shape or nil
        end
      end
    end
    return shapes
  end

  for name, text in pairs {
    Russian = STORY:rep(2),
    Greek = ("Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. Γαζέες καὶ μυρτιές δεν θα βρω πια. "):rep(
      2
    ),
    Czech = ("Příliš žluťoučký kůň úpěl ďábelské ódy. Zvlášť zákeřný učeň běží. "):rep(
      2
    ),
  } do
    for _, other_row in ipairs { "Time ", "Время жди " } do
      it(("a marquee in %s over %q does not flicker"):format(name, other_row), function()
        open(20, 2)
        local shapes, changed = shapes_while_scrolling(text, 20, other_row), 0
        for place, seen in ipairs(shapes) do
          local story = utf8.char(table.unpack(seen))
          local returns = #seen > 3 or seen[1] == seen[3]
          assert(not returns, ("letter %d went through %s"):format(place, story))
          changed = changed + #seen - 1
        end
        assert.is_true(changed < #shapes / 8)
      end)
    end
  end
end)
