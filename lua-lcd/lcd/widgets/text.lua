--- A label or a paragraph: aligned, wrapped at words, and shown a page at a time.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.TextOptions: lcd.Placement
---@field align? lcd.Align
---@field wrap? boolean false cuts the text at the right edge instead

---@class lcd.Text: lcd.Widget
---@field private align? lcd.Align
---@field private wraps boolean
---@field private text string
---@field private lines string[]
---@field private top integer
local Text = widget.class "lcd.Text"

local OPTIONS = { align = kinds.ALIGN, wrap = check.flag }

---@param display lcd.Surface
---@param options? lcd.TextOptions
---@return lcd.Text
function Text.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local self = widget.new(Text, display, options, { height = 1 })
  self.align, self.wraps = options.align, options.wrap ~= false
  self.text, self.lines, self.top = "", {}, 1
  return self
end

---@return lcd.Text
function Text:draw()
  local page = table.move(self.lines, self.top, self.top + self.region.height - 1, 1, {})
  self.region:show(page, self.align)
  return self
end

--- A new text starts on its first page.
---@param text string|number
---@return lcd.Text
function Text:set(text)
  text = kinds.argument("the text", text, kinds.TEXT)
  if text ~= self.text then
    local region = self.region
    local width = self.wraps and region.width or math.maxinteger
    self.text, self.lines, self.top = text, layout.wrap(region.display, text, region.col, width), 1
  end
  return self:draw()
end

--- Shows the next page, and after the last the first.
---@return lcd.Text
function Text:step()
  local following = self.top + self.region.height
  self.top = following <= #self.lines and following or 1
  return self:draw()
end

return Text
