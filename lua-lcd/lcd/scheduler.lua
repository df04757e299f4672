--- Runs drawing tasks as coroutines, each at its own rate, with one asynchronous flush a tick.
local check = require "lcd.check"
local lcd = require "lcd"
local widget = require "lcd.widgets.widget"

---@class lcd.scheduler
local scheduler = {}

--- Seconds until the outcome of a flush is collected, if no task wakes the scheduler sooner.
local COLLECT_AFTER = 0.25

--- Seconds between attempts to reach a panel that has failed, while nothing is being drawn.
local RETRY_AFTER = 1

--- Tasks due this close together share a tick, so that rounding does not cost a flush.
local SLACK = 1e-4

local PERIOD = check.number(0.001, math.huge)
local DURATION = check.number(0, math.huge)

---@class lcd.SchedulerOptions
---@field now? fun(): number the clock, in seconds; default `lcd.now`
---@field sleep? fun(seconds: number) default `lcd.sleep`; may return early
---@field on_error? fun(message: string, errno: integer) called when the panel stops answering
---@field on_recovery? fun() called when it is back

local OPTIONS = {
  now = widget.FUNCTION,
  sleep = widget.FUNCTION,
  on_error = widget.FUNCTION,
  on_recovery = widget.FUNCTION,
}

--- Something that can be cancelled, and takes all that it owns with it.
---@class lcd.Task
---@field package scheduler lcd.Scheduler
---@field package owner? lcd.Task the page, or set of pages, in which it was started
---@field package ended? boolean
---@field package thread? thread
---@field package due? number
local Task = { __name = "lcd.Task" }
Task.__index = Task

---@class lcd.Scheduler
---@field package display lcd.Display
---@field package options lcd.SchedulerOptions
---@field package tasks lcd.Task[] in the order of their start
---@field package current? lcd.Task
---@field package time number of this tick
---@field private collect_at? number while a flush is unaccounted for
---@field private retry_at? number
---@field private failure? { message: string, errno: integer }
---@field private stopped? boolean
local Scheduler = { __name = "lcd.Scheduler" }
Scheduler.__index = Scheduler

---@param task? lcd.Task
---@return boolean
local function has_ended(task)
  return task ~= nil and (task.ended or has_ended(task.owner))
end

--- Runs the to-be-closed variables of a task that will not be resumed.
---@param task lcd.Task
local function close_if_ended(task)
  if has_ended(task) and coroutine.status(task.thread) == "suspended" then
    local closed, problem = coroutine.close(task.thread)
    if not closed then
      error(problem, 0)
    end
  end
end

--- Ends it. A task that cancels itself goes on until it next sleeps or returns.
function Task:cancel()
  self.ended = true
  for _, task in ipairs(self.scheduler.tasks) do
    close_if_ended(task)
  end
end

---@param self lcd.Scheduler
---@param body function
---@param owner? lcd.Task
---@return lcd.Task
local function start(self, body, owner)
  local task =
    { scheduler = self, owner = owner, thread = coroutine.create(body), due = -math.huge }
  table.insert(self.tasks, setmetatable(task, Task))
  return task
end

--- Starts a task at the next tick, or in this one if called from a task.
---@param body fun()
---@return lcd.Task
function Scheduler:spawn(body)
  check.blame_caller(check.value, "the task", body, widget.FUNCTION)
  return start(self, body, self.current and self.current.owner)
end

--- Suspends the calling task, and lets the others run.
---@param seconds number
function Scheduler:sleep(seconds)
  check.blame_caller(check.value, "seconds", seconds, DURATION)
  if not self.current or self.current.thread ~= coroutine.running() then
    error("sleep is for this scheduler's tasks; elsewhere use lcd.sleep", 2)
  end
  coroutine.yield(seconds)
end

--- Calls `action` at once, and then on a beat that does not drift. Missed beats are skipped.
---@param seconds number
---@param action fun()
---@return lcd.Task
function Scheduler:every(seconds, action)
  check.blame_caller(check.value, "seconds", seconds, PERIOD)
  check.blame_caller(check.value, "the action", action, widget.FUNCTION)
  return self:spawn(function()
    local origin = self.time
    while true do
      action()
      local beat = math.floor((self.time + 2 * SLACK - origin) / seconds) + 1
      coroutine.yield(origin + beat * seconds - self.time)
    end
  end)
end

---@class lcd.Pages: lcd.Task
---@field package pages fun()[]
---@field package seconds number
---@field package number integer
---@field package shown? lcd.Task owns the tasks of the page in view
local Pages = { __name = "lcd.Pages", cancel = Task.cancel }
Pages.__index = Pages

