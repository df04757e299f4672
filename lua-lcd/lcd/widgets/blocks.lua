--- Bars made of the built-in font's block characters. Every widget uses these same pictures, so
--- they share slots, and a cell left without one shows the block's stand-in.
local blocks = {}

blocks.CELL_WIDTH, blocks.CELL_HEIGHT = 5, 8

local FROM_LEFT = { [0] = " ", "▏", "▍", "▋", "▊", "█" }
local FROM_BOTTOM = { [0] = " ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█" }

---@param dots integer
---@return string
function blocks.across(dots)
  return FROM_LEFT[#FROM_LEFT]:rep(dots // #FROM_LEFT) .. FROM_LEFT[dots % #FROM_LEFT]
end

--- Columns that rise from the bottom, one a cell.
---@param heights integer[] in dots
---@param rows integer
---@return string[] lines
function blocks.upright(heights, rows)
  local lines = {}
  for row = 1, rows do
    local cells, below = {}, (rows - row) * #FROM_BOTTOM
    for col, dots in ipairs(heights) do
      cells[col] = FROM_BOTTOM[math.max(0, math.min(dots - below, #FROM_BOTTOM))]
    end
    lines[row] = table.concat(cells)
  end
  return lines
end

return blocks
