--- Draws the open page of the menu on a grid.
local items = require "lcd_cli.server.menu.items"
local pictures = require "lcd_cli.server.render.pictures"
local text = require "lcd_cli.server.text"
local widgets = require "lcd_cli.server.render.widgets"

local ICONS = pictures.ICONS
local LONGEST_TITLE = 200

---@param grid lcd_cli.Grid
---@param bytes string
---@return lcd_cli.Cells
local function cells_of(grid, bytes)
  return text.cells(grid.display, bytes, grid.cols)
end

---@param item lcd_cli.MenuItem
---@return string? character that stands for each of a secret value's
local function mask_of(item)
  return item.password_char and text.characters(item.password_char)[1]
end

--- What stands at the right of an item's row.
---@param grid lcd_cli.Grid
---@param item lcd_cli.MenuItem
---@return lcd_cli.Cells|lcd_cli.Picture[]
local function value_of(grid, item)
  if item.kind == "checkbox" then
    return ICONS["CHECKBOX_" .. item.value:upper()]
  elseif item.kind == "ring" then
    return cells_of(grid, item.strings[item.value + 1] or "")
  elseif item.kind == "slider" then
    return tostring(items.slid(item, 0))
  elseif mask_of(item) then
    return cells_of(grid, mask_of(item):rep(#text.characters(item.value)))
  end
  return item.children and ">" or cells_of(grid, tostring(item.value or ""))
end

--- The first column is for the selector, and the last for the arrows.
---@param grid lcd_cli.Grid
---@param row integer
---@param item lcd_cli.MenuItem
local function draw_item(grid, row, item)
  local label, value, room = cells_of(grid, item.text), value_of(grid, item), grid.cols - 2
  local width = math.min(#value, math.max(room - #label - 1, room // 2))
  grid:write(2, row, label, 0, width > 0 and room - width - 1 or room)
  grid:write(grid.cols - width, row, value, 0, width)
end

--- The title is the first row of the list, and scrolls away with it.
---@param grid lcd_cli.Grid
---@param menu lcd_cli.MenuItem
local function draw_list(grid, menu)
  local list, selected = items.visible(menu)
  local scroll = selected == 1 and 0 or math.min(menu.scroll or 0, selected, #list + 1 - grid.rows)
  scroll = math.max(scroll, selected + 1 - grid.rows, 0)
  menu.scroll = scroll
  if scroll == 0 then
    widgets.title(grid, text.cells(grid.display, menu.text, LONGEST_TITLE))
  else
    grid:write(grid.cols, 1, ICONS.ARROW_UP)
  end
  for index = math.max(scroll, 1), math.min(scroll + grid.rows - 1, #list) do
    draw_item(grid, index + 1 - scroll, list[index])
  end
  grid:write(1, selected + 1 - scroll, #list > 0 and ICONS.SELECTOR_AT_LEFT or " (empty)")
  if scroll + grid.rows <= #list then
    grid:write(grid.cols, grid.rows, ICONS.ARROW_DOWN)
  end
end

---@param grid lcd_cli.Grid
---@param row integer
---@param slider lcd_cli.MenuItem
local function draw_slider(grid, row, slider)
  local low, high = cells_of(grid, slider.mintext), cells_of(grid, slider.maxtext)
  local left, right = math.min(#low, grid.cols // 4), math.min(#high, grid.cols // 4)
  local range = math.max(slider.maxvalue - slider.minvalue, 1)
  local dots = (grid.cols - 2 - left - right) * grid.cell_width
  grid:write(1, row, low, 0, left)
  grid:write(grid.cols - right + 1, row, high, 0, right)
  grid:bar(left + 2, row, dots * (items.slid(slider, 0) - slider.minvalue) // range)
end

--- A value that is too long for the row moves so that the cursor stays in view.
---@param grid lcd_cli.Grid
---@param row integer
---@param editor lcd_cli.Editor
local function draw_editor(grid, row, editor)
  local mask, shown, position = mask_of(editor.item), {}, editor.position
  local first = math.max(position - grid.cols, 1)
  for index = first, math.min(position + grid.cols, #editor.characters) do
    shown[#shown + 1] = text.decode(index ~= position and mask or editor.characters[index])
  end
  local before = #text.cells(grid.display, table.concat(shown, "", 1, position - first))
  local skipped = math.max(before + 3 - grid.cols, 0)
  grid:write(2, row, text.cells(grid.display, table.concat(shown)), skipped)
  widgets.cursor(grid, 2 + before - skipped, row, "under")
  if editor.complaint then
    grid:write(1, row < grid.rows and grid.rows or 1, editor.complaint .. (" "):rep(grid.cols))
  end
end

---@param grid lcd_cli.Grid
---@param menu lcd_cli.Menu an open one
return function(grid, menu)
  local page = menu.page --[[@as lcd_cli.MenuItem]]
  local row = grid.rows // 2 + 1
  if page.children then
    return draw_list(grid, page)
  elseif row > 1 then
    grid:write(1, 1, cells_of(grid, page.text))
  end
  if menu.editor then
    draw_editor(grid, row, menu.editor)
  else
    draw_slider(grid, row, page)
  end
end
