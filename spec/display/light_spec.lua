local lcd = require "lcd"
local rig = require "spec.support.rig"

-- How bright a share of full power looks: CIE lightness, from 0 to 1.
local function lightness(share)
  return share > 0.008856 and 1.16 * share ^ (1 / 3) - 0.16 or 9.033 * share
end

local function lit_colors(bus)
  local color = bus:state().color
  return (color[1] > 0 and "r" or "")
    .. (color[2] > 0 and "g" or "")
    .. (color[3] > 0 and "b" or "")
end

local LIGHTS = {
  { "a line", { model = "st7032", pins = { backlight = 18 } } },
  { "a line that is on when low", { model = "st7032", light = { pin = 18, active_low = true } } },
  { "a backpack", { model = "hd44780" } },
  { "a backpack that is on when low", { model = "hd44780", expander = "mjkdz" } },
  { "an MCP23008", { model = "hd44780", expander = "mcp23008" } },
  { "PWM", { model = "st7920", light = { pwm = 0, channel = 1 } }, dims = true },
  { "an LED", { model = "dogm163", light = { led = "panel" } }, dims = true },
  {
    "a named chip",
    { model = "st7032", light = { chip = "pca9633", address = 0x61 } },
    dims = true,
    color = true,
  },
  { "grove-rgb v4", { model = "grove-rgb" }, version = "v4", dims = true, color = true },
  { "grove-rgb v5", { model = "grove-rgb" }, version = "v5", dims = true, color = true },
  { "dfr0464 v1", { model = "dfr0464" }, version = "v1", dims = true, color = true },
  { "dfr0464 v2", { model = "dfr0464" }, version = "v2", dims = true, color = true },
  { "waveshare1602", { model = "waveshare1602" }, dims = true },
  { "waveshare1602-rgb", { model = "waveshare1602-rgb" }, dims = true, color = true },
  { "pi-plate", { model = "pi-plate" }, color = true },
  { "a pi-plate's clone", { model = "pi-plate" }, version = "clone" },
  { "dot3k", { model = "dot3k" }, dims = true, color = true },
  { "dothat", { model = "dothat" }, dims = true, color = true },
}

for _, light in ipairs(LIGHTS) do
  describe("the light of " .. light[1], function()
    local function open(extra)
      for name, value in pairs(light[2]) do
        extra[name] = value
      end
      return rig.open(extra, { version = light.version })
    end

    it("is part of the frame, on the worker too", function()
      local d <close>, bus = open { backlight = true }
      assert.is_true(bus:state().backlight)
      d:backlight(false):line(1, "dark")
      assert.is_true(bus:state().backlight)
      assert(d:flush())
      assert.is_false(bus:state().backlight)
      assert(d:backlight(0.001):flush_async():wait())
      assert.is_true(bus:state().backlight)
      local events = bus:events()
      assert(d:backlight(0.001):flush())
      assert.equal(events, bus:events())
      rig.assert_shows(bus, "dark")
    end)

    it("never flashes when opened dark", function()
      local d, bus = open { backlight = false }
      d:line(1, "night"):close()
      d = open { backlight = 0, keep = true, bus = bus }
      assert(d:line(2, "job"):refresh())
      d:close()
      assert.same({ false, 0 }, { bus:state().backlight, bus:state().times_lit })
      rig.assert_shows(bus, "night", "job")
    end)

    it("comes back after a fault, noise and a power cycle", function()
      local d <close>, bus = open { backlight = 0.5 }
      assert((light.color and d:color(1, 0, 0.5) or d):flush())
      local before = bus:state()
      for round = 1, 12 do
        if round % 3 == 0 then
          bus:scramble(round)
        else
          bus:fail { after = round }
          assert.is_nil((d:refresh()))
          bus:power_cycle():heal()
        end
        assert(round % 3 == 0 and d:refresh() or d:flush())
        assert.same(
          { before.brightness, before.color },
          { bus:state().brightness, bus:state().color }
        )
      end
      rig.assert_no_violation(bus)
    end)

    if light.dims then
      it("has steps that look equal", function()
        local d <close>, bus = open { backlight = 1 }
        local full = bus:state().brightness
        for tenths = 2, 9 do
          assert(d:backlight(tenths / 10):flush())
          assert.near(tenths / 10, lightness(bus:state().brightness / full), 0.02)
        end
      end)
    end

    if light.color then
      it("has red, green and blue, which outlast a dark spell", function()
        local d <close>, bus = open {}
        for name, color in pairs {
          r = { 1, 0, 0 },
          g = { 0, 1, 0 },
          b = { 0, 0, 1 },
          rb = { 0.5, 0, 1 },
        } do
          assert(d:color(table.unpack(color)):backlight(false):flush())
          assert.equal("", lit_colors(bus))
          assert(d:backlight(true):flush())
          assert.equal(name, lit_colors(bus))
        end
        rig.assert_no_violation(bus)
      end)
    end
  end)
end

describe("the light", function()
  it("of a Display-O-Tron is not touched until the program asks", function()
    for _, model in ipairs { "dot3k", "dothat" } do
      local d <close>, bus = rig.open { model = model }
      local plain <close>, plain_bus =
        rig.open { model = "st7036", spi = "/dev/spidev0.0", pins = lcd.models[model].pins }
      assert(d:line(1, "old program"):refresh())
      assert(plain:line(1, "old program"):refresh())
      assert.same({ plain_bus:events(), false }, { bus:events(), bus:state().backlight })
    end
  end)

  it("names the addresses when no chip answers", function()
    local d, bus = rig.open { model = "grove" }
    d:close()
    local none, message = lcd.open { model = "grove-rgb", bus = bus }
    assert.is_nil(none)
    assert.matches("does not answer at 0x62 or 0x30", message, 1, true)
  end)

  it("that cannot be reached is reported, and the text goes on at its usual cost", function()
    local first, bus =
      rig.open { model = "st7036", spi = "/dev/spidev0.0", pins = lcd.models.dothat.pins }
    first:close()
    local d <close> = rig.open { model = "dothat", bus = bus }
    assert.matches("does not answer at 0x54", (select(2, d:backlight(true):flush())))
    assert.equal(
      "80 d41",
      rig.sent(bus, function()
        return not d:write("A"):flush()
      end)
    )
    rig.assert_shows(bus, "A")
  end)

  it("stays as it was after a mistake", function()
    local d <close>, bus = rig.open { model = "waveshare1602", backlight = 0.5 }
    local before = bus:state().brightness
    rig.assert_fails("a number from 0 to 1, not 50", d.backlight, d, 50)
    rig.assert_fails("a number from 0 to 1, not", d.backlight, d, 0 / 0)
    rig.assert_fails("has no colours", d.color, d, 1, 1, 1)
    rig.assert_fails("blue must be", d.color, d, 1, 1)
    assert(d:flush())
    assert.equal(before, bus:state().brightness)
  end)

  for message, option in pairs {
    ["light needs one of pin, pwm, led and chip"] = { active_low = true },
    ['"led"'] = { pin = 1, led = "x" },
    ['did you mean "pca9633"'] = { chip = "pca96333" },
    ["pins.rs and light.pin are both 25"] = { pin = 25 },
  } do
    it("is refused with: " .. message, function()
      rig.assert_fails(message, rig.open, { model = "dogm163", light = option })
    end)
  end
end)
