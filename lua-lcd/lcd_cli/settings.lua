--- The options of `lcd.open` as text, the same on the command line and in a config file. Their
--- ranges are the library's to check.
local check = require "lcd.check"
local list = require "lcd_cli.list"

local settings = {}

--- Name, what its value is called, and help. One with no value is a switch.
---@type { [1]: string, [2]: string|false, [3]: string }[]
settings.list = {
  { "model", "NAME", "The panel; `lcdctl models` lists them." },
  { "i2c", "BUS", "I2C bus: a number or a path." },
  { "spi", "PATH", "SPI device, such as /dev/spidev0.0." },
  { "pins", "LIST", "GPIO lines, such as rs=25,reset=12." },
  { "vdd", "VOLTS", "The panel's supply (3.3). Give it for 5 V!" },
  { "address", "N", "I2C address, such as 0x3E." },
  { "expander", "NAME", "I2C backpack: a name, or bits as rs=0,e=2,..." },
  { "i2c_hz", "HZ", "The bus's clock, where Linux does not tell." },
  { "ignore_nak", false, "Go on without an I2C acknowledge." },
  { "spi_hz", "HZ", "Highest SPI clock." },
  { "spi_mode", "N", "0 or 3." },
  { "gpiochip", "CHIP", "Path, number or label." },
  { "cols", "N", "Width in cells." },
  { "rows", "N", "Height in cells." },
  { "width", "N", "Width in dots (ST7920)." },
  { "height", "N", "Height in dots (ST7920)." },
  { "split", false, "One row that is wired as two halves." },
  { "contrast", "N", "0 to 63; `lcdctl contrast` finds it." },
  { "booster", false, "The voltage booster." },
  { "follower", "N", "The follower's ratio, 0 to 7, or false." },
  { "bias", "RATIO", "1/4 or 1/5." },
  { "oscillator", "N", "0 to 7 (ST7032)." },
  { "extended", false, "--no-extended is for glass with EXT high." },
  { "reverse_segments", false, "Count the icons from the other end." },
  {
    "rom",
    "NAME",
    "Character ROM; `lcdctl rom` finds it. Or your own codes, as base=a00,ä=0xE1.",
  },
  { "romanize", false, "Spell in Latin letters what would show as ?." },
  { "font", "FONT", "rom, small, or a font file (ST7920)." },
  { "rotate", "DEGREES", "0 or 180 (ST7920)." },
  { "backlight", "LEVEL", "on, off, or 0 to 1, from the first byte on." },
  { "light", "LIST", "What drives the light, such as pin=18,active_low=true or pwm=0,channel=0." },
  { "keys", "LIST", "Buttons and knobs, such as select=5,encoder.a=17,encoder.b=27." },
  { "cgram", "N", "Number of glyph slots." },
  { "timing", "HOW", "safe, fast, busy, or a factor for the waits." },
  { "refresh", "SECONDS", "Repaint this often, to heal noise." },
  { "autoflush", false, "Flush after each drawing call." },
  { "keep", false, "Leave what is not drawn; --no-keep resets first." },
  { "wait", "SECONDS", "For a busy panel, or a server that is starting (5)." },
  { "server", "ADDRESS", "[HOST:]PORT of `lcdctl serve`, or off." },
  { "preview", false, "Draw in the terminal; touch no device." },
}

--- By name: true for a switch, false for an option with a value.
---@type table<string, boolean>
settings.is_switch = {}
for _, setting in ipairs(settings.list) do
  settings.is_switch[setting[1]] = not setting[2]
end

--- The options that may be a list, each with an example.
---@type table<string, string>
settings.lists = {
  expander = "rs=0,e=2,d4=4",
  keys = "select=5,encoder.a=17,encoder.b=27",
  light = "pin=18,active_low=true",
  model = "chip=hd44780,cols=20",
  pins = "rs=25,reset=12",
  rom = "base=a00,ä=0xE1",
}

local ONLY_LIST = { keys = true, light = true, pins = true }
local ONLY_TEXT = { font = true, model = true }
local TRUTH = { ["true"] = true, yes = true, on = true, ["false"] = false, no = false, off = false }

-- Units that may follow a number, each with its power of ten.
local HERTZ = { hz = 0, k = 3, khz = 3, mhz = 6 }
local SECONDS = { s = 0, sec = 0, second = 0, seconds = 0, ms = -3 }
local UNITS = {
  backlight = { ["%"] = -2 },
  i2c_hz = HERTZ,
  refresh = SECONDS,
  rotate = { ["°"] = 0, deg = 0, degrees = 0 },
  spi_hz = HERTZ,
  vdd = { v = 0, volt = 0, volts = 0, mv = -3 },
  wait = SECONDS,
}

---@param text string
---@return string|number|boolean
local function scalar(text)
  text = list.trim(text)
  local truth = TRUTH[text:lower()]
  if truth ~= nil then
    return truth
  end
  return list.unquote(text) or tonumber(text) or text
end

---@param text string such as "5V", "3V3" or "400 kHz"
---@param units table<string, integer>
---@return number?
local function quantity(text, units)
  local digits, unit = text:lower():gsub("^(%d)v(%d)$", "%1.%2v"):match "^([%d.]+) *(.*)$"
  local number = units[unit] and tonumber(digits .. "e" .. units[unit])
  return number and (math.tointeger(number) or number)
end

--- Letter case counts only in the characters of a ROM and in the names that keys are given.
---@param name string
---@param typed string
---@param depth integer
---@return string
local function field_name(name, typed, depth)
  local plain = typed:lower():gsub("%-", "_")
  if name == "rom" then
    local code = tonumber(plain:match "^u%+(%x%x%x%x%x?)$" or "", 16)
    return code and utf8.char(code) or plain == "base" and plain or typed
  end
  local is_key = name == "keys" and depth == 1 and plain ~= "encoder" and plain ~= "evdev"
  return is_key and typed or plain
end

--- Raises if the text cannot be a value of that option.
---@param name string
---@param text string
---@return any
function settings.parse(name, text)
  if ONLY_LIST[name] or settings.lists[name] and text:find "=" then
    return list.parse(text, {
      name = name,
      example = settings.lists[name],
      scalar = scalar,
      key = function(typed, depth)
        return field_name(name, typed, depth)
      end,
    })
  end
  text = list.trim(text)
  if ONLY_TEXT[name] then
    return list.unquote(text) or text
  end
  -- No other option takes a number or a truth as text, but for the name of a GPIO chip.
  local value = scalar(name ~= "gpiochip" and list.unquote(text) or text)
  if settings.is_switch[name] and type(value) ~= "boolean" then
    check.fail("%s must be true or false, not %s", name, check.show(value))
  elseif name == "address" and type(value) == "string" and value:find "^%x%x$" then
    check.fail("write a hexadecimal address as 0x%s", value)
  end
  return UNITS[name] and type(value) == "string" and quantity(value, UNITS[name]) or value
end

--- Sets an option. Lists add up, so that one pin can be changed alone.
---@param options table
---@param name string
---@param value any
function settings.put(options, name, value)
  if type(value) == "table" and type(options[name]) == "table" then
    for key, field in pairs(value) do
      settings.put(options[name], key, field)
    end
  else
    options[name] = value
  end
end

return settings
