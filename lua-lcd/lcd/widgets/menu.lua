--- A nested menu with editable values, worked by four keys from any source.
local check = require "lcd.check"
local kinds = require "lcd.widgets.kinds"
local layout = require "lcd.widgets.layout"
local menu_item = require "lcd.widgets.menu_item"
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
---@field private edit? { item: lcd.MenuItem, value: any } until it is confirmed
---@field private on_exit? fun()
local Menu = widget.class "lcd.Menu"

local OPTIONS = { items = kinds.TABLE, on_exit = kinds.FUNCTION }
local KEY = check.one_of("up", "down", "select", "back")
local DIRECTION = { up = 1, down = -1 }

---@param items lcd.MenuItem[]
---@return lcd.MenuLevel
local function level_of(items)
  return { items = items, index = 1, top = 1 }
end

---@param display lcd.Display
---@param options lcd.MenuOptions
---@return lcd.Menu
function Menu.new(display, options)
  options = widget.options(display, options, OPTIONS)
  menu_item.check_list(options.items, "items", 1, {})
  local self = widget.new(Menu, display, options, {})
  self.levels, self.on_exit = { level_of(options.items) }, options.on_exit
  self.region:use_canvas()
  return self
end

--- The value stands at the right edge, and the label gives way to it.
---@param region lcd.Region
---@param label string
---@param value string
---@return string
local function entry(region, label, value)
  if value == "" then
    return label
  end
  local display, col = region.display, region.col
  local right = region:fill(value, "right")
  local room = #right:match "^ *"
  label = layout.clip(display, label, col, math.max(room - 1, math.min(room, 1)))
  return label .. right:sub(layout.span(display, label, col) + 1)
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

---@return lcd.Menu
function Menu:draw()
  local region, level, lines = self.region, self:level(), {}
  for index = level.top, math.min(#level.items, level.top + region.height - 1) do
    local item = level.items[index]
    local edited = self.edit and self.edit.item == item
    local value = edited and "[" .. menu_item.show(item, self.edit.value) .. "]"
      or menu_item.show(item, item.value) .. (item.items and "→" or "")
    -- Two cells on the ST7920, where a wide character cannot start in the second.
    local marker = (index == level.index and ">" or " ") .. (region.canvas and " " or "")
    lines[#lines + 1] = entry(region, marker .. layout.one_line(tostring(item.label)), value)
  end
  region:show(lines)
  if region.canvas then
    local x, y, width, height = region:clear_dots()
    local row = height // region.height
    region.canvas:fill_rect(x, y + (level.index - level.top) * row, width, #lines > 0 and row or 0)
  end
  return self
end

--- Callbacks come after the drawing, so that they are free to put something else on the screen.
---@private
---@param item lcd.MenuItem
---@param value any
function Menu:commit(item, value)
  local changed = item.value ~= value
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
  elseif menu_item.is_editable(item) then
    self.edit = { item = item, value = item.value }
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

---@param key "up"|"down"|"select"|"back"
---@return lcd.Menu
function Menu:press(key)
  key = check.blame_caller(check.value, "the key", key, KEY)
  local level, edit = self:level(), self.edit
  if key == "back" then
    self:back()
  elseif edit and key == "select" then
    self:commit(edit.item, edit.value)
  elseif edit then
    edit.value = menu_item.adjust(edit.item, edit.value, DIRECTION[key])
    self:draw()
  elseif #level.items > 0 and key == "select" then
    self:select(level.items[level.index])
  elseif #level.items > 0 then
    level.index = (level.index - 1 - DIRECTION[key]) % #level.items + 1
    self:draw()
  end
  return self
end

return Menu
