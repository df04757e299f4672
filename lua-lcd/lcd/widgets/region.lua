--- A widget's rectangle of cells. Nothing drawn through it reaches a cell or dot outside.
local check = require "lcd.check"
local layout = require "lcd.widgets.layout"

---@alias lcd.Align "left"|"center"|"right"

---@class lcd.Region
---@field display lcd.Display
---@field row integer
---@field col integer
---@field width integer
---@field height integer
---@field canvas? lcd.Canvas once `use_canvas` has found one
local Region = {}
Region.__index = Region

local CELL_WIDTH, CELL_HEIGHT = 8, 16

---@param name string
---@param start? integer
---@param size_name string
---@param size? integer
---@param usual_size? integer by default, all that is left
---@param limit integer
---@return integer start
---@return integer size
local function place(name, start, size_name, size, usual_size, limit)
  start = check.value(name, start or 1, check.integer(1, limit))
  local left = limit - start + 1
  local label = ("%s, from %s %d of %d,"):format(size_name, name, start, limit)
  size = size or math.min(usual_size or left, left)
  return start, check.value(label, size, check.integer(1, left))
end

---@param display lcd.Display
---@param options lcd.Placement
---@param usual { width?: integer, height?: integer }
---@return lcd.Region
function Region.new(display, options, usual)
  local cols, rows = display:size()
  local self = setmetatable({ display = display }, Region)
  self.col, self.width = place("col", options.col, "width", options.width, usual.width, cols)
  self.row, self.height = place("row", options.row, "height", options.height, usual.height, rows)
  return self
end

---@return lcd.Canvas? canvas on an ST7920
function Region:use_canvas()
  local has_one, canvas = pcall(self.display.canvas, self.display)
  self.canvas = has_one and canvas or nil
  return self.canvas
end

--- Blanks the region's part of the canvas, and says where that is.
---@return integer x
---@return integer y
---@return integer width
---@return integer height
function Region:clear_dots()
  local x, y = (self.col - 1) * CELL_WIDTH, (self.row - 1) * CELL_HEIGHT
  local width, height = self.width * CELL_WIDTH, self.height * CELL_HEIGHT
  self.canvas:fill_rect(x, y, width, height, 0)
  return x, y, width, height
end

--- The blank cells that go before something `used` cells wide.
---@param used integer
---@param align? lcd.Align
---@return integer
function Region:indent(used, align)
  local spare = self.width - used
  return align == "right" and spare or align == "center" and spare // 2 or 0
end

---@param text string
---@param align? lcd.Align
---@return string text exactly as wide as the region
function Region:fill(text, align)
  local display, col = self.display, self.col
  text = layout.clip(display, layout.one_line(text), col, self.width)
  local used = layout.span(display, text, col)
  local indent = self:indent(used, align)
  if layout.span(display, text, col + indent) ~= used then
    indent = indent - 1 -- keeps wide characters on the columns that they were measured for
  end
  return layout.indented(text, indent) .. (" "):rep(self.width - indent - used)
end

--- Replaces every cell. Rows with no line are blank.
---@param lines string[]
---@param align? lcd.Align
function Region:show(lines, align)
  local _, rows = self.display:size() -- double height may have taken a row away
  for index = 1, math.min(self.height, rows - self.row + 1) do
    -- Not chained: under autoflush, a call gives nil while the panel is unplugged.
    self.display:at(self.row + index - 1, self.col)
    self.display:write(self:fill(lines[index] or "", align))
  end
end

return Region
