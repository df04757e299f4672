--- A client's screen and its widgets.
local Screens = require "lcd_cli.server.screens"

---@class lcd_cli.Widget
---@field id string
---@field kind string
---@field bytes integer of its id and its text
---@field frame? lcd_cli.Widget that it stands in
---@field children? lcd_cli.Widget[] of a frame
---@field values? table what `widget_set` gave; without them it is not drawn

---@class lcd_cli.ClientScreen: lcd_cli.Screen
---@field session lcd_cli.Session
---@field id string
---@field width integer
---@field height integer
---@field light lcd_cli.Light
---@field cursor? "block"|"under"
---@field cursor_x integer
---@field cursor_y integer
---@field widgets lcd_cli.Widget[] in order of adding, with those in frames
---@field named table<string, lcd_cli.Widget> the first with each id
local ClientScreen = {}
ClientScreen.__index = ClientScreen

--- Adds a screen to a client's, and to those that wait to be shown.
---@param session lcd_cli.Session
---@param id string
---@return lcd_cli.ClientScreen? screen nil if the client has been refused
function ClientScreen.add(session, id)
  if not session:claim("screens", #id) then
    return nil
  end
  local self = setmetatable({ session = session, id = id, widgets = {}, named = {} }, ClientScreen)
  self.priority, self.duration = Screens.PRIORITY.info, Screens.USUAL_DURATION
  self.width, self.height = session.hub.display:size()
  self.heartbeat, self.light, self.cursor_x, self.cursor_y = true, {}, 1, 1
  session.screens[id] = self
  session.hub.screens:add(self)
  return self
end

function ClientScreen:delete()
  local session = self.session
  for _, widget in ipairs(self.widgets) do
    session:release("widgets", widget.bytes)
  end
  session:release("screens", #self.id)
  session.screens[self.id] = nil
  session.hub.screens:remove(self)
end

---@param id string
---@param kind string
---@param frame? lcd_cli.Widget
---@return boolean added false if the client has been refused
function ClientScreen:add_widget(id, kind, frame)
  if not self.session:claim("widgets", #id) then
    return false
  end
  local widget = { id = id, kind = kind, bytes = #id, frame = frame }
  widget.children = kind == "frame" and {} or nil
  self.widgets[#self.widgets + 1], self.named[id] = widget, self.named[id] or widget
  if frame then
    table.insert(frame.children, widget)
  end
  return true
end

--- Deletes a widget that stands in no frame, with all that stands in it.
---@param target lcd_cli.Widget
function ClientScreen:delete_widget(target)
  local kept, named, gone = {}, {}, {}
  for _, widget in ipairs(self.widgets) do
    if widget == target or gone[widget.frame] then
      gone[widget] = true
      self.session:release("widgets", widget.bytes)
    else
      kept[#kept + 1], named[widget.id] = widget, named[widget.id] or widget
    end
  end
  self.widgets, self.named = kept, named
end

return ClientScreen
