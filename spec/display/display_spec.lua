local lcd = require "lcd"
local rig = require "spec.support.rig"
local wirings = require "spec.support.wirings"

local MIDAS = "mccog21605"

local function shows(options, draw, ...)
  local d <close>, bus = rig.open(type(options) == "string" and { model = options } or options)
  draw(d)
  assert(d:flush())
  rig.assert_shows(bus, ...)
  return bus
end

describe("every chip and wiring", function()
  for _, wiring in ipairs(wirings) do
    for _, timing in ipairs { "safe", "fast", 3 } do
      it(("shows text and a glyph: %s, timing %s"):format(wiring.name, timing), function()
        local d <close>, bus = rig.open(wiring.options { timing = timing }, { timing = timing })
        rig.assert_shows(bus)
        local g = d:glyphs { bell = rig.BELL }
        assert(d:write("Grüne", g.bell, "\n", 21.5):flush())
        local options = wiring.options()
        local all_pixels = options.font or options.rotate
        local gap = wiring.chip == "st7920" and not all_pixels and " " or "" -- up to the next word
        rig.assert_shows(bus, "Grüne" .. gap .. g.bell, "21.5")
        assert(d:clear():flush())
        assert(d:chip():clear():data "raw!")
        if all_pixels then
          assert.matches("d72 d61 d77 d21$", rig.sent(bus))
        else
          rig.assert_shows(bus, "raw!")
        end
      end)
    end
  end
end)

describe("write", function()
  it("wraps, and drops what is past the last row", function()
    shows("aqm0802", function(d)
      d:write "0123456789abcdefghij":write "\rlost"
    end, "01234567", "89abcdef")
  end)

  it("advances one row for a full row and a line break", function()
    for _, line_break in ipairs { "\n", "\r\n" } do
      shows("dogm163", function(d)
        d:write(("x"):rep(16), line_break, "next")
      end, ("x"):rep(16), "next")
    end
  end)

  it("obeys return and tab", function()
    shows(MIDAS, function(d)
      d:write "abcdef\rX\nab\tc\t\td"
    end, "Xbcdef", "ab  c       d")
  end)

  it("is contiguous around a glyph's definition, which takes slot 0", function()
    local bus = shows(MIDAS, function(d)
      assert(d:write("ab"):flush())
      d:write(d:glyphs({ ["€"] = rig.BELL })["€"], "cd")
    end, "ab€cd")
    assert.equal(0, bus:codes()[1][3])
  end)

  it("leaves the frame as it was when any argument is bad", function()
    shows(MIDAS, function(d)
      d:write "ok"
      rig.assert_fails("string expected, got table", d.write, d, "half", {})
      rig.assert_fails("row 3 is out of range, 1 to 2", d.at, d, 3, 1)
      rig.assert_fails("column 17 is out of range, 1 to 16", d.at, d, 2, 17)
      rig.assert_fails("'middle' is none of 'left', 'center', 'right'", d.line, d, 1, "x", "middle")
      rig.assert_fails("row 0 is out of range", d.line, d, 0, "x")
      d:write "!"
    end, "ok!")
  end)
end)

describe("line", function()
  it("aligns, replaces the row and never spills", function()
    shows({ model = "hd44780", cols = 20, rows = 4 }, function(d)
      d:write(("#"):rep(80))
      d:line(1, ("long"):rep(9)):line(2, "mid", "center"):line(3, 42, "right"):line(4, "a\nb")
    end, ("long"):rep(5), (" "):rep(8) .. "mid", (" "):rep(18) .. "42", "a b")
  end)
end)

