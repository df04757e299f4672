--- A plot of the latest values, the newest on the right.
local blocks = require "lcd.widgets.blocks"
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local widget = require "lcd.widgets.widget"

---@class lcd.SparklineOptions: lcd.Placement
---@field min? number by default the least value in view
---@field max? number by default the greatest
---@field levels? 1|2|4|8 heights in a cell, each of which takes a slot; default 4

---@class lcd.Sparkline: lcd.Widget
---@field private min? number
---@field private max? number
---@field private levels integer
---@field private capacity integer
---@field private values number[]
local Sparkline = widget.class "lcd.Sparkline"

local OPTIONS = { min = kinds.LIMIT, max = kinds.LIMIT, levels = check.one_of(1, 2, 4, 8) }

--- On a canvas.
local DOTS_PER_VALUE = 2

---@param display lcd.Surface
---@param options? lcd.SparklineOptions
---@return lcd.Sparkline
function Sparkline.new(display, options)
  options = widget.options(display, options, OPTIONS)
  widget.check_range(options.min, options.max)
  local self = widget.new(Sparkline, display, options, { height = 1 })
  self.min, self.max, self.values = options.min, options.max, {}
  self.levels = options.levels or 4
  local region = self.region
  local dots = region.width * region.cell_width
  self.capacity = region:use_canvas() and dots // DOTS_PER_VALUE or region.width
  return self
end

--- For each place from the left, its height as 0 to 1, or false where there is no value.
---@private
---@return (number|false)[]
function Sparkline:shares()
  local least, greatest = math.huge, -math.huge
  for _, value in ipairs(self.values) do
    if math.abs(value + 0.0) < math.huge then
      least, greatest = math.min(least, value), math.max(greatest, value)
    end
  end
  local min = self.min or math.min(least, self.max or least)
  local max = self.max or math.max(greatest, min)
  local shares = {}
  for place = 1, self.capacity do
    local value = self.values[place - self.capacity + #self.values]
    shares[place] = value ~= nil and value == value and widget.share(value, min, max)
  end
  return shares
end

--- A line, shaded below.
---@param region lcd.Region
---@param shares (number|false)[]
local function draw_dots(region, shares)
  local left, top, _, height = region:clear_dots()
  local canvas, bottom, previous = assert(region.canvas), top + height - 2, nil
  for place, share in ipairs(shares) do
    local x = left + place * DOTS_PER_VALUE - 1
    local y = share and bottom - math.floor(share * (height - 3) + 0.5)
    if y then
      canvas:line(previous and x - DOTS_PER_VALUE or x, previous or y, x, y)
      for shade = bottom - place % 2 * 2, y + 2, -4 do
        canvas:pixel(x, shade)
      end
    end
    previous = y
  end
end

---@return lcd.Sparkline
function Sparkline:draw()
  local region, shares = self.region, self:shares()
  if region.canvas then
    draw_dots(region, shares)
    return self
  end
  -- The lowest value keeps one level, which tells it from a gap.
  local heights, steps = {}, region.height * self.levels - 1
  for place, share in ipairs(shares) do
    local level = share and 1 + math.floor(share * steps + 0.5) or 0
    heights[place] = level * blocks.CELL_HEIGHT // self.levels
  end
  region:show(blocks.upright(heights, region.height))
  return self
end

--- Adds a value on the right. NaN leaves a gap.
---@param value number
---@return lcd.Sparkline
function Sparkline:push(value)
  table.insert(self.values, kinds.argument("the value", value, kinds.NUMBER))
  if #self.values > self.capacity then
    table.remove(self.values, 1)
  end
  return self:draw()
end

--- Replaces the values with as many of the last of a list as fit.
---@param values number[]
---@return lcd.Sparkline
function Sparkline:set(values)
  values = check.blame_caller(kinds.list, "values", values, kinds.NUMBER, 0)
  self.values = table.move(values, math.max(1, #values - self.capacity + 1), #values, 1, {})
  return self:draw()
end

return Sparkline
