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

--- On a canvas, a bar of at least this many dots across has a blank line within its outline.
local ROOMY = 7

---@param display lcd.Surface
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
  -- A horizontal bar is about as high as the letters beside it.
  local top = region.cell_height >= 12 and region.cell_height * 3 // 16 or 0
  local side = vertical and 0 or 1
  top = vertical and 1 or top
  x, y, width, height = x + side, y + top, width - side - 1, height - top - math.max(top, 1)
  region.canvas:rect(x, y, width, height)
  local border = (vertical and width or height) >= ROOMY and 2 or 1
  x, y = x + border, y + border
  width, height = math.max(0, width - 2 * border), math.max(0, height - 2 * border)
  if vertical then
    local dots = dots_of(share, height)
    region.canvas:fill_rect(x, y + height - dots, width, dots)
  else
    region.canvas:fill_rect(x, y, dots_of(share, width), height)
  end
end

--- Each block takes one cell, so a bar needs no measuring: a spectrum draws dozens in a frame.
---@return lcd.Bar
function Bar:draw()
  local region, share = self.region, widget.share(self.value, self.min, self.max)
  local width, height = region.width, region.height
  if region.canvas then
    draw_dots(region, share, self.vertical)
  elseif self.vertical then
    local dots = dots_of(share, height * blocks.CELL_HEIGHT)
    for index = 1, region:rows_in_view() do
      local cell = blocks.rising(dots, height - index)
      region:put(index, width == 1 and cell or cell:rep(width))
    end
  else
    local cells = blocks.across(dots_of(share, width * blocks.CELL_WIDTH), width)
    for index = 1, region:rows_in_view() do
      region:put(index, cells)
    end
  end
  return self
end

--- A value out of range is clamped, and NaN gives an empty bar.
---@param value number
---@return lcd.Bar
function Bar:set(value)
  self.value = kinds.argument("the value", value, kinds.NUMBER)
  return self:draw()
end

return Bar
