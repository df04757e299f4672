--- Bars made of the built-in font's block characters. Every widget uses these same pictures, so
--- they share slots, and a cell left without one shows the block's stand-in.
local blocks = {}

blocks.CELL_WIDTH, blocks.CELL_HEIGHT = 5, 8

local FROM_LEFT = { [0] = " ", "▏", "▍", "▋", "▊", "█" }
local FROM_BOTTOM = { [0] = " ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█" }

--- A bar from the left, and blanks up to `width` cells.
---@param dots integer
---@param width integer
---@return string
function blocks.across(dots, width)
  local full = dots // #FROM_LEFT
  local tip = full < width and FROM_LEFT[dots % #FROM_LEFT] or ""
  return FROM_LEFT[#FROM_LEFT]:rep(full) .. tip .. (" "):rep(width - full - 1)
end

--- One cell of a column that rises from the bottom.
---@param dots integer the column's height
---@param below integer rows of cells under this one
---@return string
function blocks.rising(dots, below)
  dots = dots - below * #FROM_BOTTOM
  return FROM_BOTTOM[dots] or dots < 0 and " " or "█"
end

--- Columns that rise from the bottom, one a cell.
---@param heights integer[] in dots
---@param rows integer
---@return string[] lines
function blocks.upright(heights, rows)
  local lines = {}
  for row = 1, rows do
    local cells = {}
    for col, dots in ipairs(heights) do
      cells[col] = blocks.rising(dots, rows - row)
    end
    lines[row] = table.concat(cells)
  end
  return lines
end

return blocks
