local lcd = require "lcd"
local rig = require "spec.support.rig"

local FONT = "/usr/share/fonts/X11/misc/6x13.pcf.gz"

local function showing(options, ...)
  local d, bus = rig.open(options)
  for row, text in ipairs { ... } do
    d:line(row, text)
  end
  assert(d:flush())
  rig.assert_no_violation(bus)
  return bus, d
end

local SCREENS = {
  ["A00"] = { model = "hd44780" },
  ["the Russian ROM"] = { model = "hd44780", rom = "russian" },
  ["the Western ROM"] = { model = "hd44780", rom = "western" },
  ["an ST7036"] = { model = "dogm163" },
  ["an ST7920"] = { model = "st7920" },
  ["an ST7920 upside down"] = { model = "st7920", rotate = 180 },
  ["the small font"] = { model = "st7920", font = "small" },
  ["the small font upside down"] = { model = "st7920", font = "small", rotate = 180 },
  ["a font file"] = { model = "st7920", font = FONT },
}

local function copy(options)
  local new = {}
  for key, value in pairs(options) do
    new[key] = value
  end
  return new
end

describe("bus:shows", function()
  for name, options in pairs(SCREENS) do
    it("tells right from wrong on " .. name, function()
      local bus, d = showing(copy(options), "30°C in Köln", "Вальс")
      assert(bus:shows(1, "30°C in Köln"))
      assert(bus:shows(1, "30°C in Ko\u{308}ln     "))
      assert(bus:shows(2, "Вальс"))
      for _, wrong in ipairs {
        "30°C in Koln",
        "30°C in Kö",
        " 30°C in Köln",
        "31°C in Köln",
        "",
      } do
        assert.is_false(bus:shows(1, wrong), wrong)
      end
      assert.is_false(bus:shows(2, "ВАЛЬС"))
      assert(d:line(2, ""):flush())
      assert(bus:shows(2, ""))
      d:close()
      assert(bus:shows(1, "30°C in Köln"))
    end)

    it("compares glyphs by their pictures on " .. name, function()
      local bus, d = showing(copy(options))
      local g = d:glyphs { bell = rig.BELL, other = rig.picture(1) }
      assert(d:line(1, g.bell .. " 06:30"):flush())
      assert(bus:shows(1, g.bell .. " 06:30"))
      assert.is_false(bus:shows(1, g.other .. " 06:30"))
      d:close()
    end)

    if options.model == "st7920" then
      it("looks through a highlight and a cursor on " .. name, function()
        local bus, d = showing(copy(options), "Größe", "Tür")
        assert(d:highlight(1):at(2, 2):cursor("line"):flush())
        assert(bus:shows(1, "Größe"))
        assert(bus:shows(2, "Tür"))
        assert.is_false(bus:shows(1, "Grüße"))
        assert.matches("^Größe +$", bus:lines()[1])
        assert(d:reverse(2, true):flush())
        assert.matches("^Tür +$", bus:lines()[2])
        d:close()
      end)

      it("and bus:lines go by the dots on " .. name, function()
        local bus, d = showing(copy(options), "Köln")
        assert.matches("^Köln +$", bus:lines()[1])
        assert.equal(select(2, d:size()), #bus:lines())
        bus:scramble(3)
        assert.not_matches("ö", bus:lines()[1])
        assert.is_false(bus:shows(1, "Köln"))
        assert(d:refresh())
        assert(bus:shows(1, "Köln"))
        d:close()
      end)
    end
  end

  it("gives both texts", function()
    local bus = showing({ model = "hd44780" }, "Hello")
    assert.same({ true }, { bus:shows(1, "Hello") })
    assert.same({ false, 'row 1 shows "Hello", not "Hullo"' }, { bus:shows(1, "Hullo") })
  end)

  it("takes right-to-left text in the order in which it is written", function()
    local bus, d = showing({ model = "hd44780" }, "שלום")
    assert(bus:shows(1, "שלום"))
    assert.is_false(bus:shows(1, "םולש"))
    assert(d:clear():at(2, 1):write("שלום"):flush())
    assert(bus:shows(2, "שלום"))
  end)

  it("takes kana in either width, and hanzi only as themselves", function()
    assert(showing({ model = "hd44780" }, "ガス"):shows(1, "ガス"))
    local bus = showing({ model = "st7920" }, "A中文")
    assert(bus:shows(1, "A中文"))
    assert.is_false(bus:shows(1, "A中国"))
  end)

  for name, case in pairs {
    ["a ? for a letter"] = { { model = "hd44780" }, "한글" },
    ["a romanised word"] = { { model = "hd44780", romanize = true }, "한글" },
    ["a stand-in on glass with no slots"] = { { model = "hd44780", cgram = 0 }, "żółw" },
    ["a stand-in for a letter that no font has"] = { { model = "hd44780" }, "ǖber ṩ" },
    ["a stand-in when one row needs too many slots"] = {
      { model = "hd44780" },
      "ąćęłńśźżčěř",
    },
    ["a stand-in from the ST7920's ROM"] = {
      { model = "st7920", font = "rom", cgram = 0 },
      "żółw",
    },
    ["text that was cut off"] = { { model = "hd44780" }, "Seventeen letters" },
  } do
    it("refuses " .. name, function()
      local shown, message = showing(case[1], case[2]):shows(1, case[2])
      assert.is_false(shown)
      assert.matches(case[2], message, 1, true)
    end)
  end

  it("refuses a stand-in that another row caused", function()
    local bus = showing({ model = "hd44780" }, "ąćęłńś", "źżčěřů")
    assert.is_false(bus:shows(1, "ąćęłńś") and bus:shows(2, "źżčěřů"))
  end)

  it("sees a drawing over the row", function()
    local bus, d = showing({ model = "st7920" }, "Köln")
    d:canvas():rect(2, 2, 20, 6)
    assert(d:flush())
    assert.matches("^Köln", bus:lines()[1])
    assert.matches("its dots are not", select(2, bus:shows(1, "Köln")))
  end)

  it("follows double height and a display that is off", function()
    local bus, d = showing({ model = "dogm163" })
    assert(d:double_height("top"):line(1, "Größe"):line(2, "klein"):flush())
    assert(bus:shows(1, "Größe") and bus:shows(2, "klein"))
    assert(d:visible(false):flush())
    assert(bus:shows(1, ""))
  end)

  it("reads a user's own ROM", function()
    local bus = showing({ model = "hd44780", rom = { ["ż"] = 0xC1, base = "a00" } }, "ż")
    assert.equal(0xC1, bus:codes()[1][1])
    assert.matches("^ż ", bus:lines()[1])
    assert(bus:shows(1, "ż"))
  end)

  it("raises for a mistake", function()
    local bus = showing { model = "hd44780" }
    rig.assert_fails("row", bus.shows, bus, 3, "")
    rig.assert_fails("string expected", bus.shows, bus, 1)
    rig.assert_fails("no panel yet", bus.shows, lcd.fake(), 1, "")
  end)
end)
