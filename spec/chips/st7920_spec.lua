local rig = require "spec.support.rig"

local function lit_pixels(bus, width, height)
  local lit = {}
  for y = 0, height - 1 do
    for x = 0, width - 1 do
      lit[#lit + 1] = bus:pixel(x, y) == 1 and x .. "," .. y or nil
    end
  end
  return table.concat(lit, " ")
end

describe("an ST7920", function()
  local d, bus

  before_each(function()
    d, bus = rig.open { model = "digole12864" }
  end)

  after_each(function()
    rig.assert_no_violation(bus)
    d:close()
  end)

  it("blanks all graphics RAM before showing it, one mode bit at a time", function()
    local row = (" d00"):rep(32)
    local sent = rig.sent(bus)
    assert.matches("^30 30 30 30 08 01 06 02 34 34 80 80" .. row, sent)
    assert.matches("BF 80" .. row .. " 03 40 02 36 32 0C$", sent)
    assert.equal("", lit_pixels(bus, 128, 64))
  end)

  it("sends one address and one word for one pixel, and stays in the extended set", function()
    local canvas = d:canvas()
    canvas:pixel(17, 3)
    assert.equal("36 83 81 d40 d00", rig.flushed(d, bus))
    canvas:pixel(127, 63)
    assert.equal("9F 8F d00 d01", rig.flushed(d, bus))
    assert.equal("17,3 127,63", lit_pixels(bus, 128, 64))
  end)

  it("lets the word address wrap from the end of a row to its start", function()
    d:canvas():pixel(0, 5):pixel(127, 37)
    assert.equal("36 85 8F d00 d01 d80 d00", rig.flushed(d, bus))
  end)

  it("starts each hanzi on a word", function()
    assert.equal("80 d41 d20 dD6 dD0 dCE dC4", rig.flushed(d:write "A中文", bus))
    assert.equal(6, d:measure "A中文")
    assert(d:at(1, 4):write("x"):flush())
    rig.assert_shows(bus, "A  x文")
    assert(d:at(1, 16):write("中"):flush())
    rig.assert_shows(bus, "A  x文", "中")
  end)

  it("XORs text with pixels", function()
    assert(d:write("X"):flush())
    local letter = lit_pixels(bus, 8, 16)
    d:canvas():fill_rect(0, 0, 8, 16)
    assert(d:flush())
    local _, dots = letter:gsub(",", "")
    assert.is_true(dots > 0)
    assert.equal(128 - dots, select(2, lit_pixels(bus, 8, 16):gsub(",", "")))
  end)

  it("has four glyphs of 16x16, and clears SR to load one", function()
    local pictures = {}
    for number = 1, 5 do
      pictures[number] = { 0x8000, ("."):rep(15) .. "#", number << 4 }
    end
    local g = d:glyphs(pictures)
    assert(d:scroll(1):flush())
    assert.matches("^02 32 40 d80 d00 d00 d01 d00 d10", rig.flushed(d:write(g[1]), bus))
    assert(d:scroll(0):write(table.concat(g, "", 2)):flush())
    rig.assert_shows(bus, table.concat(g, "", 1, 4) .. "?")
    assert.equal("0,0 15,1 11,2", lit_pixels(bus, 16, 16))
  end)

  it("enlarges a glyph of 5x8", function()
    assert(d:write(d:glyphs({ dot = { "#...." } }).dot):flush())
    assert.equal("3,0 4,0 3,1 4,1", lit_pixels(bus, 16, 16))
  end)

  it("toggles reverse only when it changes", function()
    assert.equal("36 05", rig.flushed(d:reverse(2, true), bus))
    assert.equal("", rig.flushed(d:reverse(2, true), bus))
    assert(d:refresh())
    assert.same(
      { 0, 1, 0, 1 },
      { bus:pixel(0, 0), bus:pixel(0, 16), bus:pixel(0, 32), bus:pixel(0, 48) }
    )
    assert(d:reverse(2, false):flush())
    assert.same({}, bus:state().reversed)
  end)

  it("scrolls each half, with blank rows coming up", function()
    d:canvas():pixel(5, 20):pixel(6, 52)
    assert(d:flush())
    assert.equal("03 54", rig.flushed(d:scroll(20), bus))
    assert.equal("5,0 6,32", lit_pixels(bus, 128, 64))
    bus:scramble(1)
    assert(d:refresh())
    assert.equal("5,0 6,32", lit_pixels(bus, 128, 64))
  end)

  it("stays in standby while the program draws", function()
    assert.equal("36 01", rig.flushed(d:standby(true), bus))
    assert.equal("", rig.flushed(d:write "later", bus))
    assert.is_true(bus:state().standby)
    assert(d:standby(false):flush())
    assert.is_false(bus:state().standby)
    rig.assert_shows(bus, "later")
  end)
end)

describe("an ST7920 of 32 rows", function()
  for _, width in ipairs { 128, 144, 160, 192, 256 } do
    it("reaches its corners and shifts by words at " .. width, function()
      local d <close>, bus = rig.open { model = "st7920", width = width, height = 32 }
      assert.same({ width, 32 }, { d:canvas():pixel(0, 0):pixel(width - 1, 31):size() })
      assert(d:flush())
      assert.equal(("0,0 %d,31"):format(width - 1), lit_pixels(bus, width, 32))
      assert(d:line(2, "  abcd"):shift(2):flush())
      rig.assert_shows(bus, "", "abcd")
      rig.assert_fails("two cells at a time", d.shift, d, 1)
    end)
  end
end)

describe("an ST7920 with the BIG5 ROM", function()
  it("is sent BIG5", function()
    local d <close>, bus = rig.open { model = "st7920", rom = "big5" }
    assert.equal("80 dA4 dA4 dA4 dE5", rig.flushed(d:write "中文", bus))
    rig.assert_shows(bus, "中文")
  end)
end)
