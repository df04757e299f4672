local rig = require "spec.support.rig"

local function numbered(d, count)
  local pictures = {}
  for number = 1, count do
    pictures[number] = rig.picture(number)
  end
  return d:glyphs(pictures)
end

local function cell_rows(bus, col)
  local rows = {}
  for y = 0, 7 do
    local bits = 0
    for x = 0, 4 do
      bits = bits << 1 | bus:pixel((col - 1) * 5 + x, y)
    end
    rows[y + 1] = bits
  end
  return rows
end

describe("a glyph table", function()
  local d, bus

  before_each(function()
    d, bus = rig.open { model = "mccog21605" }
  end)

  after_each(function()
    rig.assert_no_violation(bus)
    d:close()
  end)

  it("takes drawings and numbers, and maps each key to its string", function()
    local euro = { 0x06, 0x09, 0x1C, 0x08, 0x1C, 0x09, 0x06, 0x00 }
    local g = d:glyphs { bell = rig.BELL, ["€"] = euro }
    assert.same({ bell = "\u{E000}", ["€"] = "€" }, g)
    assert(d:line(1, g.bell .. "€"):flush())
    assert.same({ 4, 14, 14, 14, 31, 0, 4, 0 }, cell_rows(bus, 1))
    assert.same(euro, cell_rows(bus, 2))
  end)

  it("animates by sending only the rows that changed", function()
    local g = d:glyphs { spinner = { 1, 2, 3 } }
    assert(d:line(1, g.spinner:rep(3)):flush())
    assert.same(g, d:glyphs { spinner = { 1, 9, 3 } })
    assert.equal("41 d09", rig.flushed(d, bus))
    assert.same({ 1, 9, 3, 0, 0, 0, 0, 0 }, cell_rows(bus, 3))
  end)

  it("replaces a character of the ROM where it already shows", function()
    assert(d:write("A"):flush())
    d:glyphs { A = rig.picture(1) }
    assert(d:flush())
    assert.same(rig.picture(1), cell_rows(bus, 1))
  end)

  it("leaves contrast and icons alone", function()
    assert(d:contrast(21):icon(3, true):flush())
    assert(d:write(numbered(d, 1)[1]):flush())
    assert.equal(21, bus:state().contrast)
    assert.same({ [3] = true }, bus:state().icons)
    assert.same(rig.picture(1), cell_rows(bus, 1))
  end)

  it("shares a slot between identical pictures", function()
    local g = d:glyphs { one = rig.BELL, other = rig.BELL }
    assert(d:write(g.one, g.other):flush())
    assert.equal(bus:codes()[1][1], bus:codes()[1][2])
  end)

  it("may be any size, since slots go to the glyphs in view", function()
    local g = numbered(d, 1000)
    for first = 1, 993, 31 do
      assert(d:line(1, table.concat(g, "", first, first + 7)):flush())
      assert.same(rig.picture(first + 7), cell_rows(bus, 8))
    end
    assert.equal(0, d:stats().substituted)
  end)

  it("keeps a loaded glyph in its slot, also while it is out of view", function()
    local g = numbered(d, 3)
    assert(d:line(1, g[1] .. g[2]):flush())
    assert(d:line(1, g[3]):flush())
    assert.equal("80 d01 d00", rig.flushed(d:line(1, g[2] .. g[1]), bus))
  end)

  it("comes before the built-in font, whose letters get stand-ins", function()
    local g = numbered(d, 9)
    assert(d:line(1, "ąę"):flush())
    assert(d:line(2, table.concat(g, "", 1, 7)):flush())
    rig.assert_shows(bus, "ąe", table.concat(g, "", 1, 7))
    assert(d:line(2, table.concat(g)):flush())
    rig.assert_shows(bus, "ae", table.concat(g, "", 1, 8) .. "?")
    assert.equal(3, d:stats().substituted)
  end)

  it("takes a cell off its slot before the slot gets another picture", function()
    local g = numbered(d, 8)
    assert(d:line(1, "ą" .. table.concat(g, "", 1, 7)):flush())
    local slot = bus:codes()[1][1]
    local sent = rig.flushed(d:line(2, g[8]), bus)
    assert.matches(("^80 d61 %02X .* C0 d%02X$"):format(0x40 + 8 * slot, slot), sent)
  end)

  it("refuses a bad picture by name, and then changes nothing", function()
    local g = d:glyphs { good = { 1 } }
    for message, picture in pairs {
      ['glyph "bad" must be a list of rows, not "#####"'] = "#####",
      ['glyph "bad" has 9 rows; it may have 1 to 8'] = { 0, 0, 0, 0, 0, 0, 0, 0, 0 },
      ['glyph "bad" has 0 rows'] = {},
      ['row 2 of glyph "bad" must be 5 dots'] = { "#####", "####" },
      ["a number from 0 to 31, not 32"] = { 32 },
      ['not "..o.."'] = { "..o.." },
    } do
      rig.assert_fails(message, d.glyphs, d, { good = { 2 }, bad = picture })
    end
    rig.assert_fails("must be a string or a number, not true", d.glyphs, d, { [true] = { 1 } })
    assert(d:write(g.good):flush())
    assert.equal(1, cell_rows(bus, 1)[1])
  end)

  it("is refused past 100000 glyphs", function()
    local pictures = {}
    for number = 1, 100001 do
      pictures[number] = rig.BELL
    end
    rig.assert_fails("at most 100000 glyphs", d.glyphs, d, pictures)
  end)

  it("gives names characters beyond the first private range", function()
    local g = numbered(d, 1)
    local pictures = {}
    for number = 2, 6402 do
      pictures[number] = rig.picture(number == 6402 and 7 or 2)
    end
    assert(d:write(g[1], d:glyphs(pictures)[6402]):flush())
    assert.same(rig.picture(7), cell_rows(bus, 2))
  end)
end)

describe("glass with fewer slots", function()
  for slots, shown in pairs { [8] = "ąćęłńśźż", [6] = "ąćęłńśzz", [0] = "acelnszz" } do
    it("uses " .. slots, function()
      local d <close>, bus = rig.open { model = "st7032", cgram = slots }
      assert(d:write("ąćęłńśźż"):flush())
      rig.assert_shows(bus, shown)
    end)
  end
end)
