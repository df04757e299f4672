-- Right-to-left text, romanising, and the letters beyond Europe's.
local core = require "lcd.core"
local rig = require "spec.support.rig"

-- Named, because an editor would show these lines in yet another order.
local SHALOM, OLAM = "\u{5E9}\u{5DC}\u{5D5}\u{5DD}", "\u{5E2}\u{5D5}\u{5DC}\u{5DD}"
local MOLAHS, MALO = "\u{5DD}\u{5D5}\u{5DC}\u{5E9}", "\u{5DD}\u{5DC}\u{5D5}\u{5E2}"

local d, bus

local function open(options)
  options.model = options.model or "hd44780"
  d, bus = rig.open(options)
end

local function shown(text)
  assert(d:line(1, text):flush())
  rig.assert_no_violation(bus)
  return (bus:lines()[1]:gsub(" +$", ""))
end

describe("text", function()
  after_each(function()
    d:close()
  end)

  it("has Vietnamese, Azerbaijani and Kazakh letters", function()
    open {}
    assert.equal("Nhiệt độ", shown "Nhiệt độ")
    assert.equal("Tiếng Việt ưa", shown "Tiếng Việt ưa")
    assert.equal("Əla gecə", shown "Əla gecə")
    assert.equal("Ққ ғңөұүҺ", shown "Ққ ғңөұүҺ")
    assert.equal(0, d:stats().substituted)
    assert.equal("ê ơ Ô", shown "ễ ở Ộ")
  end)

  describe("that runs from right to left", function()
    before_each(function()
      open {}
    end)

    it("is shown in visual order, with numbers and Latin words as they are read", function()
      assert.equal(MALO .. " " .. MOLAHS, shown(SHALOM .. " " .. OLAM))
      assert.equal("(ab) 21.5 " .. MOLAHS, shown(SHALOM .. " 21.5 (ab)"))
      assert.equal("ab " .. MOLAHS .. "!", shown("ab " .. SHALOM .. "!"))
      assert.equal("10^5 1½ " .. MOLAHS, shown(SHALOM .. " 1½ 10⁵"))
      assert.equal("12 " .. MOLAHS, shown("\u{202E}" .. SHALOM .. " 12"))
    end)

    it("follows direction marks", function()
      assert.equal(MOLAHS .. " ab", shown("\u{200F}ab " .. SHALOM))
      assert.equal(SHALOM, shown("\u{200E}\u{202D}" .. SHALOM .. "\u{202C}"))
    end)

    it("leaves padding and bars where they are", function()
      assert.equal("  " .. MOLAHS, shown("  " .. SHALOM .. "     "))
      assert.equal("██▍ " .. MOLAHS, shown("██▍ " .. SHALOM))
      assert(d:line(1, SHALOM, "right"):flush())
      rig.assert_shows(bus, (" "):rep(12) .. MOLAHS)
    end)

    it("keeps its start when a line is too long", function()
      assert.equal("12345678901 " .. MOLAHS, shown(SHALOM .. " 1234567890123"))
    end)

    it("wraps from its start, and keeps the direction of its paragraph", function()
      assert(d:write(SHALOM, " 12345678901", "ab ", OLAM):flush())
      rig.assert_shows(bus, "12345678901 " .. MOLAHS, MALO .. " ab")
      assert(d:clear():write(SHALOM .. "\nab " .. OLAM):flush())
      rig.assert_shows(bus, MOLAHS, "ab " .. MALO)
    end)

    it("keeps its order where the user has given it glyphs", function()
      d:glyphs { ["\u{5D0}"] = rig.picture(1), ["\u{5D1}"] = rig.picture(2) }
      assert(d:line(1, "\u{5D0}\u{5D1}\u{5D1}"):flush())
      local codes = bus:codes()[1]
      assert.equal(codes[2], codes[3])
      assert.not_equal(codes[1], codes[2])
    end)

    it("is ordered for the widgets as it is for the glass", function()
      local text = SHALOM .. " (10⁵) ab"
      local pieces, right_to_left = core.visual_order(d, text)
      assert.is_true(right_to_left)
      assert.equal(shown(text), shown("\u{200E}\u{202D}" .. table.concat(pieces) .. "\u{202C}"))
      assert.is_nil(core.visual_order(d, "ab (c)"))
      assert.same({ "!", "a", "b" }, (core.visual_order(d, "ab!", true)))
    end)
  end)

  it("is romanised on request, where it would show as question marks", function()
    open { romanize = true, cols = 20 }
    assert.equal("seoul 21 do", shown "서울 21 도")
    assert.equal("bei jing, Köln", shown "北京, Köln")
    assert.equal("slam 12.5", shown "سلام ١٢٫٥")
    assert.equal("swasdi", shown "สวัสดี")
    assert.equal("1, 2 ? ?", shown "1،2 😀 \xFF")
    assert.equal("Дa " .. MOLAHS, shown("Да " .. SHALOM))
    assert.equal(8, d:measure "北京")
    assert.same({ "s", "e", "o", "u", "l", "!" }, core.characters(d, "서울!"))
    assert.is_false(d:can_show "서울")
  end)

  it("can be shown unless it needs a question mark", function()
    open {}
    for _, text in ipairs { "", "Why?\n", "Дождь ⅓ ﬁ ½", SHALOM } do
      assert.is_true(d:can_show(text))
    end
    for _, text in ipairs { "中", "a😀", "\xFF", "\1", "\u{E000}" } do
      assert.is_false(d:can_show(text))
    end
    assert.is_true(d:can_show(d:glyphs({ bell = rig.BELL }).bell))
    d:close()
    open { cgram = 0 }
    assert.is_false(d:can_show "½")
  end)

  it("takes one cell a letter on an ST7920, and two a hanzi", function()
    open { model = "st7920" }
    assert.equal(14, d:measure "Grüße aus Köln")
    assert.equal(11, d:measure "Привет, мир")
    assert.equal(8, d:measure "α°中ｶ，")
  end)
end)

describe("a program that shows only European text", function()
  it("loads neither FriBidi nor ICU", function()
    local output = rig.run [[
      local lcd = require "lcd"
      local d = assert(lcd.open { model = "hd44780", bus = lcd.fake() })
      local function loaded()
        local maps = assert(io.open "/proc/self/maps"):read "a"
        print(maps:find "libfribidi" ~= nil, maps:find "libicu" ~= nil)
      end
      assert(d:line(1, "Дождь 1⅓ 中"):flush())
      loaded()
      d:line(1, "\u{5D0}")
      loaded()
    ]]
    assert.equal("false\tfalse\ntrue\tfalse\n", output)
  end)
end)
