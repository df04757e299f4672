--- Keeps the glass up with the hub in real time, and sleeps while nothing moves.
local Renderer = require "lcd_cli.server.render"
local lcd = require "lcd"

local FRAME_SECONDS = 0.125
-- A change is drawn at once, and those that follow it closely are drawn together. After a costly
-- screen the pause is longer, so that drawing leaves most of the time to the clients.
local SHORTEST_PAUSE, PAUSE_PER_COST, LONGEST_PAUSE = 0.002, 4, FRAME_SECONDS

---@class lcd_cli.Stage
---@field tasks lcd.Scheduler flushes, retries while the panel is away, and reads the keys
---@field private hub lcd_cli.Hub
---@field private renderer lcd_cli.Renderer
---@field private redraw lcd.Timer
---@field private origin number the time of frame 0
---@field private stale_at number the frame at which the picture moves on
---@field private rested_at number the time before which nothing is drawn
local Stage = {}
Stage.__index = Stage

---@param hub lcd_cli.Hub
---@param warn fun(format: string, ...: any)
---@return lcd_cli.Stage
function Stage.new(hub, warn)
  local self = { hub = hub, renderer = Renderer.new(hub), stale_at = 0, rested_at = 0 }
  self.origin = lcd.now()
  self.tasks = lcd.scheduler.new(hub.display, {
    on_error = function(message)
      warn("%s. The clients stay connected", message)
    end,
    on_recovery = function()
      warn "the panel is back"
    end,
  })
  self.redraw = self.tasks:after(0, function()
    local started = lcd.now()
    self.stale_at = self.renderer:draw()
    local ended = lcd.now()
    local pause = math.min(PAUSE_PER_COST * (ended - started), LONGEST_PAUSE)
    self.rested_at = ended + math.max(pause, SHORTEST_PAUSE)
  end)
  return setmetatable(self, Stage)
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
  if hub.changed or hub.screens.frame >= self.stale_at then
    if now < self.rested_at then
      return self.rested_at
    end
    self.redraw:restart()
    self.tasks:tick()
  end
  return self.origin + FRAME_SECONDS * math.min(self.stale_at, hub.screens:due())
end

--- Leaves a goodbye in the display's frame, for the caller to flush.
function Stage:close()
  self.tasks:close()
  self.renderer:say_goodbye()
end

return Stage
