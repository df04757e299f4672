--- What all widgets share: their options, their region, and `clear`.
local Region = require "lcd.widgets.region"
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"

local widget = {}

--- Where a widget stands, in cells.
---@class lcd.Placement
---@field row? integer default 1
---@field col? integer default 1
---@field width? integer
---@field height? integer

---@class lcd.Widget
---@field protected region lcd.Region
---@field draw fun<Self>(self: Self): Self paints it again, as after `d:clear()`
---@field clear fun<Self>(self: Self): Self blanks its region, and keeps its content

---@param min? number
---@param max? number
function widget.check_range(min, max)
  if min and max and min >= max then
    check.fail("min (%s) must be less than max (%s)", min, max)
  end
end

--- Where a value lies from `min` to `max`, as 0 to 1. NaN gives 0.
---@param value number
---@param min number
---@param max number
---@return number
function widget.share(value, min, max)
  local share = (value + 0.0 - min) / (max + 0.0 - min)
  return share > 0 and math.min(share, 1) or 0
end

---@param self { region: lcd.Region }
---@return table self
local function clear(self)
  self.region:show {}
  if self.region.canvas then
    self.region:clear_dots()
  end
  return self
end

---@param name string
---@return table class
function widget.class(name)
  local class = { __name = name, clear = clear }
  class.__index = class
  return class
end

--- Checks the display and the options, which may be those of `own` and of a placement.
---@param display lcd.Surface
---@param options? table
---@param own table<string, lcd.Kind>
---@return table options
function widget.options(display, options, own)
  local all = { row = kinds.NUMBER, col = kinds.NUMBER }
  all.width, all.height = kinds.NUMBER, kinds.NUMBER
  for name, kind in pairs(own) do
    all[name] = kind
  end
  check.value("the first argument", display, kinds.DISPLAY)
  options = check.value("the options", options == nil and {} or options, kinds.TABLE)
  return check.fields(options, all, "option")
end

---@param class table
---@param display lcd.Surface
---@param options table from `widget.options`
---@param usual { width?: integer, height?: integer } a size left out reaches the display's edge
---@return table
function widget.new(class, display, options, usual)
  return setmetatable({ region = Region.new(display, options, usual) }, class)
end

return widget
