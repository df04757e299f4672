-- What goes wrong on a real kernel, in the form of cases.lua.
local board = require "spec.kernel.board"
local lcd = require "lcd"
local scene = require "spec.kernel.scene"

local ENOENT, EACCES, EBUSY, EINVAL, ENOTTY = 2, 13, 16, 22, 25
local EOPNOTSUPP, ESHUTDOWN, EREMOTEIO = 95, 108, 121

local cases = {}

local function add(name, run, ...)
  cases[#cases + 1] = { name = name, run = run, panels = { ... } }
end

local function check_failure(code, words, result, message, errno)
  assert(not result, "it did not fail")
  assert(errno == code, ("errno %s, not %d: %s"):format(errno, code, message))
  for _, word in ipairs(words) do
    assert(message:find(word, 1, true), ("no %q in: %s"):format(word, message))
  end
end

local function add_refusal(name, options, code, ...)
  local words = { ... }
  add(name, function()
    check_failure(code, words, lcd.open(options))
  end)
end

local function literal(value)
  if type(value) ~= "table" then
    return ("%q"):format(value)
  end
  local fields = {}
  for key, field in pairs(value) do
    fields[#fields + 1] = key .. "=" .. literal(field)
  end
  return "{" .. table.concat(fields, ",") .. "}"
end

--- Opens a display in a new process, runs `ending` there, and returns what lcd.open gave.
local function open_elsewhere(options, user, ending)
  local program = [[
    local display, message, errno = require("lcd").open(%s)
    io.write(("return %%q, %%q, %%q"):format(display ~= nil, message, errno)):flush()
    %s]]
  board.write("/tmp/other.lua", program:format(literal(options), ending or ""))
  local command = ("exec su -m %s -c 'exec /usr/bin/lua5.4 /tmp/other.lua'"):format(user)
  local pipe <close> = assert(io.popen(command))
  return assert(load(pipe:read "a"))()
end

local function with(options, extra)
  for key, value in pairs(options) do
    extra[key] = extra[key] or value
  end
  return extra
end

local i2c = { model = "st7032", i2c = board.i2c.standard }
local backpack = { model = "hd44780", i2c = board.i2c.standard, expander = "pcf8574" }
local spi = { model = "st7036", spi = board.spi.usual, pins = { rs = 25, reset = 12 } }
local gpio =
  { model = "hd44780", pins = { rs = 7, rw = 4, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 } }

local function on_line(line, gpiochip)
  return with(spi, { pins = { rs = line }, gpiochip = gpiochip })
end

add("no acknowledge", function()
  board.set_deaf(true)
  check_failure(
    EREMOTEIO,
    { "/dev/i2c-1", "0x3E", "wiring", "pull-ups", "ignore_nak" },
    lcd.open(i2c)
  )
  check_failure(EREMOTEIO, { "0x27", "try 0x3F" }, lcd.open(backpack))
  check_failure(EREMOTEIO, { "0x3E" }, lcd.open(with(i2c, { i2c = board.i2c.smbus_blocks })))
end)

for _, options in ipairs { i2c, backpack } do
  add("no acknowledge for a while from an " .. options.model, function()
    local display <close> = assert(lcd.open(options))
    board.set_deaf(true)
    check_failure(EREMOTEIO, { "no acknowledge" }, scene.begin(display):flush())
    board.set_deaf(false)
    assert(scene.change(display):flush())
  end, options)
end

add("no acknowledge, ignored", function(options)
  board.set_deaf(true)
  local display <close> = assert(lcd.open(options))
  scene.show(display)
end, with(i2c, { ignore_nak = true }))

local cannot_ignore = with(i2c, { i2c = board.i2c.unpublished_400k, ignore_nak = true })
add_refusal("ignore_nak where the adapter lacks it", cannot_ignore, EOPNOTSUPP, "ignore_nak")
add_refusal(
  "an adapter with no writes",
  with(i2c, { i2c = board.i2c.smbus_quick }),
  EOPNOTSUPP,
  "another bus"
)
add_refusal(
  "an address with a driver",
  with(i2c, { address = 0x50 }),
  EBUSY,
  "0x50",
  "kernel driver"
)
add_refusal("an 8-bit address", with(i2c, { address = 0x7C }), EINVAL, "0x7C", "0x3E")
add_refusal("no I2C node", with(i2c, { i2c = 99 }), ENOENT, "/dev/i2c-99", "Enable I2C")
add_refusal("no SPI node", with(spi, { spi = "/dev/spidev9.0" }), ENOENT, "Enable SPI")
add_refusal("not an I2C node", with(i2c, { i2c = board.spi.usual }), ENOTTY, "not an I2C bus")
add_refusal("not an SPI node", with(spi, { spi = "/dev/i2c-1" }), ENOTTY, "not an SPI device")
add_refusal("not a GPIO node", on_line(25, "/dev/null"), ENOTTY, "not a GPIO chip")
add_refusal(
  "an SPI controller that is too fast",
  with(spi, { spi = board.spi.at_least_20m }),
  EINVAL,
  "minimum",
  "spi_hz"
)
add_refusal("a taken line", on_line(board.hogged_line), EBUSY, "line 40", "pins.rs", '"heater"')
add_refusal(
  "a taken data line",
  with(gpio, { pins = with(gpio.pins, { d7 = board.hogged_line }) }),
  EBUSY,
  "line 40",
  "pins.d7",
  '"heater"'
)
add_refusal("a line past the last", on_line(54), EINVAL, "no line 54", "54 lines")
add_refusal("an unknown line name", on_line "GPIO99", ENOENT, '"GPIO99"', "gpioinfo")
add_refusal("a line on another chip", on_line "POWER_LED", ENOENT, "/dev/gpiochip0 has")
add_refusal("a name of two lines", on_line("NC", 0), EINVAL, '2 lines named "NC"')
add_refusal(
  "one line by name and by offset",
  with(spi, { pins = { rs = 25, reset = "GPIO25" } }),
  EINVAL,
  "both line 25"
)
add_refusal("an unknown chip label", on_line(25, "nothing"), ENOENT, "other-chip, pinctrl-rp1")
add_refusal("an unknown chip number", on_line(25, 7), ENOENT, "/dev/gpiochip7")

add("an SPI device that goes away", function()
  local display <close> = assert(lcd.open(spi))
  board.write("/sys/bus/spi/drivers/spidev/unbind", "spi0.0")
  board.write("/sys/bus/spi/drivers/spidev/bind", "spi0.0")
  check_failure(ESHUTDOWN, { "/dev/spidev0.0", "is gone" }, scene.begin(display):flush())
end)

add("no permission", function()
  check_failure(EACCES, { "/dev/i2c-1", "usermod -aG wires" }, open_elsewhere(i2c, "user"))
  check_failure(EACCES, { "usermod -aG spi", "udev" }, open_elsewhere(spi, "user"))
  check_failure(EACCES, { "/dev/gpiochip0", "usermod -aG gpio" }, open_elsewhere(gpio, "user"))
end)

add("the I2C clock comes from sysfs", function()
  local function traffic(hz)
    local display <close> = assert(lcd.open(with(i2c, { i2c_hz = hz })))
    scene.show(display)
    return display:stats().bytes
  end
  assert(traffic(nil) == traffic(100000) and traffic(nil) < traffic(400000))
end)

local shared = {
  { "I2C", backpack },
  { "I2C with a reset line", with(i2c, { pins = { reset = 12 } }) },
  { "SPI", spi },
  { "GPIO", gpio },
}
for _, bus in ipairs(shared) do
  local name, options = table.unpack(bus)

  add("a second opener on " .. name, function()
    local display <close> = assert(lcd.open(options))
    scene.show(display)
    local before = board.trace()
    check_failure(EBUSY, { "already open" }, lcd.open(options))
    check_failure(EBUSY, { "already open" }, open_elsewhere(options, "root"))
    assert(board.trace() == before, "an opener that was turned away moved a wire")
  end, options)

  add("an opener after a killed one on " .. name, function()
    assert(open_elsewhere(options, "root", [[os.execute "kill -KILL $PPID"; print "? survived"]]))
    local display <close> = assert(lcd.open(options))
    scene.show(display)
  end, options)

  add("no descriptor passes to a child on " .. name, function()
    local display <close> = assert(lcd.open(options))
    scene.show(display)
    local pipe <close> = assert(io.popen "ls -l /proc/self/fd 2>&1")
    local listing = pipe:read "a"
    assert(listing:find "pipe:", listing)
    for _, device in ipairs { "i2c", "spidev", "gpio", "eventfd" } do
      assert(not listing:find(device), listing)
    end
  end)
end

add("two addresses on one bus", function(first, second)
  local one <close> = assert(lcd.open(first))
  local other <close> = assert(lcd.open(second))
  scene.show(one)
  scene.show(other)
end, i2c, backpack)

return cases
