--- A value of a menu while it is being changed. The item keeps its own until that is confirmed.
local core = require "lcd.core"
local layout = require "lcd.widgets.layout"
local menu_item = require "lcd.widgets.menu_item"

local menu_edit = {}

---@class lcd.MenuEdit
---@field item lcd.MenuItem
---@field value any
---@field turn fun(self: self, key: "up"|"down"|"cw"|"ccw")
---@field select fun(self: self): "confirm"|"cancel"|nil
---@field describe fun(self: self, entry: lcd.MenuEntry) fills in the value and the signs around it

--- A list goes on downward and a number grows upward, while clockwise does both.
local IN_LIST = { down = 1, cw = 1, up = -1, ccw = -1 }
local IN_SIZE = { up = 1, cw = 1, down = -1, ccw = -1 }

menu_edit.IN_LIST = IN_LIST

--- A choice or a number.
local Setting = {}
Setting.__index = Setting

function Setting:turn(key)
  local direction = (self.item.choices and IN_LIST or IN_SIZE)[key]
  self.value = menu_item.adjust(self.item, self.value, direction)
end

function Setting.select()
  return "confirm"
end

function Setting:describe(entry)
  entry.before, entry.value, entry.after = "[", menu_item.show(self.item, self.value), "]"
end

--- A text, typed on a wheel: the characters lie clockwise of OK, and the other commands before it.
local Typing = {}
Typing.__index = Typing

local OK, DELETE, CANCEL = 0, -1, -2
local COMMANDS = { [OK] = "OK", [DELETE] = "Del", [CANCEL] = "Esc" }

local CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
  .. " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"

function Typing:turn(key)
  local is_full = #self.typed >= (self.item.max or menu_item.USUAL_MAX)
  local last = is_full and OK or #self.wheel
  self.position = (self.position + IN_SIZE[key] - CANCEL) % (last - CANCEL + 1) + CANCEL
end

function Typing:select()
  if self.position == OK or self.position == CANCEL then
    return self.position == OK and "confirm" or "cancel"
  elseif self.position == DELETE then
    table.remove(self.typed)
  else
    table.insert(self.typed, self.wheel[self.position])
    self.position = OK
  end
  self.value = table.concat(self.typed)
end

function Typing:describe(entry)
  local offered = COMMANDS[self.position] or layout.one_line(self.wheel[self.position])
  entry.before, entry.after, entry.shows_end = "", "[" .. offered .. "]", true
  entry.value = menu_item.masked(self.item, #self.typed) or layout.one_line(self.value)
end

---@param display lcd.Surface
---@param item lcd.MenuItem
---@return lcd.MenuEdit? edit nil if the item has nothing to edit
function menu_edit.begin(display, item)
  if item.text then
    return setmetatable({
      item = item,
      value = item.value or "",
      typed = core.characters(display, item.value --[[@as string?]] or ""),
      wheel = core.characters(display, item.characters or CHARACTERS),
      position = OK,
    }, Typing)
  elseif item.choices or item.min then
    return setmetatable({ item = item, value = item.value }, Setting)
  end
end

return menu_edit
