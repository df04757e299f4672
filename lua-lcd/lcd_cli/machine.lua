--- The buses and GPIO chips of this machine, found without writing to any.
local system = require "lcd_cli.system"

local machine = {}

---@class lcd_cli.Device
---@field path string
---@field usable boolean
---@field group? string the group that may use it
---@field detail? string
---@field label? string a GPIO chip's
---@field hz? integer an I2C bus's clock

---@param path string
---@return string?
local function attribute(path)
  local file <close> = io.open(path, "rb")
  return file and file:read(256)
end

---@param device lcd_cli.Device
local function describe_i2c(device)
  local folder = "/sys/bus/i2c/devices/" .. device.path:match "[^/]*$"
  local clock = attribute(folder .. "/of_node/clock-frequency")
  device.hz = clock and #clock == 4 and (">I4"):unpack(clock) or nil
  device.detail = ("%s, %s"):format(
    (attribute(folder .. "/name") or "unnamed"):match "[^\n]*",
    device.hz and ("%g kHz"):format(device.hz / 1000) or "clock unknown"
  )
end

---@param device lcd_cli.Device
local function describe_spi(device)
  local size = tonumber(attribute "/sys/module/spidev/parameters/bufsiz" or "")
  device.detail = size and ("buffer of %s bytes"):format(size)
end

---@param device lcd_cli.Device
local function describe_gpio(device)
  local label, lines = system.gpio_chip(device.path)
  device.label = label
  device.detail = label and ("%s, %d lines"):format(label, lines)
end

local KINDS = {
  i2c = { pattern = "/dev/i2c-*", describe = describe_i2c },
  spi = { pattern = "/dev/spidev*", describe = describe_spi },
  gpio = { pattern = "/dev/gpiochip*", describe = describe_gpio },
}

---@param kind "i2c"|"spi"|"gpio"
---@return lcd_cli.Device[]
function machine.devices(kind)
  local devices = {}
  for index, path in ipairs(system.list(KINDS[kind].pattern)) do
    local usable, group = system.access(path)
    devices[index] = { path = path, usable = usable, group = group }
    KINDS[kind].describe(devices[index])
  end
  table.sort(devices, function(a, b)
    return #a.path < #b.path or #a.path == #b.path and a.path < b.path
  end)
  return devices
end

return machine
