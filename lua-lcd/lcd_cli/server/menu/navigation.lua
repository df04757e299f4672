--- The server's menu, in which the clients' menus hang: its tree, the open page and the keys.
local Editor = require "lcd_cli.server.menu.editor"
local Screens = require "lcd_cli.server.screens"
local items = require "lcd_cli.server.menu.items"
local text = require "lcd_cli.server.text"

---@class lcd_cli.Menu: lcd_cli.Screen
---@field page? lcd_cli.MenuItem the open menu, slider or editor's item
---@field editor? lcd_cli.Editor
---@field private root lcd_cli.MenuItem
---@field private main? { session: lcd_cli.Session, id: string } what opens in place of the root
---@field private screens lcd_cli.Screens
local Menu = {}
Menu.__index = Menu

local LONGEST_IN_EVENT = 40
local WITHOUT_PAGE = { action = true, checkbox = true, ring = true }
local STEPS = { up = 1, right = 1, down = -1, left = -1 }

---@param screens lcd_cli.Screens
---@return lcd_cli.Menu
function Menu.new(screens)
  local self = { screens = screens, root = items.new("menu", ""), heartbeat = true }
  self.priority, self.duration = Screens.PRIORITY.hidden, Screens.USUAL_DURATION
  self.root.text = "Menu"
  screens:add(self)
  return setmetatable(self, Menu)
end

---@param item? lcd_cli.MenuItem
---@param event string
---@param value? string|integer
local function announce(item, event, value)
  if item and item.session then
    local id = item.id == "" and "_client_menu_" or text.cut(item.id, LONGEST_IN_EVENT)
    local detail = value and " " .. text.cut(tostring(value), LONGEST_IN_EVENT) or ""
    item.session:send(("menuevent %s %s%s"):format(event, id, detail))
  end
end

--- Opens an item's page, or the menu that it is in if it has none.
---@param item? lcd_cli.MenuItem nil closes the menu
function Menu:go_to(item)
  if item and WITHOUT_PAGE[item.kind] then
    item.parent.selected, item = item, item.parent
  elseif item and item.children then
    item.selected = self.page and self.page.parent == item and self.page or nil
  end
  if item ~= self.page then
    announce(self.page, "leave")
    announce(item, "enter")
  end
  self.page, self.editor = item, item and Editor.new(item)
  self.screens:set_priority(self, Screens.PRIORITY[item and "input" or "hidden"])
  if item then
    self.screens:show(self)
  end
end

---@private
---@return lcd_cli.MenuItem
function Menu:top()
  return self.main and self.main.session.items[self.main.id] or self.root
end

function Menu:open()
  self:go_to(self:top())
end

---@param session? lcd_cli.Session nil for the server's own menu
---@param id string
function Menu:set_main(session, id)
  self.main = session and { session = session, id = id }
end

