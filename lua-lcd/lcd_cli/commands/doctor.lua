local Panel = require "lcd_cli.panel"
local lcd = require "lcd"
local machine = require "lcd_cli.machine"
local report = require "lcd_cli.report"
local system = require "lcd_cli.system"

---@type lcd_cli.Command
local command = {
  summary = "Check the buses, the permissions and the build.",
  description = "Checks the buses, GPIO chips, permissions, I2C clock and build features.\n"
    .. "It writes to no device, unless the command line names one or a --config.",
  examples = { "lcdctl doctor", "lcdctl doctor --model mccog21605 --i2c 1" },
}

local WIDTH, MARGIN = 79, 11

local BUSES = {
  {
    kind = "i2c",
    title = "I2C",
    subsystem = "i2c-dev",
    enable = "On a Raspberry Pi: sudo raspi-config nonint do_i2c 0. Elsewhere, enable the bus in"
      .. " the device tree. Then: sudo modprobe i2c-dev",
  },
  {
    kind = "spi",
    title = "SPI",
    subsystem = "spidev",
    enable = "On a Raspberry Pi: sudo raspi-config nonint do_spi 0. Elsewhere, add a spidev node.",
  },
  {
    kind = "gpio",
    title = "GPIO",
    subsystem = "gpio",
    enable = "The kernel needs CONFIG_GPIO_CDEV. In a container, pass /dev/gpiochip0 in.",
  },
}

local SLOW_DOWN = "On a Raspberry Pi, put dtparam=i2c_arm_baudrate=100000 in config.txt and reboot."
local ST7036_LIMIT = "an ST7036 below 4.5 V is only specified to 300 kHz"

--- Prints findings as they are made, and counts the problems.
---@class lcd_cli.Findings
---@field problems integer
local Findings = {}
Findings.__index = Findings

---@param label string
---@param text string
local function print_wrapped(label, text)
  local line = ("  %-" .. MARGIN - 3 .. "s"):format(label)
  for word in report.printable(text):gmatch "%S+" do
    if #line >= MARGIN and #line + 1 + #word > WIDTH then
      print(line)
      line = (" "):rep(MARGIN - 1)
    end
    line = line .. " " .. word
  end
  print(line)
end

---@param level "ok"|"note"|"warning"|"PROBLEM"
---@param text string
---@param remedy? string
function Findings:add(level, text, remedy)
  self.problems = self.problems + (level == "PROBLEM" and 1 or 0)
  print_wrapped(level, text)
  if remedy then
    print_wrapped("", remedy)
  end
end

---@param config? table
---@param kind string
---@return boolean
local function needs(config, kind)
  return config ~= nil and (kind == "gpio" and next(config.pins) or config[kind]) ~= nil
end

---@param findings lcd_cli.Findings
---@param config? table
local function check_build(findings, config)
  local function feature(present, name, level, loss, package)
    if present then
      findings:add("ok", name)
    else
      findings:add(level, ("no %s, so %s"):format(name, loss), "Install " .. package .. ".")
    end
  end
  local again = ", then build lua-lcd again"
  local features = lcd.features
  print "Build"
  feature(
    features.gpiod,
    features.gpiod and "libgpiod " .. features.gpiod or "libgpiod",
    needs(config, "gpio") and "PROBLEM" or "note",
    "no wiring with --pins works",
    "libgpiod-dev" .. again
  )
  feature(features.png, "libpng", "note", "PNG files cannot be read", "libpng-dev" .. again)
  feature(features.freetype, "FreeType", "note", "fonts cannot be read", "libfreetype-dev" .. again)
  feature(
    system.converter "GB2312" and system.converter "BIG5",
    "iconv for GB2312 and BIG5",
    "note",
    "an ST7920 shows no Chinese",
    "the C library's gconv modules"
  )
end

---@param findings lcd_cli.Findings
---@param hz? integer
---@param config? table of the panel on this bus, if it is known
local function check_clock(findings, hz, config)
  local direct = config and config.wiring == "i2c"
  local slow_chip = direct and config.chip == "st7036" and config.vdd < 4.5
  if not hz and not (config and config.i2c_hz) then
    local text = "Linux does not tell this bus's clock, so 400 kHz is assumed"
    findings:add(
      slow_chip and "warning" or "note",
      slow_chip and text .. "; " .. ST7036_LIMIT or text,
      "If you know it, give it as --i2c-hz."
    )
    return
  elseif hz and config and (config.i2c_hz or hz) < hz then
    local text = ("--i2c-hz %d is below the bus's clock, so bytes come too fast"):format(
      config.i2c_hz
    )
    findings:add("PROBLEM", text, "Leave --i2c-hz out.")
  end
  hz = hz or config.i2c_hz
  if hz > 400000 and (direct or not config) then
    local text = "the ST7032 and ST7036 take 400 kHz at most, and " .. ST7036_LIMIT
    findings:add(direct and "PROBLEM" or "warning", text, SLOW_DOWN)
  elseif hz > 300000 and (slow_chip or not config) then
    findings:add("warning", ST7036_LIMIT, SLOW_DOWN)
  elseif hz > 100000 and config and config.expander and config.expander.chip ~= "mcp23008" then
    findings:add("warning", "a PCF8574 is only specified to 100 kHz", SLOW_DOWN)
  end
