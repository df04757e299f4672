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

--- Claims the devices, starts the controller and blanks the glass.
---@param given lcd.Options
---@return lcd.Display? display
---@return string? message
---@return integer? errno
function lcd.open(given)
  if given == lcd then
    error("call lcd.open with a dot, not a colon", 2)
  end
  local preview = options.previewing()
  local config = check.blame_caller(options.complete, given, preview)
  local bus = config.bus or preview and core.preview(config.timing) or nil
  return core.open(config, bus)
end

local methods = core.display_methods

--- For a method written in Lua: raises at its caller's line unless `display` is open.
---@param display any
---@param method string
---@return table config
local function config_of(display, method)
  if type(display) ~= "userdata" then
    error(check.colon_advice(method), 3)
  end
  local open, result = pcall(core.config_of, display)
  return open and result or error(result, 3)
end

function methods.glyphs(display, pictures)
  local config = config_of(display, "glyphs")
  return glyphs.define(display, check.blame_caller(glyphs.prepare, config, pictures))
end

local set_segment = methods.icon

---@param icons? table<string, integer>
---@param which any
---@return integer
local function segment_of(icons, which)
  if type(which) ~= "string" then
    return check.value("the icon", which, check.integer(1, 80))
  elseif not icons then
    check.fail("this model names no icons, so %s needs a segment from 1 to 80", check.show(which))
  end
  return icons[which] or check.unknown("icon", which, icons)
end

function methods.icon(display, which, ...)
  local segment = check.blame_caller(segment_of, config_of(display, "icon").icons, which)
  local on = ...
  if on ~= nil or select("#", ...) == 0 then
    check.blame_caller(check.value, "the second argument", on, check.flag)
  end
  local drawn, message, errno = check.blame_caller(set_segment, display, segment, on)
  if not drawn then
    return nil, message, errno
  end
  return drawn
end

return lcd
