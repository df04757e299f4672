--- A widget's rectangle of cells. Nothing drawn through it reaches a cell or dot outside.
local check = require "lcd.check"
local layout = require "lcd.widgets.layout"

---@class lcd.Region
---@field display lcd.Surface
---@field row integer
---@field col integer
---@field width integer
---@field height integer
---@field cell_width integer in dots
---@field cell_height integer
---@field canvas? lcd.Canvas once `use_canvas` has found one
local Region = {}
Region.__index = Region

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

---@param display lcd.Surface
---@param options lcd.Placement
---@param usual { width?: integer, height?: integer }
---@return lcd.Region
function Region.new(display, options, usual)
  local cols, rows = display:size()
  local self = setmetatable({ display = display }, Region)
  self.col, self.width = place("col", options.col, "width", options.width, usual.width, cols)
  self.row, self.height = place("row", options.row, "height", options.height, usual.height, rows)
  self.cell_width, self.cell_height = display:cell_size()
  return self
end

---@return lcd.Canvas? canvas if the panel has one
function Region:use_canvas()
  self.canvas = self.display:has "canvas" and self.display:canvas() or nil
  return self.canvas
end

--- Blanks the region's part of the canvas, and says where that is.
---@return integer x
---@return integer y
---@return integer width
---@return integer height
function Region:clear_dots()
  local x, y = (self.col - 1) * self.cell_width, (self.row - 1) * self.cell_height
  local width, height = self.width * self.cell_width, self.height * self.cell_height
  self.canvas:fill_rect(x, y, width, height, 0)
  return x, y, width, height
end

--- The rows that are on the glass now: double height takes the display's last one away.
---@return integer
function Region:rows_in_view()
  local _, rows = self.display:size()
  return math.min(self.height, rows - self.row + 1)
end

--- Replaces one of the rows in view.
---@param index integer
---@param cells string exactly as wide as the region
function Region:put(index, cells)
  -- Not chained: under autoflush, a call gives nil while the panel is unplugged.
  self.display:at(self.row + index - 1, self.col)
  self.display:write(cells)
end

--- Replaces every cell. Rows with no line are blank.
---@param lines string[] each with no line break
---@param align? lcd.Align
function Region:show(lines, align)
  for index = 1, self:rows_in_view() do
    self:put(index, layout.fill(self.display, lines[index] or "", self.col, self.width, align))
  end
end

return Region
