--- What all widgets share: their options, their region, and `clear`.
local Region = require "lcd.widgets.region"
local check = require "lcd.check"

local widget = {}

local LONGEST_TEXT = 65536

--- Where a widget stands, in cells.
---@class lcd.Placement
---@field row? integer default 1
---@field col? integer default 1
---@field width? integer
---@field height? integer

---@class lcd.Widget
---@field protected region lcd.Region
---@field draw fun(self: self): self paints it again, as after `d:clear()`
---@field clear fun(self: self): self blanks its region, and keeps its content

widget.ALIGN = check.one_of("left", "center", "right")
widget.COUNT = check.integer(1, 65536)
widget.FUNCTION = check.typed("function", "a function")
widget.LIMIT = check.number(-1e300, 1e300)
widget.NUMBER = check.typed("number", "a number")
widget.TABLE = check.typed("table", "a table")

---@type lcd.Kind
widget.DISPLAY = {
  wanted = "a display from lcd.open",
  accept = function(value)
    local indexed, measure = pcall(function()
      return value.measure
    end)
    return indexed and type(measure) == "function" and value or nil
  end,
}

---@type lcd.Kind
widget.TEXT = {
  wanted = ("a number or a string of up to %d bytes"):format(LONGEST_TEXT),
  accept = function(value)
    local text = type(value) == "number" and tostring(value) or value
    return type(text) == "string" and #text <= LONGEST_TEXT and text or nil
  end,
}

--- A copy of a list of `least` to 65536 items of one kind.
---@param name string
---@param list any
---@param kind lcd.Kind
---@param least integer
---@return any[]
function widget.list(name, list, kind, least)
  local copy = {}
  check.value(name, list, widget.TABLE)
  for index = 1, check.value("the length of " .. name, #list, check.integer(least, 65536)) do
    copy[index] = kind.accept(list[index])
    if copy[index] == nil then
      check.value(("%s[%d]"):format(name, index), list[index], kind)
    end
  end
  return copy
end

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

---@param self lcd.Widget
---@return lcd.Widget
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

--- Checks the display and the options, which may be those of `kinds` and of a placement.
---@param display lcd.Display
---@param options? table
---@param kinds table<string, lcd.Kind>
---@return table options
function widget.options(display, options, kinds)
  local all = { row = widget.NUMBER, col = widget.NUMBER }
  all.width, all.height = widget.NUMBER, widget.NUMBER
  for name, kind in pairs(kinds) do
    all[name] = kind
  end
  check.value("the first argument", display, widget.DISPLAY)
  options = check.value("the options", options == nil and {} or options, widget.TABLE)
  return check.fields(options, all, "option")
end

---@param class table
---@param display lcd.Display
---@param options table from `widget.options`
---@param usual { width?: integer, height?: integer } a size left out reaches the display's edge
---@return table
function widget.new(class, display, options, usual)
  return setmetatable({ region = Region.new(display, options, usual) }, class)
end

return widget
