--- A sign of life: shows its frames in turn.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.SpinnerOptions: lcd.Placement
---@field frames? string[] by default a turning line

---@class lcd.Spinner: lcd.Widget
---@field private frames string[]
---@field private index integer
local Spinner = widget.class "lcd.Spinner"

local OPTIONS = { frames = kinds.TABLE, height = check.one_of(1) }

---@param display lcd.Surface
---@param options? lcd.SpinnerOptions
---@return lcd.Spinner
function Spinner.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local frames = kinds.list("frames", options.frames or { "|", "/", "-", "\\" }, kinds.TEXT, 1)
  local widest = 1
  for index, frame in ipairs(frames) do
    frames[index] = layout.one_line(frame)
    widest = math.max(widest, layout.span(display, frames[index], options.col or 1))
  end
  local self = widget.new(Spinner, display, options, { width = widest, height = 1 })
  self.frames, self.index = frames, 1
  return self
end

---@return lcd.Spinner
function Spinner:draw()
  self.region:show { self.frames[self.index] }
  return self
end

--- Shows the next frame.
---@return lcd.Spinner
function Spinner:step()
  self.index = self.index % #self.frames + 1
  return self:draw()
end

return Spinner
