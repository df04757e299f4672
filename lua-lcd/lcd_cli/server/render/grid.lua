--- The cells of one frame, cut at the panel's edge, and how long they will stay right.
local pictures = require "lcd_cli.server.render.pictures"

---@class lcd_cli.Grid
---@field display lcd.Display
---@field cols integer
---@field rows integer
---@field cell_width integer
---@field frame integer
---@field lasts number frames until something moves; math.huge if nothing does
---@field cells (string|lcd_cli.Picture)[][] by row and column; "" continues a wide character
---@field private across lcd_cli.Picture[]
---@field private upright lcd_cli.Picture[]
---@field private work integer since the last break, in cells
---@field private take_break? fun()
local Grid = {}
Grid.__index = Grid

-- About a millisecond, and several times the work of a real screen, which is drawn in one piece.
local WORK_BETWEEN_BREAKS, WIDGET_WORK = 2048, 4

---@param display lcd.Display
---@param take_break? fun()
---@return lcd_cli.Grid
function Grid.new(display, take_break)
  local self = setmetatable({ display = display, cells = {}, take_break = take_break }, Grid)
  local width, height = display:cell_size()
  self.cols, self.rows = display:size()
  self.cell_width = width
  self.across, self.upright = pictures.bar(width, false), pictures.bar(height, true)
  for row = 1, self.rows do
    self.cells[row] = {}
  end
  return self
end

--- Blanks the cells for a new frame.
---@param frame integer
function Grid:start(frame)
  self.frame, self.lasts, self.work = frame, math.huge, 0
  for _, cells in ipairs(self.cells) do
    for col = 1, self.cols do
      cells[col] = " "
    end
  end
end

--- Comes before each widget, so that no screen keeps the server from its clients for long.
function Grid:pace()
  self.work = self.work + WIDGET_WORK
  if self.work > WORK_BETWEEN_BREAKS and self.take_break then
    self.work = 0
    self.take_break()
  end
end

--- Notes that something drawn will have moved after that many frames.
---@param frames number
function Grid:moves_in(frames)
  self.lasts = math.min(self.lasts, frames)
end

--- Sets a cell. What is left of a wide character that it hits goes blank.
---@param x integer
---@param y integer
---@param cell string|lcd_cli.Picture
function Grid:put(x, y, cell)
  self.work = self.work + 1
  local cells = self.cells[y]
  if not cells or not cells[x] then
    return
  end
  local first, last = x, x
  while cells[first] == "" do
    first = first - 1
  end
  while cells[last + 1] == "" do
    last = last + 1
  end
  for col = first, last do
    cells[col] = " "
  end
  cells[x] = cell
end

--- Sets a character of several cells, or blanks if it would cross `last`.
---@private
---@param x integer
---@param y integer
---@param character string
---@param width integer
---@param last integer
---@return integer next column
function Grid:put_wide(x, y, character, width, last)
  -- The ST7920's own wide characters start in odd columns only.
  local gap = x % 2 == 0 and self.display:measure(" " .. character) > width + 1 and 1 or 0
  local after = x + gap + width
  for col = x, math.min(after - 1, last) do
    self:put(col, y, " ")
  end
  if x >= 1 and after - 1 <= last then
    for col = x + gap, after - 1 do
      self.cells[y][col] = col == x + gap and character or ""
    end
  end
  return after
end

---@param x integer
---@param y integer
---@param cells lcd_cli.Cells|(string|lcd_cli.Picture)[]
---@param skipped? integer cells of the text to leave out at its start
---@param width? integer the most cells to draw
function Grid:write(x, y, cells, skipped, width)
  if not self.cells[y] then
    return
  end
  local index, last = (skipped or 0) + 1, math.min(self.cols, x - 1 + (width or #cells + self.cols))
  local listed = type(cells) == "table"
  while x <= last and index <= #cells do
    local cell = listed and cells[index] or string.sub(cells --[[@as string]], index, index)
    local span = 1
    while listed and cell ~= "" and cells[index + span] == "" do
      span = span + 1
    end
    if span > 1 then
      x = self:put_wide(x, y, cell --[[@as string]], span, last)
    else
      self:put(x, y, cell == "" and " " or cell)
      x = x + 1
    end
    index = index + span
  end
end

--- Draws a bar to the right or upwards. Cells that it does not reach stay as they are.
---@param x integer
---@param y integer
---@param dots integer
---@param upright? boolean
function Grid:bar(x, y, dots, upright)
  local parts = upright and self.upright or self.across
  local first = upright and math.max(0, y - self.rows) or 0
  for cell = first, math.min((dots - 1) // #parts, upright and y - 1 or self.cols - x) do
    local part = parts[math.min(dots - cell * #parts, #parts)]
    self:put(upright and x or x + cell, upright and y - cell or y, part)
  end
end

return Grid
