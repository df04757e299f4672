-- The list of cases, read by the guest, which runs them, and by the host, which judges them:
--   name
--   panels  the lcd.open options of each panel that must end up showing the scene, unharmed
--   run     what the guest does with them; it raises to fail. By default, it shows the scene
--   may_overrun  the bus has to be found out first, so only the end result counts
--   boot    which boot of the kernel it needs; by default "usual"
local board = require "spec.kernel.board"
local lcd = require "lcd"
local scene = require "spec.kernel.scene"
local wirings = require "spec.support.wirings"

local cases = {}

local function show(options)
  local display <close> = assert(lcd.open(options))
  scene.show(display)
end

local function add(name, options, run, boot)
  cases[#cases + 1] = { name = name, panels = { options }, run = run or show, boot = boot }
end

local function add_i2c(wiring)
  local bus_at = {
    [100000] = board.i2c.standard,
    [400000] = board.i2c.unpublished_400k,
    [1000000] = board.i2c.fast_1m,
  }
  local hz = wiring.options().i2c_hz
  add(wiring.name, wiring.options { i2c = bus_at[hz] })

  local function add_on(bus, what)
    local options = wiring.options { i2c = bus }
    options.i2c_hz = nil
    if wiring.chip == "st7036" and bus == board.i2c.eight_bytes_400k then
      options.vdd = 5 -- on less, it takes 300 kHz at most
    end
    add(wiring.name .. ": " .. what, options)
  end
  add_on(bus_at[hz], "its clock not given")
  if hz < 1000000 then
    add_on(board.i2c.eight_bytes_400k, "an adapter that takes 8 bytes")
    add_on(board.i2c.undeclared_limit, "an adapter that fails above 26 bytes")
    add_on(board.i2c.smbus_blocks, "SMBus only, with blocks")
    add_on(board.i2c.smbus_bytes, "SMBus only, with bytes")
    add_on(board.i2c.smbus_words, "SMBus only, with words")
  end
end

local function add_spi(wiring)
  local function add_with(what, extra)
    add(wiring.name .. ": " .. what, wiring.options(extra))
  end
  add(wiring.name, wiring.options())
  add_with("mode 3", { spi_mode = 3 })
  add_with("mode 3 asked of a mode 0 controller", { spi = board.spi.mode_0_only, spi_mode = 3 })
  add_with("a controller too fast to pace the bytes", { spi = board.spi.at_least_500k })
  add_with("a controller that runs faster than asked", { spi = board.spi.silently_1m })
  cases[#cases].may_overrun = true
  add(wiring.name .. ": a device left in another mode", wiring.options(), function(options)
    board.spoil_spi_mode()
    show(options)
  end)
  add(wiring.name .. ": a small bufsiz", wiring.options(), function(options)
    assert(board.read "/sys/module/spidev/parameters/bufsiz" == "32\n")
    show(options)
  end, "small_bufsiz")
end

local function read_then_show(options)
  local display <close> = assert(lcd.open(options))
  for _, byte in ipairs(options.pins.d0 and { 0x1B, 0xE4 } or { 0x33, 0x55, 0xCC }) do
    board.offer(options.pins, byte)
    local busy, address = display:chip():read_status()
    assert(busy == (byte >= 0x80) and address == byte & 0x7F, ("misread 0x%02X"):format(byte))
  end
  scene.show(display)
end

for _, wiring in ipairs(wirings) do
  local options = wiring.options()
  if options.i2c then
    add_i2c(wiring)
  elseif options.spi then
    add_spi(wiring)
  elseif options.timing == "busy" then
    add(wiring.name, options, function()
      board.play_busy_flag(options.pins)
      show(options)
    end)
  else
    add(wiring.name, options)
  end
  if options.pins and options.pins.rw and options.timing ~= "busy" then
    add(wiring.name .. ": reading", wiring.options(), read_then_show)
  end
end

add(
  "lines by name",
  { model = "st7032", pins = { rs = "GPIO25", cs = 8, sclk = 11, mosi = "GPIO10" } }
)
for _, chip in ipairs { 1, "gpiochip1", "/dev/gpiochip1", "/dev/header", "pinctrl-rp1" } do
  local options = { model = "st7036", spi = board.spi.usual, pins = { rs = 25 }, gpiochip = chip }
  add("gpiochip = " .. chip, options)
end

for _, list in ipairs { "error_cases", "keys_cases" } do
  for _, case in ipairs(require("spec.kernel." .. list)) do
    cases[#cases + 1] = case
  end
end

--- The cases whose names contain `filter`, each with the stem of its files for this libgpiod.
return function(gpiod, filter)
  local chosen = {}
  for index, case in ipairs(cases) do
    if case.name:find(filter, 1, true) then
      chosen[#chosen + 1] = setmetatable({
        stem = ("gpiod%s-%03d"):format(gpiod, index),
        boot = case.boot or "usual",
      }, { __index = case })
    end
  end
  return chosen
end
