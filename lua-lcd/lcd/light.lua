--- The light: how it is wired, and what a level and a colour come to.
local check = require "lcd.check"
local core = require "lcd.core"
local light_chips = require "lcd.light_chips"

local light = {}

local SHARE = check.number(0, 1)
local LEVEL = check.either(check.flag, SHARE)

--- The fields of the option, by the one that says which kind it is.
local KINDS = {
  pin = { pin = check.either(check.integer(0, 65535), check.text("a line name", 31)) },
  pwm = {
    pwm = check.either(check.integer(0, 65535), check.text("a name or a path", 255)),
    channel = check.integer(0, 1023),
  },
  led = { led = check.text("a name or a path", 255) },
  chip = {
    chip = check.typed("string", "a name"),
    address = check.integer(0x08, 0x77),
    i2c = check.either(check.integer(0, 65535), check.text("a path", 255)),
  },
}
for _, kind in ipairs { "pin", "pwm", "led" } do
  KINDS[kind].active_low = check.flag
end

--- The share of full power that looks this bright, by CIE lightness.
---@param level number
---@return number
local function power_of(level)
  return level > 0.08 and math.min(1, ((level * 100 + 16) / 116) ^ 3) or level / 9.033
end

---@param writes integer[][]
---@return string
local function pack(writes)
  local packed = {}
  for index, bytes in ipairs(writes) do
    packed[index] = string.char(#bytes, table.unpack(bytes))
  end
  return table.concat(packed)
end

--- What the frame holds for a level and a colour.
---@param config table
---@param level number
---@param color number[]
---@return table
local function glow_of(config, level, color)
  local duty = power_of(level)
  local red, green, blue = power_of(color[1]), power_of(color[2]), power_of(color[3])
  local glow = { level = level, color = color, duty = duty, red = red, green = green, blue = blue }
  for index, chip in ipairs(config.light_chips or {}) do
    glow[index] = {
      address = config.light_address or chip.address,
      setup = pack(chip.setup),
      values = pack(chip.values(duty * red, duty * green, duty * blue)),
    }
  end
  return glow
end

---@param value boolean|number|nil
---@return number
local function level_of(value)
  return type(value) == "number" and value or value and 1 or 0
end

local WHITE = { 1, 1, 1 }

---@param config table
---@param option table
local function complete_option(config, option)
  local kind = option.pin and "pin" or option.pwm and "pwm" or option.led and "led" or "chip"
  if not option[kind] then
    check.fail "light needs one of pin, pwm, led and chip, as in light = { pwm = 0, channel = 0 }"
  end
  option = check.fields(option, KINDS[kind], ("field for a light with %s,"):format(kind), "light.")
  if kind == "pin" then
    if config.pins.backlight then
      check.fail "give light.pin or pins.backlight, not both"
    end
    for name, line in pairs(config.pins) do
      if line == option.pin then
        check.fail("pins.%s and light.pin are both %s", name, check.show(line))
      end
    end
    config.pins.backlight, config.backlight_active_low = option.pin, option.active_low
  elseif kind == "chip" then
    local name = option.chip:lower()
    local chip = light_chips.by_name[name] or check.unknown("light chip", name, light_chips.by_name)
    config.light_chips, config.light_chip = { chip }, name
    config.light_address = option.address or chip.address
    config.side_i2c = option.i2c
  else
    config.dimmer = {
      kind = kind,
      name = tostring(option[kind]),
      channel = option.channel,
      active_low = option.active_low,
    }
  end
end

--- Completes `config` from its `light`, its `backlight` and its board.
---@param config table
function light.complete(config)
  if config.light then
    complete_option(config, config.light)
  else
    config.light_chips = light_chips.by_board[config.board]
  end
  if config.backlight ~= nil or config.light_chip then
    config.glow = glow_of(config, level_of(config.backlight == nil or config.backlight), WHITE)
    config.starts_dark = config.glow.level == 0
  end
end

--- What the frame is to hold after `d:backlight`. Raises on a mistake.
---@param display lcd.Display
---@param config table
---@param ... boolean|number|nil
---@return table glow
function light.with_level(display, config, ...)
  local level = ...
  if level ~= nil or select("#", ...) == 0 then
    check.value("the level", level, LEVEL)
  end
  if not core.display_methods.has(display, "backlight") then
    check.fail "no backlight is wired: give its GPIO line as pins.backlight, or the option light"
  end
  return glow_of(config, level_of(level), config.glow and config.glow.color or WHITE)
end

--- The same for `d:color`.
---@param display lcd.Display
---@param config table
---@param red number
---@param green number
---@param blue number
---@return table glow
function light.with_color(display, config, red, green, blue)
  local color = {
    check.value("red", red, SHARE),
    check.value("green", green, SHARE),
    check.value("blue", blue, SHARE),
  }
  if not core.display_methods.has(display, "color") then
    check.fail "this panel's light has no colours"
  end
  return glow_of(config, config.glow and config.glow.level or 1, color)
end

return light
