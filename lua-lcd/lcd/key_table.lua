--- Checks the table of `d:keys`.
local check = require "lcd.check"

local key_table = {}

local MOST_BUTTONS, MOST_DEVICES = 48, 8

local TABLE = check.typed("table", "a table")
local NAME = check.text("a string", 31)
local PIN = check.either(check.integer(0, 65535), check.text("a line name", 31))
local BIAS = check.one_of("pull-up", "pull-down", "none", "as-is")
local DEVICE = check.text("a device's path or name", 255)

local BUTTON_FIELDS = { pin = PIN, active_low = check.flag, bias = BIAS }
local ENCODER_FIELDS = { a = PIN, b = PIN, steps = check.one_of(4, 2, 1), bias = BIAS }

---@class lcd.KeyLine
---@field name? string of a button
---@field option? string how messages name the line
---@field pin? integer|string
---@field active_low boolean
---@field bias? string

--- A table of keys in its plain form.
---@class lcd.KeyWiring
---@field buttons lcd.KeyLine[] in the order of their names
---@field encoder? { a: lcd.KeyLine, b: lcd.KeyLine, steps: integer }
---@field evdev string[]
---@field grab? boolean

--- Checks a table's fields, of which the first few may be given without their names.
---@param option string
---@param given table
---@param kinds table<string, lcd.Kind>
---@param needed string[]
---@return table
local function check_fields(option, given, kinds, needed)
  local named = {}
  for key, value in pairs(given) do
    named[needed[key] and given[needed[key]] == nil and needed[key] or key] = value
  end
  local fields = check.fields(named, kinds, "field of " .. option, option .. ".")
  for _, name in ipairs(needed) do
    check.value(option .. "." .. name, fields[name], kinds[name])
  end
  return fields
end

---@param name string
---@param given any
---@return lcd.KeyLine
local function check_button(name, given)
  local option = "keys." .. name
  local button = type(given) == "table" and check_fields(option, given, BUTTON_FIELDS, { "pin" })
    or { pin = check.value(option, given, PIN) }
  button.name, button.option = name, option
  button.active_low = button.active_low ~= false
  button.bias = button.bias or button.active_low and "pull-up" or "pull-down"
  return button
end

---@param given any
---@return table
local function check_encoder(given)
  local option = "keys.encoder"
  check.value(option, given, check.typed("table", "a table such as { a = 17, b = 27 }"))
  local fields = check_fields(option, given, ENCODER_FIELDS, { "a", "b" })
  local function line(name)
    local pin = fields[name]
    return { option = option .. "." .. name, pin = pin, active_low = true, bias = fields.bias }
  end
  return { steps = fields.steps or 4, a = line "a", b = line "b" }
end

---@param given any
---@return string[] devices
---@return boolean? grab
local function check_evdev(given)
  if type(given) ~= "table" then
    return { check.value("keys.evdev", given, DEVICE) }
  elseif #given == 0 or #given > MOST_DEVICES then
    check.fail("keys.evdev must list 1 to %d devices, not %d", MOST_DEVICES, #given)
  end
  local devices, rest = {}, {}
  for index = 1, #given do
    devices[index] = check.value(("keys.evdev[%d]"):format(index), given[index], DEVICE)
  end
  for key, value in pairs(given) do
    if not devices[key] then
      rest[key] = value
    end
  end
  local fields = check.fields(rest, { grab = check.flag }, "field of keys.evdev", "keys.evdev.")
  return devices, fields.grab
end

--- The buttons' lines, then the encoder's A and B.
---@param wiring lcd.KeyWiring
---@return lcd.KeyLine[]
function key_table.lines(wiring)
  local lines = table.move(wiring.buttons, 1, #wiring.buttons, 1, {})
  if wiring.encoder then
    table.insert(lines, wiring.encoder.a)
    table.insert(lines, wiring.encoder.b)
  end
  return lines
end

---@param wiring lcd.KeyWiring
---@param pins table<string, integer|string>
local function check_distinct(wiring, pins)
  local user_of = {}
  for name, pin in pairs(pins) do
    user_of[pin] = "pins." .. name
  end
  for _, line in ipairs(key_table.lines(wiring)) do
    if user_of[line.pin] then
      check.fail("%s and %s are both %s", user_of[line.pin], line.option, check.show(line.pin))
    end
    user_of[line.pin] = line.option
  end
end

--- Raises on any mistake.
---@param given any
---@param pins table<string, integer|string> the display's own
---@return lcd.KeyWiring
function key_table.check(given, pins)
  local wiring = { buttons = {}, evdev = {} }
  for name, value in pairs(check.value("keys", given, TABLE)) do
    if name == "encoder" then
      wiring.encoder = check_encoder(value)
    elseif name == "evdev" then
      wiring.evdev, wiring.grab = check_evdev(value)
    elseif #wiring.buttons == MOST_BUTTONS then
      check.fail("keys has more than %d buttons", MOST_BUTTONS)
    else
      table.insert(wiring.buttons, check_button(check.value("a key's name", name, NAME), value))
    end
  end
  table.sort(wiring.buttons, function(one, other)
    return one.name < other.name
  end)
  check_distinct(wiring, pins)
  return wiring
end

return key_table
