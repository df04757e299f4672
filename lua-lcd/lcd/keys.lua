--- Opens buttons, encoders, input devices and a board's own keys.
local check = require "lcd.check"
local core = require "lcd.core"
local key_table = require "lcd.key_table"

local keys = {}

--- The numbers of keys, as in core/keys/queue.h. Those of buttons come before them, from 0.
local CW, CCW, FIRST_EVDEV = 64, 65, 66

--- By the kernel's code. Any other key keeps the kernel's name.
local EVDEV_NAMES = {
  [1] = "back", -- Esc
  [28] = "select", -- Enter
  [96] = "select", -- the keypad's Enter
  [103] = "up",
  [105] = "left",
  [106] = "right",
  [108] = "down",
  [158] = "back",
  [174] = "back", -- a remote's Exit
  [352] = "select", -- a remote's OK
  [353] = "select",
}

--- What the C module opens.
---@class lcd.KeyPlan
---@field names table<integer, string>
---@field lines lcd.KeyLine[]
---@field encoder_steps? integer
---@field evdev? string[]
---@field grab? boolean
---@field gpiochip? string
---@field keypad? lcd.Keypad
---@field device? string the keypad's bus
---@field address? integer the keypad's
---@field bus? lcd.FakeBus
---@field terminal? table<integer, integer> in a preview, the key for each keystroke

---@param config table
---@param wiring lcd.KeyWiring
---@param keypad? lcd.Keypad
---@return lcd.KeyPlan
local function plan_for(config, wiring, keypad)
  local names = { [CW] = "cw", [CCW] = "ccw" }
  for index, button in ipairs(wiring.buttons) do
    names[index - 1] = button.name
  end
  for index, name in ipairs(keypad and keypad.inputs or {}) do
    names[index - 1] = name
  end
  for code, name in pairs(wiring.evdev[1] and EVDEV_NAMES or {}) do
    names[FIRST_EVDEV + code] = name
  end
  return {
    names = names,
    lines = key_table.lines(wiring),
    encoder_steps = wiring.encoder and wiring.encoder.steps,
    evdev = wiring.evdev,
    grab = wiring.grab,
    gpiochip = config.gpiochip,
    keypad = keypad,
    device = config.keypad_device,
    address = keypad and (keypad.address or config.address),
    bus = config.bus,
  }
end

--- The table's keys; without any, the board's own. Raises on a mistake in the table.
---@param _ lcd.Display? keys live apart from their display
---@param config table
---@param given? lcd.KeyTable
---@return lcd.Keys? keys
---@return string? message
---@return integer? errno
function keys.open(_, config, given)
  local keypad
  if given == nil or type(given) == "table" and next(given) == nil then
    keypad = config.board and require("lcd.keypads")[config.board]
      or check.fail "this model has no keys of its own: name them, as in keys = { select = 5 }"
    given, keypad = keypad.lines or {}, keypad.chip and keypad
  end
  -- On a fake bus, an SPI panel that names no pins gets made-up ones, which must not be in the way.
  local pins_are_real = not (config.bus and config.spi)
  local wiring = key_table.check(given, pins_are_real and config.pins or {})
  if not config.bus then
    return core.open_keys(plan_for(config, wiring, keypad))
  end
  local fake_keys = require "lcd.fake_keys"
  fake_keys.replace_evdev(wiring)
  local plan = plan_for(config, wiring, keypad)
  plan.terminal = config.previewed and fake_keys.keystrokes(plan, CW, CCW) or nil
  return fake_keys.open(plan)
end

return keys
