--- The options of `lcd.open` as text, the same on the command line and in a config file. Their
--- ranges are the library's to check.
local check = require "lcd.check"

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
  { "rom", "NAME", "Character ROM; `lcdctl rom` finds it." },
  { "cgram", "N", "Number of glyph slots." },
  { "timing", "HOW", "safe, fast, or a factor for the waits." },
  { "refresh", "SECONDS", "Repaint this often, to heal noise." },
  { "autoflush", false, "Flush after each drawing call." },
  { "keep", false, "Leave what is not drawn; --no-keep resets first." },
  { "preview", false, "Draw in the terminal; touch no device." },
}

--- By name: true for a switch, false for an option with a value.
---@type table<string, boolean>
settings.is_switch = {}
for _, setting in ipairs(settings.list) do
  settings.is_switch[setting[1]] = not setting[2]
end

local TAKES_LIST = { pins = true, expander = true, model = true }
local TRUTH = { ["true"] = true, yes = true, on = true, ["false"] = false, no = false, off = false }

---@param text string
---@return string
function settings.trim(text)
  local first = text:find "%S"
  return first and text:match(".*%S", first) or ""
end

---@param text string
---@return string? inside nil if the text is not in quotes
local function unquote(text)
  return text:match '^"(.*)"$' or text:match "^'(.*)'$"
end

---@param text string
---@return string|number|boolean
local function scalar(text)
  text = settings.trim(text)
  local truth = TRUTH[text:lower()]
  if truth ~= nil then
    return truth
  end
  return unquote(text) or tonumber(text) or text
end

---@param name string
---@param text string
---@return table
local function list(name, text)
  local fields = {}
  for item in text:gmatch "[^,]+" do
    local key, value = item:match "^%s*([%w_]+)%s*=([^=]*)$"
    if not key and item:find "%S" or key and not value:find "%S" then
      check.fail("%s takes a list such as rs=25,reset=12, not %s", name, check.show(text))
    elseif key and fields[key:lower()] ~= nil then
      check.fail("%s has %s twice", name, check.show(key))
    elseif key then
      fields[key:lower()] = scalar(value)
    end
  end
  return fields
end

--- Raises if the text cannot be a value of that option.
---@param name string
---@param text string
---@return any
function settings.parse(name, text)
  if name == "pins" or TAKES_LIST[name] and text:find "=" then
    local whole = settings.trim(text)
    return list(name, whole:match "^{(.*)}$" or unquote(whole) or whole)
  end
  if name == "model" then
    local whole = settings.trim(text)
    return unquote(whole) or whole
  end
  -- No other option takes a number or a truth as text, but for the name of a GPIO chip.
  local value = scalar(name ~= "gpiochip" and unquote(settings.trim(text)) or text)
  if settings.is_switch[name] and type(value) ~= "boolean" then
    check.fail("%s must be true or false, not %s", name, check.show(value))
  elseif name == "address" and type(value) == "string" and value:find "^%x%x$" then
    check.fail("write a hexadecimal address as 0x%s", value)
  end
  return value
end

--- Sets an option. Lists add up, so that one pin can be changed alone.
---@param options table
---@param name string
---@param value any
function settings.put(options, name, value)
  if type(value) == "table" and type(options[name]) == "table" then
    for key, field in pairs(value) do
      options[name][key] = field
    end
  else
    options[name] = value
  end
end

return settings