describe("each cell is where it belongs", function()
  -- The addresses of the rows' first and last cells, from the datasheets.
  for _, case in ipairs {
    { { model = "dogm081" }, "80 87" },
    { { model = "dogm163" }, "80 8F 90 9F A0 AF" },
    { { model = "nhd-c0220biz" }, "80 93 C0 D3" },
    { { model = "hd44780", cols = 8, rows = 1 }, "80 87" },
    { { model = "hd44780", cols = 8, rows = 2 }, "80 87 C0 C7" },
    { { model = "hd44780", cols = 16, rows = 1 }, "80 C7" },
    { { model = "hd44780", cols = 16, rows = 1, split = false }, "80 8F" },
    { { model = "hd44780", cols = 16, rows = 4 }, "80 8F C0 CF 90 9F D0 DF" },
    { { model = "hd44780", cols = 20, rows = 2 }, "80 93 C0 D3" },
    { { model = "hd44780", cols = 20, rows = 4 }, "80 93 C0 D3 94 A7 D4 E7" },
    { { model = "hd44780", cols = 24, rows = 2 }, "80 97 C0 D7" },
    { { model = "hd44780", cols = 40, rows = 2 }, "80 A7 C0 E7" },
    {
      {
        model = "hd44780",
        cols = 40,
        rows = 4,
        pins = { rs = 0, e = 1, e2 = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7 },
      },
      "80 A7 C0 E7 80 A7 C0 E7",
    },
    { { model = "st7920" }, "80 87 90 97 88 8F 98 9F" },
    { { model = "st7920", width = 144 }, "80 88 90 98" },
    { { model = "st7920", width = 160 }, "80 89 90 99" },
    { { model = "st7920", cols = 24, rows = 2 }, "80 8B 90 9B" },
  } do
    it(("on an %s with corners at %s"):format(case[1].model, case[2]), function()
      local d <close>, bus = rig.open(case[1])
      local cols, rows = d:size()
      local addresses, expected = {}, {}
      for row = 1, rows do
        for _, col in ipairs { 1, cols } do
          addresses[#addresses + 1] = rig.flushed(d:at(row, col):write(row), bus):match "^%x%x"
        end
        expected[row] = row .. (" "):rep(cols - 2) .. row
      end
      assert.equal(case[2], table.concat(addresses, " "))
      rig.assert_shows(bus, table.unpack(expected))
    end)
  end
end)

describe("settings", function()
  it("show the cursor where the next character goes", function()
    local d <close>, bus = rig.open { model = MIDAS }
    for style, byte in pairs { line = "0E", blink = "0D", both = "0F" } do
      assert(d:cursor("off"):flush())
      assert.matches(byte .. "$", rig.flushed(d:at(2, 3):cursor(style), bus))
      assert.equal(0x42, bus:state().address)
    end
    assert.equal("80 d78 81", rig.flushed(d:at(1, 1):write "x", bus))
    assert.equal("", rig.flushed(d, bus))
    rig.assert_no_violation(bus)
  end)

  it("hide the display before drawing on it", function()
    local d <close>, bus = rig.open { model = MIDAS }
    assert.equal("08 80 d78", rig.flushed(d:write("x"):visible(false), bus))
    assert.equal("0C", rig.flushed(d:visible(true), bus))
    rig.assert_shows(bus, "x")
  end)

  it("pan along the RAM line, sending hidden cells as they come into view", function()
    local d <close>, bus = rig.open { model = "aqm0802" }
    assert(d:line(1, "0123456789abcdef"):flush())
    assert.equal("88 d38 d39 18 18", rig.flushed(d:shift(2), bus))
    rig.assert_shows(bus, "23456789")
    assert.equal("1C 1C 1C", rig.flushed(d:shift(-3), bus))
    rig.assert_shows(bus, " 0123456")
    assert.equal("18", rig.flushed(d:shift(), bus))
    assert(d:shift(math.mininteger):shift(-(math.mininteger % 40)):flush())
    rig.assert_shows(bus, "01234567")
  end)

  it("switch the backlight on a pin and on each backpack", function()
    for _, options in ipairs {
      { model = "dogm162", pins = { backlight = 18 } },
      { model = "hd44780", expander = "pcf8574" },
      { model = "hd44780", expander = "lcm1602" },
      { model = "hd44780", expander = "mjkdz" },
      { model = "hd44780", expander = "lcdxio" },
      { model = "hd44780", expander = "mcp23008" },
      {
        model = "hd44780",
        expander = { rs = 4, e = 6, d4 = 0, d5 = 1, d6 = 2, d7 = 3, backlight = 7 },
      },
      { model = "st7036", expander = "pcf8574" },
      { model = "st7920", expander = "mcp23008" },
    } do
      local d <close>, bus = rig.open(options)
      assert.is_true(bus:state().backlight)
      assert(d:backlight(false):flush())
      assert.is_false(bus:state().backlight)
      assert(d:write("dark"):flush())
      assert.is_false(bus:state().backlight)
      assert(d:backlight(true):flush())
      assert.is_true(bus:state().backlight)
      rig.assert_shows(bus, "dark")
    end
  end)

  it("raise where the panel lacks the feature", function()
    local hd <close> = rig.open { model = "hd44780", cols = 20, rows = 4 }
    rig.assert_fails("the HD44780 has no contrast", hd.contrast, hd, 5)
    rig.assert_fails("the HD44780 has no icons", hd.icon, hd, 5, true)
    rig.assert_fails("the HD44780 has no canvas", hd.canvas, hd)
    rig.assert_fails("share a line of RAM", hd.shift, hd, 1)
    local midas <close> = rig.open { model = MIDAS }
    rig.assert_fails("no backlight is wired", midas.backlight, midas, true)
    rig.assert_fails("the ST7032 has no reverse", midas.reverse, midas, 1, true)
    rig.assert_fails("boolean expected, got number", midas.visible, midas, 0)
    rig.assert_fails("boolean expected, got no value", midas.visible, midas)
  end)
end)

describe("timing", function()
  it("holds on a backpack at every I2C clock, also when that is unknown", function()
    for _, expander in ipairs { "pcf8574", "mcp23008" } do
      for _, hz in ipairs { 100000, 400000, 1000000, false } do
        local d <close>, bus = rig.open(
          { model = "hd44780", expander = expander },
          { i2c_hz = hz or nil }
        )
        assert(d:write("ą", ("x"):rep(20)):flush())
        rig.assert_shows(bus, "ą" .. ("x"):rep(15), "xxxxx")
      end
    end
  end)

  it("garbles a slow clone until one number scales the waits", function()
    local hasty <close>, bus = rig.open({ model = "dogm162" }, { timing = 40 })
    assert(hasty:write("slow"):flush())
    assert.matches("^busy", bus:violations()[1])
    for _, wiring in ipairs(wirings) do
      local d <close>, slow = rig.open(wiring.options { timing = 40 }, { timing = 40 })
      assert(d:write("slow"):flush())
      rig.assert_shows(slow, "slow")
    end
  end)
end)

describe("tostring", function()
  it("is the frame in a box", function()
    local d = rig.open { model = "aqm0802" }
    d:line(1, "Köln" .. d:glyphs({ bell = rig.BELL }).bell):line(2, "\27[2J", "right")
    assert.equal(
      "┌────────┐\n│Köln▒   │\n│    ?[2J│\n└────────┘",
      tostring(d)
    )
    d:close()
    assert.equal("lcd.display (closed)", tostring(d))
    local wide <close> = rig.open { model = "st7920", width = 128, height = 32 }
    assert.matches(
      "│A 中ą          │",
      (tostring(wide:write "A中ą"):gsub("ą ", "ą")),
      1,
      true
    )
  end)
end)

describe("autoflush", function()
  it("flushes after each drawing call, the canvas's too, and returns a failure", function()
    local d <close>, bus = rig.open { model = "st7920", autoflush = true }
    d:write "now"
    rig.assert_shows(bus, "now")
    d:canvas():pixel(127, 63)
    assert.equal(1, bus:pixel(127, 63))
    bus:fail { after = 0 }
    for _, result in ipairs {
      { d:write "x" },
      { d:canvas():pixel(0, 63) },
      { d:glyphs { x = rig.BELL } },
    } do
      assert.is_nil(result[1])
      assert.equal("integer", math.type(result[3]))
    end
  end)
end)

describe("close", function()
  it("flushes, keeps the picture and may be repeated", function()
    local d, bus = rig.open { model = MIDAS }
    assert.is_true(d:write("stays"):close())
    assert.is_true(d:close())
    rig.assert_shows(bus, "stays")
  end)

  it("happens on collection", function()
    local bus = lcd.fake()
    lcd.open({ model = MIDAS, bus = bus }):write "dropped"
    collectgarbage()
    rig.assert_shows(bus, "dropped")
  end)

  it("makes every other method raise", function()
    local d = rig.open { model = "st7920" }
    local chip, canvas = d:chip(), d:canvas()
    d:close()
    for name, method in pairs(getmetatable(d).__index) do
      if name ~= "close" then
        rig.assert_fails("attempt to use a closed display", method, d, 1, 1)
      end
    end
    rig.assert_fails("attempt to use a closed display", chip.command, chip, 1)
    assert.equal(1, canvas:pixel(1, 1):get(1, 1))
  end)
end)
