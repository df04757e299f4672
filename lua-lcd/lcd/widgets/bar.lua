--- A horizontal or vertical bar that moves one dot at a time.
local blocks = require "lcd.widgets.blocks"
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local widget = require "lcd.widgets.widget"

---@class lcd.BarOptions: lcd.Placement
---@field min? number default 0
---@field max? number default 1
---@field vertical? boolean

---@class lcd.Bar: lcd.Widget
---@field private min number
---@field private max number
---@field private value number
---@field private vertical? boolean
local Bar = widget.class "lcd.Bar"

local OPTIONS = { min = kinds.LIMIT, max = kinds.LIMIT, vertical = check.flag }

--- On a canvas: the outline and the blank line within it.
local BORDER = 2

---@param display lcd.Display
---@param options? lcd.BarOptions
---@return lcd.Bar
function Bar.new(display, options)
  options = widget.options(display, options, OPTIONS)
  local usual = options.vertical and { width = 1 } or { height = 1 }
  local self = widget.new(Bar, display, options, usual)
  self.min, self.max, self.vertical = options.min or 0, options.max or 1, options.vertical
  widget.check_range(self.min, self.max)
  self.value = self.min
  self.region:use_canvas()
  return self
end

---@param share number
---@param length integer
---@return integer
local function dots_of(share, length)
  return math.floor(share * length + 0.5)
end

---@param region lcd.Region
---@param share number
---@param vertical? boolean
local function draw_dots(region, share, vertical)
  local x, y, width, height = region:clear_dots()
  local side, top = vertical and 0 or 1, vertical and 1 or 3
  x, y, width, height = x + side, y + top, width - side - 1, height - 2 * top
  region.canvas:rect(x, y, width, height)
  x, y, width, height = x + BORDER, y + BORDER, width - 2 * BORDER, height - 2 * BORDER
  if vertical then
    local dots = dots_of(share, height)
    region.canvas:fill_rect(x, y + height - dots, width, dots)
  else
    region.canvas:fill_rect(x, y, dots_of(share, width), height)
  end
end

---@param value any
---@param count integer
---@return any[]
local function repeated(value, count)
  local list = {}
  for index = 1, count do
    list[index] = value
  end
  return list
end

---@return lcd.Bar
function Bar:draw()
  local region, share = self.region, widget.share(self.value, self.min, self.max)
  if region.canvas then
    draw_dots(region, share, self.vertical)
  elseif self.vertical then
    local dots = dots_of(share, region.height * blocks.CELL_HEIGHT)
    region:show(blocks.upright(repeated(dots, region.width), region.height))
  else
    local dots = dots_of(share, region.width * blocks.CELL_WIDTH)
    region:show(repeated(blocks.across(dots), region.height))
  end
  return self
end

--- A value out of range is clamped, and NaN gives an empty bar.
---@param value number
---@return lcd.Bar
function Bar:set(value)
  self.value = check.blame_caller(check.value, "the value", value, kinds.NUMBER)
  return self:draw()
end

return Bar