end

---@param device lcd_cli.Device
---@param bus table
---@return string
local function permission_remedy(device, bus)
  local join = "sudo usermod -aG %s $USER, and log in again."
  if device.group then
    return "Join its group: " .. join:format(device.group)
  end
  local rule = 'Put SUBSYSTEM=="%s", GROUP="%s", MODE="0660" in /etc/udev/rules.d/60-lcd.rules.'
    .. " Then: sudo groupadd -f %s; sudo udevadm trigger; "
  return rule:format(bus.subsystem, bus.kind, bus.kind) .. join:format(bus.kind)
end

---@param findings lcd_cli.Findings
---@param bus table
---@param config? table
---@return boolean found
local function check_bus(findings, bus, config)
  local devices, needed = machine.devices(bus.kind), needs(config, bus.kind)
  local wanted = needed and bus.kind ~= "gpio" and system.resolve(config.device)
  local any_usable, wanted_seen = false, false
  for _, device in ipairs(devices) do
    any_usable = any_usable or device.usable
  end
  print(bus.title)
  for _, device in ipairs(devices) do
    local text = device.path .. (device.detail and ": " .. device.detail or "")
    local is_wanted = device.path == wanted
    wanted_seen = wanted_seen or is_wanted
    if device.usable then
      findings:add("ok", text)
    else
      local matters = is_wanted or not any_usable and (needed or not config)
      text = text .. ": permission denied"
      findings:add(matters and "PROBLEM" or "note", text, permission_remedy(device, bus))
    end
    if bus.kind == "i2c" and (is_wanted or not config) then
      check_clock(findings, device.hz, config)
    end
  end
  if #devices == 0 then
    findings:add(needed and "PROBLEM" or "note", ("no %s device"):format(bus.title), bus.enable)
  elseif wanted and not wanted_seen then
    findings:add("PROBLEM", wanted .. " is not among these", "Name one of them. " .. bus.enable)
  end
  return #devices > 0
end

---@param panel lcd_cli.Panel
---@param given table
---@return boolean
local function is_named(panel, given)
  local flags = panel.flags
  local model = lcd.models[tostring(flags.model):lower()] or {}
  return (given.config or flags.i2c or flags.spi or flags.pins or model.spi or model.i2c) ~= nil
end

---@param findings lcd_cli.Findings
---@param panel lcd_cli.Panel
---@param given table
local function check_panel(findings, panel, given)
  local config = panel.config
  print "Panel"
  if panel.path then
    findings:add("ok", "options from " .. panel.path)
  end
  if panel.preview then
    local remedy = "For the real panel, unset LCD_PREVIEW and drop the preview option."
    findings:add("note", "the preview is on, so no device was tried", remedy)
  elseif not config or not is_named(panel, given) then
    local remedy = "To try one, name it, as in: lcdctl doctor --model mccog21605 --i2c 1"
    findings:add(
      "note",
      "no panel was tried",
      config and panel.path and "To try it, name that file with --config." or remedy
    )
  else
    local display <close>, problem = panel:try_open { keep = true }
    local name = ("the %dx%d %s"):format(config.cols, config.rows, config.chip:upper())
    if not display then
      findings:add("PROBLEM", problem)
    elseif config.i2c and not config.ignore_nak then
      findings:add("ok", ("%s answers at address 0x%02X"):format(name, config.address))
    else
      local remedy = "Look at the glass after `lcdctl print` with the same options."
      findings:add("ok", name .. " was started, but this wiring gives no answer", remedy)
    end
  end
end

function command.run(given)
  local panel = Panel.gather(given)
  local options = panel.options
  local wired = options.i2c or options.spi or options.pins or is_named(panel, given)
  if wired or options.model then
    panel:check(nil, not wired)
  end
  local config = wired and not panel.preview and panel.config or nil
  local findings, any_bus = setmetatable({ problems = 0 }, Findings), false
  check_build(findings, config)
  for _, bus in ipairs(BUSES) do
    any_bus = check_bus(findings, bus, config) or any_bus
  end
  check_panel(findings, panel, given)
  if not any_bus and not config and not panel.preview then
    local remedy = "Enable one as above. With --preview, lcdctl needs none."
    findings:add("PROBLEM", "this machine has no bus for a panel", remedy)
  end
  local count = findings.problems
  print(("%s problem%s found."):format(count == 0 and "No" or count, count == 1 and "" or "s"))
  return count == 0 and 0 or report.FAILED
end

return command
