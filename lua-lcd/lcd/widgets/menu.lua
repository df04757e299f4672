--- A nested menu with editable values, worked by keys or an encoder.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local menu_edit = require "lcd.widgets.menu_edit"
local menu_item = require "lcd.widgets.menu_item"
local menu_row = require "lcd.widgets.menu_row"
local widget = require "lcd.widgets.widget"

---@class lcd.MenuOptions: lcd.Placement
---@field items lcd.MenuItem[]
---@field on_exit? fun() called on back at the top level

---@class lcd.MenuLevel
---@field items lcd.MenuItem[]
---@field index integer of the selected item
---@field top integer of the first item in view

---@class lcd.Menu: lcd.Widget
---@field private levels lcd.MenuLevel[] from the top level to the open one
---@field private edit? lcd.MenuEdit
---@field private scroll lcd.MenuScroll
---@field private inverts boolean whether the selection is also a dark bar
---@field private padding string after the marker
---@field private on_exit? fun()
local Menu = widget.class "lcd.Menu"

local OPTIONS = { items = kinds.TABLE, on_exit = kinds.FUNCTION }
local KEY = check.one_of("up", "down", "cw", "ccw", "select", "back")

--- In cells this tall, a wide character may have to start in an odd column: the third, here.
local TALL_CELL = 16

---@param items lcd.MenuItem[]
---@return lcd.MenuLevel
local function level_of(items)
  return { items = items, index = 1, top = 1 }
end

---@param display lcd.Surface
---@param options lcd.MenuOptions
---@return lcd.Menu
function Menu.new(display, options)
  options = widget.options(display, options, OPTIONS)
  menu_item.check_list(options.items, "items", 1, {})
  local self = widget.new(Menu, display, options, {})
  self.levels, self.on_exit = { level_of(options.items) }, options.on_exit
  self.scroll, self.inverts = { steps = 0 }, display:has "highlight"
  self.padding = self.region.cell_height == TALL_CELL and " " or ""
  return self
end

--- The open level, with its selection in view even if the program has removed items.
---@private
---@return lcd.MenuLevel
function Menu:level()
  local level, height = self.levels[#self.levels], self.region.height
  level.index = math.max(1, math.min(level.index, #level.items))
  local top = math.min(level.top, level.index, #level.items - height + 1)
  level.top = math.max(1, top, level.index - height + 1)
  return level
end

---@private
---@param item lcd.MenuItem
---@param selected boolean
---@return string cells
function Menu:row_of(item, selected)
  local entry = {
    marker = (selected and ">" or " ") .. self.padding,
    label = layout.one_line(tostring(item.label)),
    before = "",
    value = "",
    after = item.items and "→" or "",
    is_number = type(item.value) == "number",
  }
  if self.edit and self.edit.item == item then
    self.edit:describe(entry)
  else
    entry.value = menu_item.show(item, item.value)
  end
  return menu_row.lay_out(self.region, entry, selected and self.scroll or nil)
end

---@return lcd.Menu
function Menu:draw()
  local region, level, rows = self.region, self:level(), {}
  -- All rows come first, so that a `format` that raises leaves the frame as it was.
  for row = 1, region:rows_in_view() do
    local index = level.top + row - 1
    local item = level.items[index]
    rows[row] = item and self:row_of(item, index == level.index) or (" "):rep(region.width)
  end
  for row, cells in ipairs(rows) do
    region:put(row, cells)
  end
  if self.inverts and #level.items > 0 then
    region.display:highlight(region.row + level.index - level.top, region.col, region.width)
  end
  return self
end

--- Scrolls the selected row's label and value by one character, where they are too long.
--- Otherwise it draws nothing.
---@return lcd.Menu
function Menu:step()
  local scroll = self.scroll
  if scroll.label or scroll.value then
    scroll.steps = scroll.steps + 1
    self:draw()
  end
  return self
end

--- Blanks its region. `step` draws nothing until the menu has been drawn again.
---@return lcd.Menu
function Menu:clear()
  self.scroll = { steps = 0 }
  self.region:show {}
  return self
end

--- Callbacks come after the drawing, so that they are free to put something else on the screen.
---@private
---@param item lcd.MenuItem
---@param value any
function Menu:commit(item, value)
  local changed = (item.text and (item.value or "") or item.value) ~= value
  item.value, self.edit = value, nil
  self:draw()
  if changed and item.on_change then
    item.on_change(value, item)
  end
end

---@private
---@param item lcd.MenuItem
function Menu:select(item)
  if type(item.value) == "boolean" then
    return self:commit(item, not item.value)
  elseif item.items then
    table.insert(self.levels, level_of(item.items))
  else
    self.edit = menu_edit.begin(self.region.display, item)
  end
  self:draw()
  if item.action then
    item.action(item)
  end
end

---@private
function Menu:back()
  local leaves = not self.edit and #self.levels == 1
  if self.edit then
    self.edit = nil
  elseif not leaves then
    table.remove(self.levels)
  end
  self:draw()
  if leaves and self.on_exit then
    self.on_exit()
  end
end

---@param key "up"|"down"|"cw"|"ccw"|"select"|"back"
---@return lcd.Menu
function Menu:press(key)
  key = kinds.argument("the key", key, KEY)
  local level, edit = self:level(), self.edit
  local outcome = edit and key == "select" and edit:select()
  self.scroll = { steps = 0 }
  if key == "back" or outcome == "cancel" then
    self:back()
  elseif edit and outcome == "confirm" then
    self:commit(edit.item, edit.value)
  elseif edit then
    if key ~= "select" then
      edit:turn(key)
    end
    self:draw()
  elseif #level.items > 0 and key == "select" then
    self:select(level.items[level.index])
  elseif #level.items > 0 then
    level.index = (level.index - 1 + menu_edit.IN_LIST[key]) % #level.items + 1
    self:draw()
  end
  return self
end

return Menu
