--- Small LCDs on Linux boards: the ST7032, ST7036, ST7920 and HD44780 over I2C, SPI and GPIO.
local check = require "lcd.check"
local core = require "lcd.core"
local models = require "lcd.models"
local options = require "lcd.options"

require "lcd.methods"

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
  version = require "lcd.version",
}

local ON_FIRST_USE = { scheduler = "lcd.scheduler", widgets = "lcd.widgets" }

setmetatable(lcd, {
  __index = function(_, name)
    return ON_FIRST_USE[name] and (require(ON_FIRST_USE[name]))
  end,
})

local EBUSY = 16
local RETRY_SECONDS = 0.01

--- Claims the devices, starts the controller and blanks the glass.
---@param given lcd.Options
---@return lcd.Display? display
---@return string? message
---@return integer? errno
local function open(given)
  if given == lcd then
    error("call lcd.open with a dot, not a colon", 2)
  end
  local preview = options.previewing()
  local config = check.blame_caller(options.complete, given, preview)
  if config.failure then
    return nil, config.failure[1], config.failure[2]
  elseif preview and not config.bus then
    config.bus, config.previewed = core.preview(config.timing), true
  end
  local deadline = core.now() + (config.wait or 0)
  while true do
    local display, message, errno = core.open(config, config.bus)
    if display then
      if config.bus then
        core.fake_attached(config.bus, config, given)
      end
      return display
    elseif errno ~= EBUSY or core.now() >= deadline then
      return nil, message, errno
    end
    core.sleep(RETRY_SECONDS)
  end
end

lcd.open = open

return lcd
