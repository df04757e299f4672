--- Keeps the glass up with the hub in real time, and sleeps while nothing moves.
local Renderer = require "lcd_cli.server.render"
local lcd = require "lcd"

local FRAME_SECONDS = 0.125
-- A change is drawn at once, and those that follow it closely are drawn together. After a costly
-- screen the pause is longer, so that drawing leaves most of the time to the clients.
local SHORTEST_PAUSE, PAUSE_PER_COST, LONGEST_PAUSE = 0.002, 4, FRAME_SECONDS
-- Between the parts of a costly drawing, in which the clients are answered.
local BREAK_SECONDS = 0.001
-- A panel that has lost power between two flushes gives no sign, so it is repainted now and then.
local REPAINT_SECONDS = 10

---@class lcd_cli.Stage
---@field tasks lcd.Scheduler flushes, retries while the panel is away, and reads the keys
---@field private hub lcd_cli.Hub
---@field private renderer lcd_cli.Renderer
---@field private redraw lcd.Timer
---@field private origin number the time of frame 0
---@field private stale_at number the frame at which the picture moves on
---@field private rested_at number the time before which nothing is drawn
---@field package drawing? lcd_cli.Screen the one whose drawing is at a break
---@field private heals boolean whether changes lead to repaints
---@field private repainted_at number
local Stage = {}
Stage.__index = Stage

---@param hub lcd_cli.Hub
---@param warn fun(format: string, ...: any)
---@param heals boolean false leaves it to the `refresh` option and to the jobs
---@return lcd_cli.Stage
function Stage.new(hub, warn, heals)
  local self = setmetatable({ hub = hub, stale_at = 0, rested_at = 0, heals = heals }, Stage)
  self.origin = lcd.now()
  self.repainted_at = self.origin
  self.tasks = lcd.scheduler.new(hub.display, {
    now = lcd.now,
    on_error = function(message)
      warn("%s. The clients stay connected", message)
    end,
    on_recovery = function()
      warn "the panel is back"
    end,
  })
  self.renderer = Renderer.new(hub, function()
    self.drawing = hub.screens.shown
    self.tasks:sleep(BREAK_SECONDS)
    self.drawing = nil
  end)
  self.redraw = self.tasks:after(0, function()
    self:draw()
    self:heal()
  end)
  return self
end

---@package
function Stage:draw()
  local started = lcd.now()
  self.stale_at = self.renderer:draw()
  local ended = lcd.now()
  local pause = math.min(PAUSE_PER_COST * (ended - started), LONGEST_PAUSE)
  self.rested_at = ended + math.max(pause, SHORTEST_PAUSE)
end

--- After a drawing: repaints if a job has asked for that, or the last repaint is old.
---@package
function Stage:heal()
  local now, hub = lcd.now(), self.hub
  if hub.doubted or self.heals and now >= self.repainted_at + REPAINT_SECONDS then
    hub.doubted, self.repainted_at = false, now
    hub.display:refresh_async() -- a failure shows in the flush that follows
  end
end

--- Tells the hub the time. Commands and keys need that first, as turns are counted from them.
---@return number now
function Stage:catch_up()
  local now = lcd.now()
  self.hub:advance(math.floor((now - self.origin) / FRAME_SECONDS))
  return now
end

--- Draws and flushes, if there is something new and the last drawing is long enough ago.
---@return number time at which to call again, unless something happens; math.huge for never
function Stage:update()
  local now, hub = self:catch_up(), self.hub
  if self.drawing and self.drawing ~= hub.screens.shown then
    self.redraw:cancel()
    self.drawing = nil
  end
  local due = hub.changed or hub.screens.frame >= self.stale_at
  if due and not self.drawing then
    if now < self.rested_at then
      return self.rested_at
    end
    self.redraw:restart()
    self.tasks:tick()
  end
  local turn_at = self.origin + FRAME_SECONDS * hub.screens:due()
  if self.drawing then -- the tasks' descriptor ends the break
    return turn_at
  end
  return math.min(turn_at, self.origin + FRAME_SECONDS * self.stale_at)
end

--- Leaves a goodbye in the display's frame, for the caller to flush.
function Stage:close()
  self.tasks:close()
  self.renderer:say_goodbye()
end

return Stage
