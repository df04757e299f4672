--- Works out from the options how a panel is connected.
local backpacks = require "lcd.backpacks"
local check = require "lcd.check"
local misnomers = require "lcd.misnomers"

local wiring = {}

local LOW_DATA, HIGH_DATA = "d0 d1 d2 d3", "d4 d5 d6 d7"
local ALL_PINS =
  table.concat({ "rs rw e e2", LOW_DATA, HIGH_DATA, "cs sclk mosi reset backlight" }, " ")

---@param names string
---@param kind lcd.Kind
---@return table<string, lcd.Kind>
local function each_is(names, kind)
  local kinds = {}
  for name in names:gmatch "%S+" do
    kinds[name] = kind
  end
  return kinds
end

local PINS = each_is(ALL_PINS, check.either(check.integer(0, 65535), check.text("a line name", 31)))

local EXPANDER_OUTPUTS = "rs rw e e2 backlight red green blue " .. HIGH_DATA
local EXPANDER_FIELDS = each_is(EXPANDER_OUTPUTS, check.integer(0, 15))
EXPANDER_FIELDS.chip = check.one_of("pcf8574", "mcp23008", "mcp23017")
EXPANDER_FIELDS.backlight_active_low = check.flag
EXPANDER_FIELDS.color_active_low = check.flag

local ADVICE = {
  i2c = "i2c = 1",
  spi = 'spi = "/dev/spidev0.0", pins = { %s }',
}

--- Checks that `pins` has all the needed names and no others, and that no two share a line.
---@param pins table<string, any>
---@param what string
---@param needed string
---@param optional string
---@param prefix string
local function check_pins(pins, what, needed, optional, prefix)
  for name in needed:gmatch "%S+" do
    if not pins[name] then
      check.fail("%s needs %s%s", what, prefix, name)
    end
  end
  local allowed, user_of = each_is(needed .. " " .. optional, check.flag), {}
  for name in (ALL_PINS .. " red green blue"):gmatch "%S+" do
    local line = pins[name]
    if line and not allowed[name] then
      check.fail("%s has no use for %s%s", what, prefix, name)
    elseif line and user_of[line] then
      check.fail("%s%s and %s%s are both %s", prefix, user_of[line], prefix, name, check.show(line))
    elseif line then
      user_of[line] = name
    end
  end
end

---@param pins table<string, any>
---@param names string
---@return boolean
local function has_any(pins, names)
  for name in names:gmatch "%S+" do
    if pins[name] then
      return true
    end
  end
  return false
end

---@param options table
---@return string? kind
local function kind_of(options)
  if options.i2c and options.spi then
    check.fail "give i2c or spi, not both"
  end
  local pins = options.pins or {}
  return options.i2c and "i2c"
    or options.spi and "spi"
    or has_any(pins, LOW_DATA) and "8bit"
    or has_any(pins, "e rw " .. HIGH_DATA) and "4bit"
    or has_any(pins, "sclk mosi") and "serial"
    or nil
end

--- With nothing real to open, the model's usual bus will do.
---@param config table
---@param given table
---@return string kind
local function assume_usual(config, given)
  if given.expander or given.address or given.i2c_hz or config.usual == "i2c" then
    config.i2c = 1
    return "i2c"
  end
  config.spi = "/dev/spidev0.0"
  local name, line = "rs", 25
  if config.controller.sync_bytes then
    name, line = "cs", 22
  end
  config.pins[name] = config.pins[name] or line
  return "spi"
end

---@param map table
local function check_ports(map)
  for name in EXPANDER_OUTPUTS:gmatch "%S+" do
    if map[name] and map.chip ~= "mcp23017" then
      check.value("expander." .. name, map[name], check.integer(0, 7))
    end
  end
  for name in ("rw e e2 " .. HIGH_DATA):gmatch "%S+" do
    if map[name] and map[name] // 8 ~= map.rs // 8 then
      check.fail("expander.%s must be on the port of expander.rs: bits 0 to 7, or 8 to 15", name)
    end
  end
end

---@param config table
---@param strobes string the enable lines
local function complete_expander(config, strobes)
  local map = config.expander or "pcf8574"
  if type(map) == "string" then
    map = backpacks[map:lower()] or check.unknown("expander", map, backpacks, misnomers.expander)
  end
  map = check.fields(map, EXPANDER_FIELDS, "expander field", "expander.")
  check_pins(
    map,
    "this panel",
    ("rs %s %s"):format(strobes, HIGH_DATA),
    "rw backlight red green blue",
    "expander."
  )
  check_ports(map)
  config.wiring, config.expander = "expander", map
  config.address = config.address or ((map.chip or "pcf8574") == "pcf8574" and 0x27 or 0x20)
end

---@param bus integer|string
---@return string
local function i2c_path(bus)
  return tostring(bus):find "^%d+$" and "/dev/i2c-" .. bus or tostring(bus)
end

