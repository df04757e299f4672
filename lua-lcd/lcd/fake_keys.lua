--- Keys on the fake bus: `bus:press`, `bus:release` and `bus:turn`, and the preview's keyboard.
local check = require "lcd.check"
local core = require "lcd.core"

local fake_keys = {}

local EBUSY = 16
local MOST_BUTTON_LINES = 62
local USUAL_KEYS = { "up", "down", "left", "right", "select", "back" }

--- Keystrokes are ASCII codes, and then the arrows, as in core/keys/terminal.h.
local UP, DOWN, RIGHT, LEFT = 128, 129, 130, 131
local KEYSTROKES = {
  up = { UP },
  down = { DOWN },
  left = { LEFT },
  right = { RIGHT },
  select = { ("\r\n "):byte(1, -1) },
  back = { ("\27\b\127"):byte(1, -1) },
}
local CLOCKWISE = { DOWN, RIGHT, ("+="):byte(1, -1) }
local ANTICLOCKWISE = { UP, LEFT, ("-"):byte() }

local NAME = check.text("a string", 31)
local DETENTS = check.integer(-100000, 100000)
local SECONDS = check.number(0, 3600)

--- The plan of each set of keys that was opened on a fake bus.
---@type table<lcd.Keys, lcd.KeyPlan>
local plans = setmetatable({}, { __mode = "k" })

--- The keys that are open on a bus, with their plans.
---@param bus lcd.FakeBus
---@return table<lcd.Keys, lcd.KeyPlan>
local function open_on(bus)
  local found = {}
  for keys, plan in pairs(plans) do
    found[keys] = plan.bus == bus and pcall(keys.pollfd, keys) and plan or nil
  end
  return found
end

--- An input device can have any key. Spare lines stand in for it, and get names as they are used.
---@param wiring lcd.KeyWiring
function fake_keys.replace_evdev(wiring)
  if not wiring.evdev[1] then
    return
  end
  wiring.evdev = {}
  for spare = 1, MOST_BUTTON_LINES - #wiring.buttons do
    table.insert(wiring.buttons, { name = USUAL_KEYS[spare], active_low = true })
  end
  wiring.encoder = wiring.encoder
    or { steps = 4, a = { active_low = true }, b = { active_low = true } }
end

---@param plan lcd.KeyPlan
---@return lcd.Keys? keys
---@return string? message
---@return integer? errno
function fake_keys.open(plan)
  local holder_of = {}
  for _, other in pairs(open_on(plan.bus)) do
    for _, line in ipairs(other.lines) do
      holder_of[line.pin or false] = line.option
    end
  end
  for _, line in ipairs(plan.lines) do
    if holder_of[line.pin] then
      local message = "fake bus: line %s (%s) is busy, held by %s: close those keys first"
      return nil, message:format(check.show(line.pin), line.option, holder_of[line.pin]), EBUSY
    end
  end
  local keys, message, errno = core.open_keys(plan)
  if not keys then
    return nil, message, errno
  end
  plans[keys] = plan
  return keys
end

---@param plan lcd.KeyPlan
---@return integer
local function button_count(plan)
  return plan.keypad and #plan.keypad.inputs or #plan.lines - (plan.encoder_steps and 2 or 0)
end

--- Which key each of the terminal's stands for. A button with an unusual name takes the first free
--- letter of it, or else a digit; the encoder takes the arrows that no button has.
---@param plan lcd.KeyPlan
---@param cw integer the encoder's keys
---@param ccw integer
---@return table<integer, integer>
function fake_keys.keystrokes(plan, cw, ccw)
  local keys = {}
  local function assign(keystrokes, key)
    for _, keystroke in ipairs(keystrokes) do
      keys[keystroke] = keys[keystroke] or key
    end
  end
  for number = 0, button_count(plan) - 1 do
    local name = plan.names[number]
    if KEYSTROKES[name] then
      assign(KEYSTROKES[name], number)
    elseif name then
      for letter in (name:lower() .. "1234567890"):gmatch "[a-z0-9]" do
        if not keys[letter:byte()] then
          keys[letter:byte()] = number
          break
        end
      end
    end
  end
  if plan.encoder_steps then
    assign(CLOCKWISE, cw)
    assign(ANTICLOCKWISE, ccw)
  end
  return keys
end

--- Finds a button by its name; for nil, a spare one.
---@param open table<lcd.Keys, lcd.KeyPlan>
---@param name? string
---@return lcd.Keys? keys
---@return integer? number
local function find_button(open, name)
  for keys, plan in pairs(open) do
    for number = 0, button_count(plan) - 1 do
      if plan.names[number] == name then
        return keys, number
      end
    end
  end
end

---@param open table<lcd.Keys, lcd.KeyPlan>
---@return table<string, true>
local function button_names(open)
  local known = {}
  for _, plan in pairs(open) do
    for number = 0, button_count(plan) - 1 do
      known[plan.names[number]] = true
    end
  end
  return known
end

---@param bus lcd.FakeBus
---@param name string
---@param down boolean
---@return lcd.Keys
local function move(bus, name, down)
  local open = open_on(bus)
  local keys, number = find_button(open, check.value("a key's name", name, NAME))
  if not keys then
    keys, number = find_button(open, nil)
  end
  if not next(open) then
    check.fail "no keys are open on this bus: call d:keys first, and keep what it returns"
  end
  if not (keys and number) then
    check.unknown("key", name, button_names(open))
  end
  local plan = open[keys]
  plan.names[number] = name
  if plan.keypad then
    core.move_board_key(keys, bus, name, down)
  else
    core.move_button(keys, number, down ~= plan.lines[number + 1].active_low)
  end
  return keys
end

---@param bus lcd.FakeBus
---@param name string
---@param seconds? number
---@return lcd.FakeBus
function fake_keys.press(bus, name, seconds)
  seconds = check.value("the time", seconds or 0, SECONDS)
  core.pass_key_time(move(bus, name, true), seconds)
  return bus
end

---@param bus lcd.FakeBus
---@param name string
---@return lcd.FakeBus
function fake_keys.release(bus, name)
  move(bus, name, false)
  return bus
end

---@param bus lcd.FakeBus
---@param detents integer
---@return lcd.FakeBus
function fake_keys.turn(bus, detents)
  detents = check.value("the detents", detents, DETENTS)
  for keys, plan in pairs(open_on(bus)) do
    if plan.encoder_steps then
      core.turn_encoder(keys, #plan.lines - 2, detents * plan.encoder_steps)
      return bus
    end
  end
  error("no encoder is open on this bus: give d:keys one, and keep what it returns", 0)
end

return fake_keys
