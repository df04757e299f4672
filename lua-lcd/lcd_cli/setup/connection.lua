--- Asks how the module is connected.
local catalog = require "lcd_cli.setup.catalog"
local dialog = require "lcd_cli.setup.dialog"
local header = require "lcd_cli.header"
local lcd_options = require "lcd.options"
local machine = require "lcd_cli.machine"
local report = require "lcd_cli.report"
local scan = require "lcd_cli.setup.scan"
local system = require "lcd_cli.system"

local connection = {}

---@class lcd_cli.Bus
---@field label string
---@field kind "i2c"|"spi"|"gpio"
---@field device lcd_cli.Device

local PIN_NAMES = {
  backlight = "the light's transistor",
  cs = "CS (RS on a 128x64)",
  mosi = "data (SI, SID; R/W on a 128x64)",
  reset = "reset",
  rw = "R/W",
  sclk = "clock (SCLK; E on a 128x64)",
}

---@return lcd_cli.Bus
function connection.choose_bus()
  local buses = {}
  for _, kind in ipairs { "i2c", "spi", "gpio" } do
    for _, device in ipairs(machine.devices(kind)) do
      local detail = device.usable and device.detail or not device.usable and "permission denied"
      local label = ("%-4s  %s%s"):format(
        kind:upper(),
        device.path,
        detail and ": " .. detail or ""
      )
      buses[#buses + 1] = { label = label, kind = kind, device = device }
    end
  end
  if not buses[1] then
    report.failure "this machine has no bus for a panel: `lcdctl doctor` tells how to enable one"
  end
  dialog.say(
    "A module with pins named SDA and SCL is on I2C; on a Raspberry Pi that is /dev/i2c-1. If its"
      .. " bus is missing here, `lcdctl doctor` tells how to enable it."
  )
  local bus = dialog.choose("Which bus is it on?", buses)
  if not bus.device.usable then
    report.failure("%s: permission denied; `lcdctl doctor` tells what to do", bus.device.path)
  end
  return bus
end

---@param names string as in the catalog
---@return table<string, integer|string>
local function ask_pins(names)
  local pins = {}
  for name, optional in names:gmatch "(%w+)(%??)" do
    local question = ("GPIO line for %s%s:"):format(
      PIN_NAMES[name] or name:upper(),
      optional ~= "" and ", or Enter for none" or ""
    )
    pins[name] = dialog.ask(question, "Type a number such as 25, or a name.", function(answer)
      if answer == "" and optional ~= "" then
        return false
      end
      return answer:find "^%d+$" and tonumber(answer) or answer:match "^%a[%w_.-]*$"
    end) or nil
  end
  return pins
end

--- Whether the pins are free of the buses, or the user is willing to lose those.
---@param wiring table
---@return boolean
local function may_take(wiring)
  local conflicts = header.conflicts("pins", wiring.pins, wiring.gpiochip)
  for _, conflict in ipairs(conflicts) do
    dialog.say("Careful: %s. %s", conflict.text, conflict.remedy)
  end
  return not conflicts[1] or dialog.confirm "Use these lines all the same?"
end

---@param kind lcd_cli.Kind
---@param wiring table receives the pins
local function ask_wiring(kind, wiring)
  while kind.pins ~= "" do
    dialog.say "Give the lines by their GPIO numbers (BCM on a Raspberry Pi), not by header pins."
    wiring.pins = ask_pins(kind.pins)
    local options = { spi = wiring.spi, pins = wiring.pins }
    for name, value in pairs(kind.candidates[1].options) do
      options[name] = value
    end
    local accepted, problem = report.attempt(lcd_options.complete, options, false)
    if not accepted then
      dialog.say("That cannot be: %s.", problem)
    elseif may_take(wiring) then
      wiring.pins = next(wiring.pins) and wiring.pins or nil
      return
    end
  end
end

--- A GPIO chip's number can change with the kernel, so its label is better, if no other has it.
---@param path string
---@return string
local function lasting_name(path)
  local label = system.gpio_chip(path)
  for _, other in ipairs(machine.devices "gpio") do
    if other.path ~= path and system.gpio_chip(other.path) == label then
      return path
    end
  end
  return label or path
end

--- Calls `try` for each place where the module may be, until that gives a result.
---@generic T
---@param bus lcd_cli.Bus
---@param flags table options from the command line
---@param try fun(wiring: table, candidates: lcd_cli.Candidate[]): T?
---@return T?
function connection.search(bus, flags, try)
  local path = bus.device.path
  if bus.kind ~= "i2c" then
    local kind = dialog.choose("What does the module show?", catalog.kinds[bus.kind])
    local wiring = { spi = bus.kind == "spi" and path or nil, gpiochip = flags.gpiochip }
    if bus.kind == "gpio" and #machine.devices "gpio" > 1 then
      wiring.gpiochip = lasting_name(path)
    end
    ask_wiring(kind, wiring)
    return try(wiring, kind.candidates)
  end
  for _, address in ipairs(scan.addresses(path, flags.ignore_nak)) do
    local wiring = {
      i2c = tonumber(path:match "%d+$"),
      address = address,
      i2c_hz = flags.i2c_hz,
      ignore_nak = flags.ignore_nak,
    }
    local result = try(wiring, scan.candidates(path, address))
    if result then
      return result
    end
  end
end

return connection
