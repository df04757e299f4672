--- All that the server knows, with no socket and no clock: clients, screens, keys and the menu.
local Menu = require "lcd_cli.server.menu.navigation"
local OwnScreen = require "lcd_cli.server.own_screen"
local Reservations = require "lcd_cli.server.reservations"
local Screens = require "lcd_cli.server.screens"
local Session = require "lcd_cli.server.session"

---@class lcd_cli.Hub
---@field display lcd.Display asked for its size and its measures, and never drawn on
---@field description string the answer to `info`
---@field screens lcd_cli.Screens
---@field own lcd_cli.OwnScreen
---@field reservations lcd_cli.Reservations
---@field menu lcd_cli.Menu
---@field spoken_to table<lcd_cli.Session, true> those with lines to take
---@field changed boolean whether the picture may differ; whoever draws it clears this
---@field doubted? boolean whether a job has asked for a repaint; whoever starts it clears this
---@field private last_shown? lcd_cli.Screen
local Hub = {}
Hub.__index = Hub

--- The protocol's names for the library's keys, where they differ by more than letter case.
local PROTOCOL_NAMES = { select = "enter", back = "escape", cw = "down", ccw = "up" }
local TURNS_FORWARDS = { right = true, cw = true, left = false, ccw = false }

---@param display lcd.Display
---@param description string
---@param level number of the backlight
---@return lcd_cli.Hub
function Hub.new(display, description, level)
  local self = { display = display, description = description, spoken_to = {}, changed = true }
  self.screens, self.reservations = Screens.new(), Reservations.new()
  self.own, self.menu = OwnScreen.new(self.screens, level), Menu.new(self.screens)
  return setmetatable(self, Hub)
end

---@return lcd_cli.Session
function Hub:connect()
  return Session.new(self)
end

--- Frees all that a client owned.
---@param session lcd_cli.Session
function Hub:disconnect(session)
  for _, screen in pairs(session.screens) do
    screen:delete()
  end
  for name in pairs(session.keys) do
    self.reservations:release(session, name)
  end
  self.menu:dismiss(session)
  self:settle(session)
  session:take_output()
end

--- Shows the screen that should show.
---@param session? lcd_cli.Session a client that may have changed what it owns
function Hub:settle(session)
  self.screens:settle()
  local shown = self.screens.shown
  local touched = session and shown and (shown.session == session or shown == self.menu)
  self.changed = self.changed or touched or shown ~= self.last_shown
  self.last_shown = shown
end

---@param frame integer since the server started
function Hub:advance(frame)
  if frame ~= self.screens.frame then
    local expired = self.screens:advance(frame)
    if expired then
      expired:delete()
    end
    self:settle()
  end
end

---@param key string as `keys:read` names it
function Hub:press(key)
  key = key:lower()
  local name, screens = PROTOCOL_NAMES[key] or key, self.screens
  local showing = screens.shown and screens.shown.session
  if self.reservations:deliver(name, showing) or self.reservations:deliver(key, showing) then
    return
  elseif screens.shown == self.menu then
    self.menu:press(name, key == "cw" or key == "ccw")
    self.changed = true
  elseif name == "escape" then
    self.menu:open()
  elseif name == "enter" then
    screens.rotating = not screens.rotating
  elseif TURNS_FORWARDS[key] ~= nil then
    screens:turn(TURNS_FORWARDS[key])
  end
  self:settle()
end

return Hub
