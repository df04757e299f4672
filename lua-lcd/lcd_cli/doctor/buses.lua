--- The machine's I2C, SPI and GPIO devices, and the permission to use them.
local check_clock = require "lcd_cli.doctor.clock"
local machine = require "lcd_cli.machine"
local system = require "lcd_cli.system"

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

---@param config? table
---@param kind string
---@return boolean
local function needs(config, kind)
  return config ~= nil and (kind == "gpio" and next(config.pins) or config[kind]) ~= nil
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
  local wanted = config and needed and bus.kind ~= "gpio" and system.resolve(config.device)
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

---@param findings lcd_cli.Findings
---@param config? table
---@return boolean any whether the machine has any such device
return function(findings, config)
  local any = false
  for _, bus in ipairs(BUSES) do
    any = check_bus(findings, bus, config) or any
  end
  return any
end