--- Turns to a page, which then has its full time.
---@param number integer
function Pages:show(number)
  self.number = check.blame_caller(check.value, "the page", number, check.integer(1, #self.pages))
  if self.shown then
    self.shown:cancel()
  end
  self.shown = setmetatable({ scheduler = self.scheduler, owner = self }, Task)
  if #self.pages > 1 and self.seconds < math.huge then
    start(self.scheduler, function()
      coroutine.yield(self.seconds)
      self:next()
    end, self.shown)
  end
  start(self.scheduler, function()
    local display = self.scheduler.display
    display:clear()
    local has_canvas, canvas = pcall(display.canvas, display)
    if has_canvas then
      canvas:clear()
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

--- Shows pages in turn. Each is a task that starts on a blank screen; it ends, with the tasks that
--- it has started, when the page turns.
---@param seconds number for each page; with `math.huge` they turn only on request
---@param pages fun()[]
---@return lcd.Pages
function Scheduler:pages(seconds, pages)
  local rotation = setmetatable({
    scheduler = self,
    owner = self.current and self.current.owner,
    seconds = check.blame_caller(check.value, "seconds", seconds, PERIOD),
    pages = check.blame_caller(widget.list, "pages", pages, widget.FUNCTION, 1),
  }, Pages)
  rotation:show(1)
  return rotation
end

---@private
---@param task lcd.Task
function Scheduler:resume(task)
  self.current = task
  local resumed, result = coroutine.resume(task.thread)
  self.current = nil
  task.ended = task.ended or coroutine.status(task.thread) == "dead"
  if not resumed then
    local problem = debug.traceback(task.thread, result)
    coroutine.close(task.thread)
    error(problem, 0)
  end
  task.due = self.time + (DURATION.accept(result) or 0)
  close_if_ended(task)
end

--- Notes how a flush went, and tells the program when that changes.
---@private
---@param shown any
---@param message? string
---@param errno? integer
function Scheduler:account(shown, message, errno)
  local was_failing = self.failure ~= nil
  self.collect_at = nil
  self.failure = not shown and { message = message, errno = errno } or nil
  self.retry_at = self.failure and self.time + RETRY_AFTER
  if self.failure and not was_failing and self.options.on_error then
    self.options.on_error(message, errno)
  elseif was_failing and shown and self.options.on_recovery then
    self.options.on_recovery()
  end
end

---@private
function Scheduler:collect()
  if self.display:busy() then
    self.collect_at = self.time + COLLECT_AFTER
  else
    self:account(self.display:wait(0))
  end
end

---@private
function Scheduler:flush()
  self.retry_at, self.collect_at = nil, self.time + COLLECT_AFTER
  local started, message, errno = self.display:flush_async()
  if not started then
    self:account(nil, message, errno)
  end
end

--- Runs the tasks that are due and flushes once, without waiting: the step for another event loop.
---@return number? seconds until the next tick is needed; nil if there is nothing left to do
function Scheduler:tick()
  if self.current then
    error("a task cannot run its own scheduler", 2)
  end
  self.time = self.options.now()
  if self.collect_at then
    self:collect()
  end
  local flush = (self.retry_at or math.huge) <= self.time + SLACK
  for _, task in ipairs(self.tasks) do -- reaches those that start meanwhile, too
    if task.due <= self.time + SLACK and not has_ended(task) then
      flush = true
      self:resume(task)
    end
  end
  if flush then
    self:flush()
  end

  local living, due = {}, self.collect_at or self.retry_at
  for _, task in ipairs(self.tasks) do
    if not has_ended(task) then
      living[#living + 1] = task
      due = math.min(due or task.due, task.due)
    end
  end
  self.tasks = living
  return due and math.max(0, due - self.options.now())
end

--- Ticks and sleeps until `stop`, the end of the last task, or the time given.
---@param seconds? number
---@return boolean? shown true once the glass shows the last frame
---@return string? message
---@return integer? errno
function Scheduler:run(seconds)
  seconds = check.blame_caller(check.value, "seconds", seconds or math.huge, DURATION)
  local now = self.options.now
  local deadline = now() + seconds
  self.stopped = false
  repeat
    local idle = self:tick()
    if self.stopped or #self.tasks == 0 then
      break
    end
    self.options.sleep(math.max(0, math.min(idle, deadline - now())))
  until self.stopped or now() + SLACK >= deadline
  if self.collect_at then
    self:account(self.display:wait())
    if self.failure then -- it may be that of an earlier frame
      self:account(self.display:flush())
    end
  end
  if self.failure then
    return nil, self.failure.message, self.failure.errno
  end
  return true
end

--- Makes `run` return after this tick. The tasks stay, for another `run`.
function Scheduler:stop()
  self.stopped = true
end

check.require_colon(Pages)
check.require_colon(Scheduler)
check.require_colon(Task)

---@param display lcd.Display
---@param options? lcd.SchedulerOptions
---@return lcd.Scheduler
function scheduler.new(display, options)
  check.blame_caller(check.value, "the first argument", display, widget.DISPLAY)
  options = check.blame_caller(check.value, "the options", options or {}, widget.TABLE)
  options = check.blame_caller(check.fields, options, OPTIONS, "option")
  options.now, options.sleep = options.now or lcd.now, options.sleep or lcd.sleep
  return setmetatable({ display = display, options = options, tasks = {} }, Scheduler)
end

return scheduler
