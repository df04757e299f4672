--- Messages that scroll up as on a terminal, with a history to look back through.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.LogOptions: lcd.Placement
---@field history? integer lines to keep; default 100
---@field wrap? boolean false cuts a long line at the right edge instead

---@class lcd.Log: lcd.Widget
---@field private history integer
---@field private wraps boolean
---@field private lines string[] a ring: line n is at n % history
---@field private count integer of all lines so far
---@field private back integer lines between the view and the newest
local Log = widget.class "lcd.Log"

local OPTIONS = { history = kinds.COUNT, wrap = check.flag }
local LINES = check.integer(math.mininteger, math.maxinteger)
LINES.wanted = "a whole number"

---@param display lcd.Surface
---@param options? lcd.LogOptions
---@return lcd.Log
function Log.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local self = widget.new(Log, display, options, {})
  self.history = math.max(options.history or 100, self.region.height)
  self.wraps, self.lines, self.count, self.back = options.wrap ~= false, {}, 0, 0
  return self
end

---@return lcd.Log
function Log:draw()
  local view, last = {}, self.count - self.back
  for number = math.max(1, last - self.region.height + 1), last do
    view[#view + 1] = self.lines[number % self.history]
  end
  self.region:show(view)
  return self
end

--- Looks further back, or with a negative count forward, as far as there are lines.
---@param lines integer
---@return lcd.Log
function Log:scroll(lines)
  lines = kinds.argument("the count of lines", lines, LINES)
  local furthest = math.min(self.count, self.history) - self.region.height
  self.back = math.max(0, self.back + math.min(lines, furthest - self.back))
  return self:draw()
end

--- Adds a message on a new line. A view that is scrolled back stays on its lines.
---@param text string|number
---@return lcd.Log
function Log:push(text)
  text = kinds.argument("the text", text, kinds.TEXT)
  local display, col, width = self.region.display, self.region.col, self.region.width
  local lines = layout.wrap(display, text, col, self.wraps and width or math.maxinteger)
  for _, line in ipairs(lines) do
    self.count = self.count + 1
    self.lines[self.count % self.history] = layout.clip(display, line, col, width)
  end
  return self:scroll(self.back > 0 and #lines or 0)
end

return Log
