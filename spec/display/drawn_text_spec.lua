-- Text in the ST7920's graphics layer: the options font and rotate, and highlights.
local dots = require "spec.support.dots"
local lcd = require "lcd"
local lit = require "spec.support.lit"
local rig = require "spec.support.rig"

local DEJAVU_SANS = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
local FIXED_6X10 = "/usr/share/fonts/X11/misc/6x10.pcf.gz"
local UNIFONT = "/usr/share/fonts/X11/misc/unifont.pcf.gz"

local function open(options)
  options.model = "st7920"
  return rig.open(options)
end

local function data_bytes(sent)
  return select(2, sent:gsub("d%x%x", ""))
end

describe("an ST7920 with no font given", function()
  it("gives each letter one cell, and hanzi two", function()
    local d <close>, bus = open {}
    d:line(1, "Grüße aus Köln"):line(2, "Привет, мир"):line(3, "21.5°C α 中文")
    assert(d:flush())
    for row, text in ipairs { "Grüße aus Köln", "Привет, мир", "21.5°C α  中文" } do
      assert(bus:shows(row, text))
    end
    assert.equal("Grüße aus Köln  ", bus:lines()[1])
    rig.assert_no_violation(bus)
    assert.same({ 14, 11 }, { d:measure "Grüße aus Köln", d:measure "Привет, мир" })
    assert.equal(0, d:stats().substituted)
  end)

  it("leaves the canvas to the program, and XORs it with drawn letters too", function()
    local d <close>, bus = open {}
    assert(d:write("ü"):flush())
    local letter = lit(bus, 0, 0, 8, 16)
    assert.is_true(letter > 10)
    assert.equal(("\0"):rep(1024), d:canvas():tobytes())
    d:canvas():fill_rect(0, 0, 8, 16)
    assert(d:flush())
    assert.equal(128 - letter, lit(bus, 0, 0, 8, 16))
    assert(d:clear():flush())
    assert.equal(128, lit(bus, 0, 0, 128, 64))
  end)

  it("moves drawn letters with a shift", function()
    local d <close>, bus = open { width = 192, height = 32 }
    assert(d:line(1, "--Köln"):shift(2):flush())
    rig.assert_shows(bus, "Köln")
    assert.equal(0, lit(bus, 32, 0, 160, 32))
  end)

  it("does not light the junk of a power-on with keep", function()
    for _, font in ipairs { false, "rom" } do
      local d <close>, bus = open { keep = true, font = font or nil }
      local bell = d:glyphs({ bell = rig.BELL }).bell
      for row = 1, 4 do
        d:line(row, "Käse" .. bell)
      end
      assert(d:standby(true):flush())
      assert(d:standby(false):flush())
      assert.is_false(bus:state().graphics)
      assert.equal(0, lit(bus, 64, 0, 64, 64))
      assert.matches(font and "^K ä?" or "^Kase" .. bell, bus:lines()[4])
      rig.assert_no_violation(bus)
    end
  end)
end)

describe('font = "rom"', function()
  it("lays text out as the chip alone can", function()
    local d <close>, bus = open { font = "rom" }
    assert(d:line(1, "Köln"):flush())
    rig.assert_shows(bus, "K öln")
    assert.equal(6, d:measure "Köln")
  end)
end)

describe('font = "small"', function()
  it("has 21x8 cells of 6x8 dots", function()
    local d <close>, bus = open { font = "small" }
    assert.same({ 21, 8, 6, 8 }, { d:size(), select(2, d:size()), d:cell_size() })
    local bell = d:glyphs({ bell = rig.BELL }).bell
    assert(d:line(1, "Grüße aus Köln, 21°C"):line(8, bell, "right"):flush())
    assert.equal("Grüße aus Köln, 21°C ", bus:lines()[1])
    assert.equal(table.concat(rig.BELL, "\n"), dots(bus, 120, 56, 5, 7))
    rig.assert_no_violation(bus)
  end)

  it("needs no slots", function()
    local d <close>, bus = open { font = "small" }
    local pictures = {}
    for number = 1, 21 do
      pictures[number] = rig.picture(number)
    end
    local text = table.concat(d:glyphs(pictures))
    assert(d:line(1, text):flush())
    assert.equal(text, bus:lines()[1])
    assert.equal(0, d:stats().substituted)
  end)

  it("sends only the words that change", function()
    local d <close>, bus = open { font = "small" }
    assert(d:line(3, "12:00:00"):flush())
    assert.equal("", rig.flushed(d:clear():line(3, "12:00:00"), bus))
    assert.is_true(data_bytes(rig.flushed(d:line(3, "12:00:01"), bus)) <= 2 * 7)
    rig.assert_shows(bus, "", "", "12:00:01")
  end)

  it("joins blocks to a bar with no gaps", function()
    local d <close>, bus = open { font = "small" }
    assert(d:write("███"):flush())
    assert.equal(18 * 8, lit(bus, 0, 0, 18, 8))
  end)

  it("draws the cursor", function()
    local d <close>, bus = open { font = "small" }
    assert(d:at(2, 3):cursor("line"):flush())
    assert.same({ 6, "######" }, { lit(bus, 0, 0, 128, 64), dots(bus, 12, 15, 6, 1) })
    assert(d:cursor("blink"):flush())
    assert.same({ 48, false }, { lit(bus, 12, 8, 6, 8), bus:state().blink })
  end)

  it("changes only the rows that are drawn with keep", function()
    for _, rotate in ipairs { 0, 180 } do
      local first, bus = open { font = "small", rotate = rotate }
      first:line(1, "first job"):line(6, "old"):close()
      local before = bus:render()
      open({ font = "small", rotate = rotate, keep = true, bus = bus }):close()
      assert.equal(before, bus:render())
      open({ font = "small", rotate = rotate, keep = true, bus = bus }):line(6, "Köln"):close()
      local whole <close>, expected = open { font = "small", rotate = rotate }
      assert(whole:line(1, "first job"):line(6, "Köln"):flush())
      assert.equal(expected:render(), bus:render())
      rig.assert_no_violation(bus)
    end
  end)
end)

