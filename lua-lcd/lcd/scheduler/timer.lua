--- An action that runs once after a delay, and can be put off or asked for again.
local check = require "lcd.check"

---@class lcd.Timer: lcd.Task
---@field private seconds number
---@field private action fun()
---@field private home lcd.Task the page in which it was made
---@field private tasks table<lcd.Task, true> one for each run of the action; weak, as most end
---@field private pending? lcd.Task the task that has not begun yet
local Timer = { __name = "lcd.Timer" }
Timer.__index = Timer

---@param runner lcd.Runner
---@param seconds number
---@param action fun()
---@return lcd.Timer
function Timer.new(runner, seconds, action)
  local self = { runner = runner, home = runner:scope(), seconds = seconds, action = action }
  self.tasks = setmetatable({}, { __mode = "k" })
  return setmetatable(self, Timer):restart()
end

--- Starts the time again, also after the action has run or the timer was cancelled. An action that
--- has begun is left to finish.
---@return lcd.Timer
function Timer:restart()
  local runner, pending = self.runner, self.pending
  local due = runner.now() + self.seconds
  if pending and not pending.ended then
    runner:schedule(pending, due)
  else
    self.pending = runner:start(function()
      self.pending = nil
      self.action()
    end, self.home, due)
    self.tasks[self.pending] = true
  end
  return self
end

--- Stops the time, and ends an action that is asleep.
function Timer:cancel()
  local tasks = self.tasks
  self.tasks = setmetatable({}, getmetatable(tasks))
  for task in pairs(tasks) do
    task:cancel()
  end
end

check.require_colon(Timer)

return Timer
