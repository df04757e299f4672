-- The HD44780's start, and the two controllers that differ from it in little else.
local lcd = require "lcd"
local rig = require "spec.support.rig"

local function four_bit()
  return { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
end

describe("an HD44780", function()
  it("has time to spare for a clone's Clear at open", function()
    local _ <close>, bus = rig.open { model = "hd44780", pins = four_bit() }
    local log, gaps = bus:log(), {}
    for index, entry in ipairs(log) do
      gaps[#gaps + 1] = entry.name == "clear" and log[index + 1].time - entry.time or nil
    end
    assert.equal(1, #gaps)
    assert.is_true(gaps[1] >= 4 * 2.16e-3)
  end)

  it("starts a clone on a backpack whose Clear and Home take twice as long", function()
    local bus = require("lcd").fake { timing = 2, i2c_hz = 100000 }
    local d <close> = rig.open { model = "hd44780", i2c = 1, i2c_hz = 100000, bus = bus }
    assert(d:line(1, "Hello"):flush())
    rig.assert_shows(bus, "Hello")
  end)
end)

describe("an AiP31068", function()
  for _, hz in ipairs { 100000, 400000 } do
    it("starts as its makers' drivers do, and is not overrun at " .. hz, function()
      local d <close>, bus = rig.open { model = "aip31068", cols = 40, i2c_hz = hz }
      assert.equal("28 28 28 01 06 02 0C", rig.sent(bus))
      local row = ("0123456789"):rep(4)
      assert(d:line(1, row):line(2, "Łódź"):flush())
      rig.assert_shows(bus, row, "Łódź")
    end)
  end

  it("has no contrast, and no other bus", function()
    rig.assert_fails(
      "the AiP31068 has no contrast setting",
      lcd.open,
      { model = "grove", contrast = 9 }
    )
    rig.assert_fails("has only I2C", lcd.open, { model = "grove", pins = four_bit() })
    rig.assert_fails(
      "takes no expander",
      lcd.open,
      { model = "grove", i2c = 1, expander = "pcf8574" }
    )
  end)
end)

describe("a WS0010", function()
  it("selects its font table, text mode and power", function()
    local d <close>, bus = rig.open { model = "ws0010", rom = "russian", pins = four_bit() }
    assert.matches("2A 08 2A 17 01 06 02 0C$", rig.sent(bus))
    assert.equal("80 dE0 d6F dB6 dE3 dC4", rig.flushed(d:write "Дождь", bus))
    rig.assert_no_violation(bus)
  end)

  it("keeps its rows in place over any number of restarts and refreshes", function()
    local bus = lcd.fake()
    for round = 1, 6 do
      local d <close> =
        rig.open { model = "ws0010", pins = four_bit(), bus = bus, keep = round % 2 == 0 }
      assert(d:line(1, "top " .. round):line(2, "bottom"):flush())
      rig.assert_shows(bus, "top " .. round, "bottom")
      assert(d:refresh())
      rig.assert_shows(bus, "top " .. round, "bottom")
    end
  end)

  it("is dark for two instructions of a refresh, which is how its font is set", function()
    local d <close>, bus = rig.open { model = "ws0010", pins = four_bit() }
    local sent = rig.sent(bus, function()
      return d:refresh()
    end)
    assert.matches("28 08 28 0C 17 06 02 ", sent)
  end)

  it("takes the Western table only on eight lines", function()
    rig.assert_fails("only on eight data lines", rig.open, { model = "ws0010", rom = "western" })
  end)
end)

describe("an MCP23017 by a table of bits", function()
  local function bits()
    return { chip = "mcp23017", rs = 0, e = 1, d4 = 4, d5 = 5, d6 = 6, d7 = 7, backlight = 12 }
  end

  it("drives a panel on one port and its light on the other", function()
    local d <close>, bus = rig.open { model = "hd44780", expander = bits() }
    assert(d:line(2, "port A"):backlight(false):flush())
    rig.assert_shows(bus, "", "port A")
    assert.is_false(bus:state().backlight)
  end)

  it("is refused with the panel on both ports", function()
    local map = bits()
    map.d7 = 8
    rig.assert_fails(
      "expander.d7 must be on the port of expander.rs",
      rig.open,
      { model = "hd44780", expander = map }
    )
  end)
end)

describe("the booster", function()
  it("is off without the follower, as both datasheets demand", function()
    for _, model in ipairs { "st7032", "st7036" } do
      local d <close>, bus = rig.open { model = model, follower = false }
      assert(d:write("x"):flush())
      assert.same({ false, false }, { bus:state().booster, bus:state().follower })
      rig.assert_shows(bus, "x")
      rig.assert_fails(
        "refused with follower = false",
        rig.open,
        { model = model, follower = false, booster = true }
      )
    end
  end)
end)