describe("a font file", function()
  it("gives the grid, by path or as an lcd.font that is closed later", function()
    local font = assert(lcd.font(FIXED_6X10))
    for _, given in ipairs { FIXED_6X10, font } do
      local d <close>, bus = open { font = given }
      local expected = lcd.canvas(128, 64):text(0, 10, "Köln", lcd.font(FIXED_6X10))
      local _ <close> = given == font and font or nil
      assert.same({ 21, 6 }, { d:size() })
      assert(d:line(2, "Köln"):flush())
      for y = 0, 29 do
        for x = 0, 29 do
          assert.equal(expected:get(x, y), bus:pixel(x, y))
        end
      end
    end
  end)

  it("narrows a letter that is wider than its cell, and keeps each stem", function()
    for size = 12, 16, 2 do
      local font <close> = assert(lcd.font(DEJAVU_SANS, size))
      local d <close>, bus = open { font = font }
      local width, height = d:cell_size()
      for letter, stems in pairs { m = 3, ["ш"] = 3, ["Ш"] = 3, H = 2 } do
        assert(d:line(1, letter):flush())
        local across = dots(bus, 0, height * 2 // 3, width * d:measure(letter), 1)
        assert.equal(stems, select(2, across:gsub("#+", "")), letter .. size)
      end
    end
  end)

  it("shows Korean and Japanese, two cells each and in any column", function()
    local d <close>, bus = open { font = UNIFONT }
    assert(d:line(1, "a안녕"):line(2, "こんにちは"):flush())
    rig.assert_shows(bus, "a안녕", "こんにちは")
    assert.same({ 5, true }, { d:measure "a안녕", d:can_show "안녕" })
    assert.is_true(lit(bus, 8, 0, 16, 16) > 20)
  end)

  it("that is missing is a failure, and one too large a mistake", function()
    local d, message = lcd.open { model = "st7920", bus = lcd.fake(), font = "/nowhere.bdf" }
    assert.is_nil(d)
    assert.matches("/nowhere.bdf", message, 1, true)
    local huge = assert(lcd.font(DEJAVU_SANS, 80))
    rig.assert_fails("this panel takes from 4x4 to 32x64", open, { font = huge })
    rig.assert_fails("has no font setting", lcd.open, { model = "st7032", font = "small" })
    rig.assert_fails("cannot turn its own text", open, { font = "rom", rotate = 180 })
  end)
end)

describe("rotate = 180", function()
  it("turns text and canvas alike", function()
    local glass = {}
    for _, rotate in ipairs { 0, 180 } do
      local d <close>, bus = open { font = "small", rotate = rotate }
      d:line(1, "Grüße"):highlight(8):canvas():line(3, 20, 90, 41)
      assert(d:flush())
      rig.assert_shows(bus, "Grüße")
      glass[rotate] = dots(bus, 0, 0, 128, 64)
    end
    assert.equal(glass[0]:reverse(), glass[180])
  end)

  it("keeps the 16x4 grid with no font, hanzi and large glyphs included", function()
    local d <close>, bus = open { rotate = 180 }
    local dot = d:glyphs({ dot = { 0x8000 } }).dot
    assert(d:line(1, dot .. "Köln"):line(4, "中文"):flush())
    rig.assert_shows(bus, dot .. "Köln", "", "", "中文")
    assert.same({ 1, 1 }, { bus:pixel(127, 63), lit(bus, 112, 48, 16, 16) })
    assert(d:clear():reverse(1, true):flush())
    assert.same({ 1, 0 }, { bus:pixel(0, 63), bus:pixel(0, 0) })
  end)
end)

describe("a highlight", function()
  for _, font in ipairs { "rom", "small" } do
    it("inverts cells until they are drawn over, with font " .. font, function()
      local d <close>, bus = open { font = font }
      local width, height = d:cell_size()
      assert(d:line(2, "Item"):flush())
      local text = lit(bus, 0, 0, 128, 64)
      assert(d:highlight(2):flush())
      assert.equal(128 * height - text, lit(bus, 0, 0, 128, 64))
      rig.assert_shows(bus, "", "Item")
      assert(d:line(2, ""):highlight(2, 3, 2):flush())
      assert.equal(2 * width * height, lit(bus, 2 * width, height, 2 * width, height))
      assert(d:clear():flush())
      assert.equal(0, lit(bus, 0, 0, 128, 64))
    end)
  end

  it("is refused past the row, and on a character panel", function()
    local d <close> = open {}
    rig.assert_fails("cells 3 is out of range, 0 to 2", d.highlight, d, 1, 15, 3)
    local plain <close> = rig.open { model = "st7032" }
    rig.assert_fails("the ST7032 has no highlight", plain.highlight, plain, 1)
  end)
end)
