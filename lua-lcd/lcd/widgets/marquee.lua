--- One line that scrolls round if it is too long, and stands still if it is not.
local Strip = require "lcd.widgets.strip"
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local widget = require "lcd.widgets.widget"

---@class lcd.MarqueeOptions: lcd.Placement
---@field align? lcd.Align of a text that fits
---@field gap? string between the end and the next start; default four spaces
---@field pause? integer steps to rest at the start; default 3

---@class lcd.Marquee: lcd.Widget
---@field private align? lcd.Align
---@field private gap string
---@field private pause integer
---@field private text string
---@field private strip? lcd.Strip if it scrolls
---@field private steps integer since the text was set
local Marquee = widget.class "lcd.Marquee"

local OPTIONS = {
  align = kinds.ALIGN,
  gap = kinds.TEXT,
  height = check.one_of(1),
  pause = check.integer(0, 65536),
}

---@param display lcd.Surface
---@param options? lcd.MarqueeOptions
---@return lcd.Marquee
function Marquee.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local self = widget.new(Marquee, display, options, { height = 1 })
  self.align, self.pause = options.align, options.pause or Strip.PAUSE
  self.gap, self.text, self.steps = layout.one_line(options.gap or Strip.GAP), "", 0
  return self
end

---@return lcd.Marquee
function Marquee:draw()
  local region = self.region
  if not self.strip then
    region:show({ self.text }, self.align)
  elseif region:rows_in_view() == 1 then
    region:put(1, self.strip:view(self.steps, self.pause, region.col, region.width))
  end
  return self
end

--- A new text starts from its beginning; the same text goes on from where it is.
---@param text string|number
---@return lcd.Marquee
function Marquee:set(text)
  text = layout.one_line(kinds.argument("the text", text, kinds.TEXT))
  if text ~= self.text then
    local display, region = self.region.display, self.region
    local scrolls = layout.span(display, text, region.col) > region.width
    self.text, self.steps = text, 0
    self.strip = scrolls and Strip.new(display, text, self.gap) or nil
  end
  return self:draw()
end

--- Moves on by one character.
---@return lcd.Marquee
function Marquee:step()
  self.steps = self.steps + 1
  return self:draw()
end

return Marquee