---@param config table
---@param given table
---@param strobes string
local function complete_i2c(config, given, strobes)
  local controller = config.controller
  config.device = i2c_path(config.i2c)
  if config.expander and not controller.parallel then
    check.fail("the %s has I2C of its own, and takes no expander", controller.title)
  elseif config.expander or not (controller.i2c_max_hz or controller.serial) then
    if given.expander and (controller.i2c_max_hz or controller.serial) then
      config.address = given.address -- the model's is that of the chip's own interface
    end
    complete_expander(config, strobes)
  elseif not controller.i2c_max_hz then
    check.fail(
      "the %s has no I2C interface: use spi or pins, or name its expander",
      controller.title
    )
  elseif (config.i2c_hz or 0) > controller.i2c_max_hz then
    check.fail(
      "the %s takes i2c_hz up to %d, not %d",
      controller.title,
      controller.i2c_max_hz,
      config.i2c_hz
    )
  end
  check_pins(config.pins, "I2C", "", "reset backlight", "pins.")
end

---@param config table
local function complete_serial(config)
  local what = config.spi and "SPI" or "bit-banged serial"
  if not config.controller.serial then
    check.fail(
      "the %s has no %s interface: use pins for parallel, or i2c for a backpack",
      config.controller.title,
      what
    )
  end
  local needed = config.spi and "" or "sclk mosi"
  if not config.controller.sync_bytes then
    -- An ST703x finds the start of a byte by the fall of its select, so that cannot be tied low.
    needed = needed .. (config.spi and " rs" or " rs cs")
  end
  check_pins(config.pins, what, needed, "cs reset backlight", "pins.")
  config.device = config.spi
  config.spi_hz = config.spi_hz or 1000000
end

local BUS_OF_OPTION = {
  address = "i2c",
  i2c_hz = "i2c",
  ignore_nak = "i2c",
  expander = "i2c",
  spi_hz = "spi",
  spi_mode = "spi",
}

--- Advice for a pin that was given as an option of its own.
---@param typed string
---@return string? advice
function wiring.advise_on_stray_pin(typed)
  return PINS[typed] and ("a GPIO line goes in pins, as in pins = { %s = 25 }"):format(typed)
end

--- Sets `wiring`, `device`, `pins` and `expander` in `config`.
---@param config table the model's defaults, with the given options over them
---@param given table
---@param model table
---@param fake boolean
function wiring.complete(config, given, model, fake)
  local kind = kind_of(given)
  config.pins = {}
  if kind and kind ~= kind_of(model) then
    config.i2c, config.spi = given.i2c, given.spi
  else
    config.pins = check.fields(model.pins or {}, PINS, "pin", "pins.")
  end
  for name, line in pairs(check.fields(given.pins or {}, PINS, "pin", "pins.", misnomers.pin)) do
    config.pins[name] = line
  end
  kind = kind_of(config) or fake and assume_usual(config, given) or nil
  if not kind then
    local example =
      ADVICE[config.usual]:format(config.controller.sync_bytes and "cs = 22" or "rs = 25")
    check.fail("say how the panel is wired, with i2c, spi or pins; usually: %s", example)
  end
  for option, bus in pairs(BUS_OF_OPTION) do
    if given[option] and bus ~= kind then
      check.fail("%s goes with %s", option, bus)
    end
  end

  local strobes = config.chip_rows == 4 and config.chip_cols > 20 and "e e2" or "e"
  config.wiring = kind
  if kind ~= "i2c" then
    config.expander = nil
  end
  if kind == "i2c" then
    complete_i2c(config, given, strobes)
  elseif not config.controller.parallel then
    check.fail("the %s has only I2C: give i2c = 1", config.controller.title)
  elseif kind == "spi" or kind == "serial" then
    complete_serial(config)
  elseif kind == "8bit" and not has_any(config.pins, HIGH_DATA) then
    check.fail "four data lines go to the panel's D4 to D7: give pins.d4 to pins.d7"
  else
    local data = kind == "8bit" and LOW_DATA .. " " .. HIGH_DATA or HIGH_DATA
    local what = ("this panel on %s data lines"):format(kind:sub(1, 1))
    check_pins(config.pins, what, ("rs %s %s"):format(strobes, data), "rw reset backlight", "pins.")
  end
  if config.pins.reset and not config.controller.reset_pin then
    check.fail("the %s has no reset pin", config.controller.title)
  elseif config.rom == config.controller.eight_bit_rom and kind ~= "8bit" then
    check.fail(
      'the %s takes rom = "%s" only on eight data lines',
      config.controller.title,
      config.rom
    )
  end
  config.busy_flag = config.timing == "busy"
  if config.busy_flag and not config.pins.rw then
    check.fail 'timing = "busy" needs a parallel bus on GPIO lines, with pins.rw'
  end
  config.gpiochip = config.gpiochip and tostring(config.gpiochip)
end

--- Sets the I2C buses of the chips beside the controller: `side_device` for the light's, and
--- `keypad_device` for the keys'.
---@param config table
function wiring.complete_side_bus(config)
  if config.board or config.light_chip then
    config.keypad_device = i2c_path(config.i2c or 1) -- 1 is a Raspberry Pi's header
    config.side_device = config.side_i2c and i2c_path(config.side_i2c) or config.keypad_device
  end
end

return wiring
