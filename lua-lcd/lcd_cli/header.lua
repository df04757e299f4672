--- Finds the lines that a Raspberry Pi's I2C, SPI or UART is using. The kernel grants such a line,
--- takes it from the bus, and does not give it back.
local machine = require "lcd_cli.machine"
local system = require "lcd_cli.system"

local header = {}

local PI_5 = "pinctrl-rp1"
local HEADERS = { ["pinctrl-bcm2835"] = true, ["pinctrl-bcm2711"] = true, [PI_5] = true }

--- A bus is on if `path` matches something. The SPI selects are left out: the kernel refuses those.
local BUSES = {
  { name = "I2C", lines = { 2, 3 }, path = "/sys/bus/i2c/devices/i2c-1", off = "do_i2c 1" },
  { name = "SPI", lines = { 9, 10, 11 }, path = "/sys/class/spi_master/spi0", off = "do_spi 1" },
  { name = "SPI1", lines = { 19, 20, 21 }, path = "/sys/class/spi_master/spi1" },
  -- On a Pi 5, serial0 may be the debug socket.
  { name = "the UART", lines = { 14, 15 }, path = "/dev/serial0", pi_5_path = "/dev/ttyAMA0" },
}

--- What some kernels call these lines.
local LINE_NAMES = {
  SDA1 = 2,
  SCL1 = 3,
  SPI_MISO = 9,
  SPI_MOSI = 10,
  SPI_SCLK = 11,
  TXD0 = 14,
  TXD1 = 14,
  RXD0 = 15,
  RXD1 = 15,
}

--- The label of the Pi's header, if `gpiochip` means that chip.
---@param gpiochip? string
---@return string?
local function header_label(gpiochip)
  local number = gpiochip and (gpiochip:match "^%d+$" or gpiochip:match "^gpiochip(%d+)$")
  local path = number and "/dev/gpiochip" .. number or gpiochip and system.resolve(gpiochip)
  for _, chip in ipairs(machine.devices "gpio") do
    if HEADERS[chip.label] and (not gpiochip or gpiochip == chip.label or path == chip.path) then
      return chip.label
    end
  end
end

---@param lines table<string, integer|string>
---@return table<integer, string> names by offset
local function names_by_offset(lines)
  local names = {}
  for name, line in pairs(lines) do
    local offset = LINE_NAMES[line] or tonumber((tostring(line):gsub("^GPIO", "")))
    if offset then
      names[offset] = name
    end
  end
  return names
end

--- For each bus that would lose a line: what happens, and what to do.
---@param group "pins"|"keys" the option that the lines are part of
---@param lines table<string, integer|string> by their names in it
---@param gpiochip? integer|string
---@return { text: string, remedy: string }[]
function header.conflicts(group, lines, gpiochip)
  local label = next(lines) and header_label(gpiochip and tostring(gpiochip))
  local names, conflicts = names_by_offset(label and lines or {}), {}
  for _, bus in ipairs(BUSES) do
    local taken = {}
    for _, line in ipairs(bus.lines) do
      taken[#taken + 1] = names[line] and ("GPIO %d (%s.%s)"):format(line, group, names[line])
    end
    if taken[1] and system.list(label == PI_5 and bus.pi_5_path or bus.path)[1] then
      local text = "opening the %s takes %s from %s, which is on and then fails until a reboot"
      local how = bus.off and ": sudo raspi-config nonint " .. bus.off or " in config.txt."
      conflicts[#conflicts + 1] = {
        text = text:format(
          group == "pins" and "panel" or group,
          table.concat(taken, " and "),
          bus.name
        ),
        remedy = ("Choose other lines, or turn %s off%s"):format(bus.name, how),
      }
    end
  end
  return conflicts
end

return header
