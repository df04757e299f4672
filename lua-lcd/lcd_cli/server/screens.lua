--- Which screen shows: priorities, turns and timeouts. Time is counted in frames of 125 ms.
local Ring = require "lcd_cli.server.ring"

---@class lcd_cli.Screen
---@field priority integer
---@field duration integer frames in a turn
---@field timeout? integer frames on show that it has left; only a client's has one
---@field heartbeat boolean
---@field session? lcd_cli.Session its owner, unless it is the server's
---@field id? string

---@class lcd_cli.Screens
---@field shown? lcd_cli.Screen
---@field frame integer
---@field rotating boolean
---@field private since integer the frame at which the shown screen's turn began
---@field private rings lcd_cli.Ring[] by priority
---@field private last_shown table<integer, lcd_cli.Screen> by priority
local Screens = {}
Screens.__index = Screens

local PRIORITY = { hidden = 1, background = 2, info = 3, foreground = 4, alert = 5, input = 6 }
Screens.PRIORITY = PRIORITY
Screens.USUAL_DURATION = 32

local TAKES_TURNS = { [PRIORITY.info] = true, [PRIORITY.foreground] = true }

---@return lcd_cli.Screens
function Screens.new()
  local self = { frame = 0, since = 0, rotating = true, rings = {}, last_shown = {} }
  for _, priority in pairs(PRIORITY) do
    self.rings[priority] = Ring.new()
  end
  return setmetatable(self, Screens)
end

---@param screen? lcd_cli.Screen
---@param word string
local function tell(screen, word)
  if screen and screen.session then
    screen.session:send(word .. " " .. screen.id)
  end
end

---@param screen? lcd_cli.Screen
function Screens:show(screen)
  if screen ~= self.shown then
    tell(self.shown, "ignore")
    tell(screen, "listen")
    self.shown, self.since = screen, self.frame
  end
  if screen then
    self.last_shown[screen.priority] = screen
  end
end

---@param screen lcd_cli.Screen
function Screens:add(screen)
  self.rings[screen.priority]:add(screen)
end

---@private
---@param screen lcd_cli.Screen
function Screens:unlink(screen)
  local ring = self.rings[screen.priority]
  if self.last_shown[screen.priority] == screen then
    self.last_shown[screen.priority] = ring.count > 1 and ring.before[screen] or nil
  end
  ring:remove(screen)
end

---@param screen lcd_cli.Screen
function Screens:remove(screen)
  if screen == self.shown then
    self:show(nil)
  end
  self:unlink(screen)
end

---@param screen lcd_cli.Screen
---@param priority integer
function Screens:set_priority(screen, priority)
  if priority ~= screen.priority then
    self:unlink(screen)
    screen.priority = priority
    self:add(screen)
    if screen == self.shown then
      self.last_shown[priority] = screen
    end
  end
end

--- Goes to the next or the previous screen of the same priority.
---@param forwards boolean
function Screens:turn(forwards)
  if self.shown then
    local ring = self.rings[self.shown.priority]
    self:show((forwards and ring.after or ring.before)[self.shown])
  end
end

---@private
---@return integer? frame at which the shown screen's turn ends, if another is waiting
function Screens:end_of_turn()
  local shown = self.shown
  if not shown then
    return nil
  end
  local contested = TAKES_TURNS[shown.priority] and self.rings[shown.priority].count > 1
  return contested and self.rotating and self.since + shown.duration or nil
end

--- Shows the screen that should show, after any change.
function Screens:settle()
  local top = PRIORITY.input
  while top > PRIORITY.hidden and self.rings[top].count == 0 do
    top = top - 1
  end
  if top == PRIORITY.hidden then
    self:show(nil)
  elseif not self.shown or self.shown.priority < top then
    local ring = self.rings[top]
    self:show(ring.after[self.last_shown[top]] or ring.first)
  elseif self.frame >= (self:end_of_turn() or math.huge) then
    self:turn(true)
  end
end

--- Lets time pass.
---@param frame integer
---@return lcd_cli.ClientScreen? expired the shown screen, if its timeout has run out
function Screens:advance(frame)
  local shown, passed = self.shown, frame - self.frame
  self.frame = frame
  if shown and shown.timeout then
    ---@cast shown lcd_cli.ClientScreen
    shown.timeout = shown.timeout - passed
    return shown.timeout <= 0 and shown or nil
  end
end

---@return number frame at which another screen will show; math.huge for never
function Screens:due()
  local timeout = self.shown and self.shown.timeout or math.huge
  return math.min(self.frame + timeout, self:end_of_turn() or math.huge)
end

return Screens
