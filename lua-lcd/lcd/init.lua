--- Small LCDs on Linux boards: the ST7032, ST7036, ST7920 and HD44780 over I2C, SPI and GPIO.
local check = require "lcd.check"
local core = require "lcd.core"
local glyphs = require "lcd.glyphs"
local models = require "lcd.models"
local options = require "lcd.options"

---@class lcd
local lcd = {
  canvas = core.canvas,
  fake = core.fake,
  features = core.features,
  font = core.font,
  image = core.image,
  models = models,
  now = core.now,
  sleep = core.sleep,
}

---@return boolean
local function previewing()
  local setting = os.getenv "LCD_PREVIEW"
  return setting ~= nil and setting ~= "" and setting ~= "0"
end

--- Claims the devices, starts the controller and blanks the glass.
---@param given lcd.Options
---@return lcd.Display? display
---@return string? message
---@return integer? errno
function lcd.open(given)
  local preview = previewing()
  local config = check.blame_caller(options.complete, given, preview)
  local bus = config.bus or preview and core.preview(config.timing) or nil
  return core.open(config, bus)
end

local methods = core.display_methods

function methods.glyphs(display, pictures)
  return glyphs.define(display, check.blame_caller(glyphs.prepare, display, pictures))
end

local set_segment = methods.icon

---@param display lcd.Display
---@param name string
---@return integer
local function segment_named(display, name)
  local icons = core.config_of(display).icons
  if not icons then
    check.fail("this model names no icons, so %s needs a segment from 1 to 80", check.show(name))
  end
  return icons[name] or check.unknown("icon", name, icons)
end

function methods.icon(display, which, on)
  if type(which) == "string" then
    which = check.blame_caller(segment_named, display, which)
  end
  return set_segment(display, which, on)
end

return lcd