---@param session lcd_cli.Session
---@param parent? lcd_cli.MenuItem nil for the client's first item
---@param id string
---@param kind string
---@return lcd_cli.MenuItem? item nil if the client has been refused
function Menu:add(session, parent, id, kind)
  if not session:claim("menu items", #id) then
    return nil
  elseif not parent then
    parent = items.new("menu", "", session, self.root)
    parent.text, session.items[""] = session.name, parent
  end
  session.items[id] = items.new(kind, id, session, parent)
  return session.items[id]
end

--- Takes an item and all below it from their client.
---@param item lcd_cli.MenuItem
local function forget(item)
  item.session.items[item.id] = nil
  if item.id ~= "" then
    item.session:release("menu items", item.bytes)
  else
    item.session:claim_text(-item.bytes)
  end
  for child in pairs(item.children and item.children.after or {}) do
    forget(child)
  end
end

--- Deletes an item, and a client's menu with its last item.
---@param item lcd_cli.MenuItem any but the root
function Menu:delete(item)
  local parent = item.parent --[[@as lcd_cli.MenuItem]]
  if parent.parent == self.root and parent.children.count == 1 then
    return self:delete(parent)
  end
  local page, top = self.page, self:top()
  forget(item)
  if page and page.session and page.session.items[page.id] ~= page then
    -- A client may have opened its menu on a panel that has no key to close it with.
    self:go_to(parent ~= self.root and top == self:top() and parent or nil)
  end
  parent.children:remove(item)
  parent.selected = parent.selected ~= item and parent.selected or nil
end

--- Takes away all that a client has in the menu.
---@param session lcd_cli.Session
function Menu:dismiss(session)
  if session.items[""] then
    self:delete(session.items[""])
  end
  if self.main and self.main.session == session then
    self.main = nil
  end
end

--- Starts an edit again if the client has changed its item meanwhile.
---@param item lcd_cli.MenuItem
function Menu:reload(item)
  if item == self.page then
    self.editor = Editor.new(item)
  end
end

---@private
---@param item lcd_cli.MenuItem
---@param link string its `prev` or `next`, or a default for that
function Menu:follow(item, link)
  local target = item.session and item.session.items[link]
  if link == "_none_" then
    return
  elseif link == "_quit_" then
    self:go_to(nil)
  elseif link == "_close_" or not target then
    self:go_to(self.page ~= self:top() and self.page.parent or nil)
  else
    self:go_to(target)
  end
end

--- Moves a checkbox or a ring on to its next value.
---@param item lcd_cli.MenuItem
---@param step 1|-1
local function cycle(item, step)
  if item.kind == "ring" then
    item.value = (item.value + step) % math.max(#item.strings, 1)
  else
    local states = { "off", "on", item.allow_gray and "gray" or nil }
    local index = item.value == "off" and 0 or item.value == "on" and 1 or #states - 1
    item.value = states[(index + step) % #states + 1]
  end
  announce(item, "update", item.value)
end

---@private
---@param menu lcd_cli.MenuItem
---@param key string
function Menu:press_in_list(menu, key)
  local list, index = items.visible(menu)
  local item = list[index]
  local cycles = item and (item.kind == "checkbox" or item.kind == "ring")
  if cycles and (key == "left" or key == "right") then
    cycle(item, STEPS[key])
  elseif key == "escape" or key == "left" then
    local source = item and WITHOUT_PAGE[item.kind] and item.prev and item or menu
    self:follow(source, source.prev or "_close_")
  elseif item and (key == "up" or key == "down") then
    menu.selected = list[(index - 1 - STEPS[key]) % #list + 1]
  elseif item and not WITHOUT_PAGE[item.kind] and (key == "enter" or key == "right") then
    self:go_to(item)
  elseif item and key == "enter" then
    if cycles then
      cycle(item, 1)
    else
      announce(item, "select")
    end
    self:follow(item, item.next or "_none_")
  end
end

---@private
---@param item lcd_cli.MenuItem
---@param key string
function Menu:press_on_slider(item, key)
  if STEPS[key] then
    item.value = items.slid(item, STEPS[key])
    announce(item, STEPS[key] > 0 and "plus" or "minus", item.value)
  elseif key == "enter" or key == "escape" then
    self:follow(item, item[key == "enter" and "next" or "prev"] or "_close_")
  end
end

---@private
---@param editor lcd_cli.Editor
---@param key string
function Menu:press_in_editor(editor, key)
  local item = editor.item
  if key == "up" or key == "down" then
    editor:spin(STEPS[key])
  elseif STEPS[key] then
    editor:move(STEPS[key])
  elseif key == "escape" and editor.position > 1 then
    self:reload(item)
  elseif key == "escape" then
    self:follow(item, item.prev or "_close_")
  elseif key == "enter" and not editor:move(1) then
    local value = editor:confirm()
    if value then
      item.value = value
      announce(item, "update", value)
      self:follow(item, item.next or "_close_")
    end
  end
end

--- Takes a key while the menu is open.
---@param key string the protocol's name for it, in small letters
---@param turned boolean whether it is an encoder's detent: clockwise is down a list, but up a scale
function Menu:press(key, turned)
  local page = self.page --[[@as lcd_cli.MenuItem]]
  if page.children then
    return self:press_in_list(page, key)
  elseif turned then
    key = key == "down" and "up" or "down"
  end
  if self.editor then
    self:press_in_editor(self.editor, key)
  else
    self:press_on_slider(page, key)
  end
end

return Menu
