-- Every character is checked by spec/c/text_numbers_test.c. These are the cases that users meet.
local core = require "lcd.core"
local rig = require "spec.support.rig"

local function shows(options, cases)
  for text, expected in pairs(cases) do
    it(("shows %s as %s"):format(text, expected), function()
      local d <close>, bus =
        rig.open { model = "hd44780", cgram = options.cgram, rom = options.rom }
      assert(d:line(1, text):flush())
      rig.assert_shows(bus, expected)
      assert.equal(utf8.len(expected), d:measure(text))
    end)
  end
end

describe("a numeral that is spelled out", function()
  shows({}, {
    ["1⅓ cup"] = "1 1/3 cup",
    ["10⁵ Pa"] = "10^5 Pa",
    ["10²⁵ 10⁻³"] = "10^25 10^-3",
    ["10² m³ 1½"] = "10² m³ 1½",
    ["⅓2 ⅓.5"] = "1/3 2 1/3. 5",
    ["⅓⅔"] = "1/3 2/3",
    ["1⁵⁄₈"] = "1 5/8",
    ["CO₂400 10₂"] = "CO2 400 10_2",
    ["①② 1⑩ ③"] = "1 2 1 10 3",
    ["１２𝟑"] = "123",
    ["Na⁺ 2ⁿ"] = "Na+ 2^n",
  })

  local d, bus

  before_each(function()
    d, bus = rig.open { model = "hd44780", cols = 8, rows = 2 }
  end)

  after_each(function()
    d:close()
  end)

  it("keeps apart from what another call has written", function()
    assert(d:write("1"):write("⅓"):write("2"):flush())
    rig.assert_shows(bus, "1 1/3 2")
  end)

  it("wraps as a whole, and is not cut at the end of the screen", function()
    assert(d:write("abcdef⅒ a⅒"):flush())
    rig.assert_shows(bus, "abcdef", "1/10 a?")
  end)

  it("is not cut by the edge of a line, until a shift shows all of it", function()
    assert(d:line(1, "abcde⅒"):flush())
    rig.assert_shows(bus, "abcde???")
    assert(d:shift(1):flush())
    rig.assert_shows(bus, "bcde1/10")
  end)

  it("does not leave a part behind when it is written over", function()
    assert(d:write("⑩"):at(1, 2):write("x"):flush())
    rig.assert_shows(bus, "?x")
  end)

  it("gives way to a number that is drawn right beside it later, until that goes", function()
    assert(
      d:at(1, 2):write("⅓"):at(1, 1):write("1"):line(2, "  ⑤"):at(2, 1):write("4."):flush()
    )
    rig.assert_shows(bus, "1???", "4.?")
    assert(d:at(1, 1):write("x"):at(2, 1):write("  "):at(2, 2):write("④"):flush())
    rig.assert_shows(bus, "x1/3", " ??")
  end)

  it("does not join a number on the other side of a layer's edge", function()
    d:line(1, "1 cup"):line(2, "⑤")
    d:layer({ col = 2, width = 3 }):line(1, "⅓"):line(2, "0"):show()
    assert(d:flush())
    rig.assert_shows(bus, "1???p", "?0")
  end)

  it("is guarded in the same way where text is pixels", function()
    local panel <close>, glass = rig.open { model = "st7920", font = "small" }
    panel:write("⑩"):at(1, 2):write("x"):at(2, 2):write("⅓"):at(2, 1):write "1"
    assert(panel:line(3, "1⅓ 10²⁵"):flush())
    rig.assert_shows(glass, "?x", "1???", "1 1/3 10^25")
  end)

  it("is one piece with its neighbours, for the widgets", function()
    local pieces = { "1", "0⁵", " ", "2⅓", " ", "e\u{301}", "a\u{200B}", "⅓.5" }
    assert.same(pieces, core.characters(d, table.concat(pieces)))
    assert.equal(1000, #core.characters(d, ("ж"):rep(1000)))
    assert.same({}, core.characters(d, ""))
  end)
end)

describe("with no slot, a stand-in", function()
  shows({ cgram = 0 }, {
    ["1½ 3¼ ¾"] = "1? 3? ?",
    ["10² 5 m²"] = "10? 5 m2",
    ["1 з 5 Зима"] = "1 z 5 ZuMa",
    ["Зима, час"] = "3uMa, 4ac",
    ["12ч 5б"] = "12c 5b",
    ["Kopnyc Б"] = "Kopnyc B",
    ["~5 a~b 5±1"] = "?5 a-b 5?1",
    ["5 мВ 9мА 5 мм"] = "5 mB 9mA 5 MM",
    ["≤4 ≥ 7 ≈3 ≠2"] = "?4 ? 7 ?3 ?2",
  })
  shows({ cgram = 0, rom = "russian" }, { ["2·3 10Ω 5∞"] = "2*3 10R 5?" })

  it("looks at the cells beside it, whoever wrote them", function()
    local d <close>, bus = rig.open { model = "hd44780", cgram = 0 }
    assert(d:at(1, 3):write("за"):flush())
    rig.assert_shows(bus, "  3a")
    assert(d:at(1, 1):write("10"):flush())
    rig.assert_shows(bus, "10za")
  end)
end)
