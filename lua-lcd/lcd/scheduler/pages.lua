--- Screens that take turns, each with tasks of its own.
local Runner = require "lcd.scheduler.runner"
local check = require "lcd.check"

---@class lcd.Pages: lcd.Task
---@field private display lcd.Display
---@field private pages fun()[]
---@field private seconds number
---@field private number integer
---@field private shown? lcd.Task owns the tasks of the page in view
local Pages = { __name = "lcd.Pages", cancel = Runner.cancel }
Pages.__index = Pages

---@param runner lcd.Runner
---@param display lcd.Display
---@param seconds number
---@param pages fun()[]
---@return lcd.Pages
function Pages.new(runner, display, seconds, pages)
  local self = setmetatable({ display = display, seconds = seconds, pages = pages }, Pages)
  runner:adopt(self, runner:scope())
  self:show(1)
  return self
end

--- Turns to a page, which then has its full time.
---@param number integer
function Pages:show(number)
  self.number = check.blame_caller(check.value, "the page", number, check.integer(1, #self.pages))
  local runner, display = self.runner, self.display
  if self.shown then
    Runner.cancel(self.shown)
  end
  self.shown = runner:adopt({}, self)
  if #self.pages > 1 and self.seconds < math.huge then
    runner:start(function()
      coroutine.yield(self.seconds)
      self:next()
    end, self.shown)
  end
  runner:start(function()
    display:clear()
    if display:has "canvas" then
      display:canvas():clear()
    end
    self.pages[self.number]()
  end, self.shown)
end

function Pages:next()
  self:show(self.number % #self.pages + 1)
end

function Pages:previous()
  self:show((self.number - 2) % #self.pages + 1)
end

check.require_colon(Pages)

return Pages
