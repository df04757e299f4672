-- The light and the boards' versions, as a user's spec sees them.
local lcd = require "lcd"
local rig = require "spec.support.rig"

local FOUR_BIT = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 17, rw = 4 }

local function hd44780(light)
  return { model = "hd44780", pins = FOUR_BIT, light = light }
end

local LIGHTS = {
  { "a line", hd44780 { pin = 18 } },
  { "a line that is active low", hd44780 { pin = 18, active_low = true } },
  { "PWM", hd44780 { pwm = 0, channel = 0 }, dims = true },
  { "an LED", hd44780 { led = "white:panel" }, dims = true },
  { "a coloured LED", hd44780 { led = "rgb:panel" }, dims = true, color = true },
  { "a PCF8574", { model = "hd44780", i2c = 1 } },
  { "an MCP23008", { model = "hd44780", i2c = 1, expander = "mcp23008" } },
  {
    "a chip of its own",
    { model = "st7032", light = { chip = "pca9633", address = 0x61 } },
    dims = true,
    color = true,
  },
  { "a Grove v4", { model = "grove-rgb" }, version = "v4", dims = true, color = true },
  { "a Grove v5", { model = "grove-rgb" }, version = "v5", dims = true, color = true },
  { "a DFR0464 v1", { model = "dfr0464" }, version = "v1", dims = true, color = true },
  { "a DFR0464 v2", { model = "dfr0464" }, version = "v2", dims = true, color = true },
  { "a Waveshare LCD1602", { model = "waveshare1602" }, dims = true },
  { "a Waveshare LCD1602 RGB", { model = "waveshare1602-rgb" }, dims = true, color = true },
  { "a Pi Plate", { model = "pi-plate" }, color = true },
  { "a Pi Plate's clone", { model = "pi-plate" }, version = "clone", color = true },
  { "a Display-O-Tron 3000", { model = "dot3k" }, dims = true, color = true },
  { "a Display-O-Tron HAT", { model = "dothat" }, dims = true, color = true },
}

local function photo(bus)
  local path = os.tmpname()
  assert(bus:png(path))
  local file <close> = assert(io.open(path, "rb"))
  os.remove(path)
  return file:read "a"
end

describe("the emulated light", function()
  for _, case in ipairs(LIGHTS) do
    it("follows the display on " .. case[1], function()
      case[2].backlight = false
      local d <close>, bus = rig.open(case[2], { version = case.version })
      assert(d:line(1, "dark"):backlight(false):flush())
      local state = bus:state()
      assert.same({ false, 0, 0 }, { state.backlight, state.brightness, state.times_lit })

      assert(d:backlight(true):flush())
      state = bus:state()
      assert.same({ true, 1, 1 }, { state.backlight, state.brightness, state.times_lit })
      assert.equal(case.color or false, state.color ~= nil)

      assert(d:backlight(0.5):flush())
      assert.equal(case.dims or false, bus:state().brightness < 0.5)
      assert.is_true(bus:state().backlight)
      if case.color then
        assert(d:backlight(true):color(0, 0, 1):flush())
        assert.same({ 0, 0, 1 }, bus:state().color)
      end
      rig.assert_shows(bus, "dark")
    end)
  end

  it("counts the first light of a backpack, which powers on lit", function()
    local _ <close>, bus = rig.open { model = "hd44780", i2c = 1 }
    assert.equal(1, bus:state().times_lit)
  end)

  it("has no fields where nothing controls it", function()
    local _ <close>, bus = rig.open { model = "grove" }
    local state = bus:state()
    assert.same({}, { state.backlight, state.brightness, state.color, state.times_lit })
  end)

  it("is cut with the bus, and loses its colour with the power", function()
    local d <close>, bus = rig.open { model = "grove-rgb", backlight = true }
    bus:fail()
    assert.is_nil(d:color(1, 0, 0):flush())
    assert.same({ 1, 1, 1 }, bus:state().color)
    bus:heal():power_cycle()
    assert.is_false(bus:state().backlight)
    assert(d:refresh())
    assert.same({ 1, 0, 0 }, bus:state().color)
  end)

  it("shows in the picture", function()
    local d <close>, bus = rig.open { model = "grove-rgb", cols = 2, rows = 1, backlight = true }
    local white = photo(bus)
    assert(d:color(1, 0, 0):flush())
    local red = photo(bus)
    assert(d:backlight(0.5):flush())
    assert.is_true(white ~= red and red ~= photo(bus))
    assert(d:backlight(1):color(1, 1, 1):flush())
    assert.is_true(white == photo(bus))
  end)
end)

describe("a board's version", function()
  it("must be one that the model has", function()
    local none, message = lcd.open { model = "grove-rgb", bus = lcd.fake { version = "clone" } }
    assert.is_nil(none)
    assert.matches('no version "clone"', message, 1, true)
    for _, version in ipairs { 5, "", ("v"):rep(16), "v4\0" } do
      rig.assert_fails("'version' must name", lcd.fake, { version = version })
    end
  end)
end)
