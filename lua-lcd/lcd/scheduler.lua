--- Runs tasks as coroutines, woken by time, keys, signals or input, with one flush a tick.
local Delivery = require "lcd.scheduler.delivery"
local Pages = require "lcd.scheduler.pages"
local Runner = require "lcd.scheduler.runner"
local Timer = require "lcd.scheduler.timer"
local Watches = require "lcd.scheduler.watches"
local check = require "lcd.check"
local core = require "lcd.core"
local kinds = require "lcd.widgets.kinds"
local readers = require "lcd.scheduler.readers"

---@class lcd.scheduler
local scheduler = {}

local SLACK = Runner.SLACK

local PERIOD = check.number(0.001, math.huge)
local DURATION = check.number(0, math.huge)
local DISPLAY = kinds.with_method("flush_async", "a display from lcd.open")
local KEYS = kinds.with_method("read", "open keys from d:keys")
local SIGNALS = { TERM = true, INT = true, HUP = true, USR1 = true, USR2 = true }

---@type lcd.Kind
local SIGNAL = {
  wanted = '"TERM", "INT", "HUP", "USR1" or "USR2"',
  accept = function(value)
    local name = type(value) == "string" and value:upper():gsub("^SIG", "")
    return SIGNALS[name] and name
  end,
}

---@type lcd.Kind
local SOURCE = {
  wanted = "a descriptor, an open file, or an open object with pollfd or getfd",
  accept = function(value)
    return Watches.descriptor_of(value) and value
  end,
}

---@type lcd.Kind
local FILE = {
  wanted = "an open file, as from io.popen or io.open",
  accept = function(value)
    return io.type(value) == "file" and value or nil
  end,
}

---@class lcd.SchedulerOptions
---@field now? fun(): number the clock, in seconds; default `lcd.now`
---@field sleep? fun(seconds: number) default `lcd.sleep`; may return early
---@field on_error? fun(message: string, errno: integer) called when the panel or its keys fail
---@field on_recovery? fun() called when the panel is back

local OPTIONS = {
  now = kinds.FUNCTION,
  sleep = kinds.FUNCTION,
  on_error = kinds.FUNCTION,
  on_recovery = kinds.FUNCTION,
}

---@class lcd.Scheduler
---@field private display lcd.Display
---@field private on_error? fun(message: string, errno: integer)
---@field package rest fun(seconds: number) the option `sleep`
---@field package runner lcd.Runner
---@field package delivery lcd.Delivery
---@field private stopped? boolean
---@field private alarm? table once `pollfd` was called: closing it sets the time of the next tick
local Scheduler = { __name = "lcd.Scheduler" }
Scheduler.__index = Scheduler

--- Starts a task at the next tick, or in this one if called from a task.
---@param body fun()
---@return lcd.Task
function Scheduler:spawn(body)
  check.blame_caller(check.value, "the task", body, kinds.FUNCTION)
  return self.runner:start(body, self.runner:scope())
end

---@param runner lcd.Runner
---@return boolean
local function is_in_task(runner)
  return runner.current ~= nil and runner.current.thread == coroutine.running()
end

--- Suspends the calling task, and lets the others run.
---@param seconds number
function Scheduler:sleep(seconds)
  check.blame_caller(check.value, "seconds", seconds, DURATION)
  if not is_in_task(self.runner) then
    error("sleep is for this scheduler's tasks; elsewhere use lcd.sleep", 2)
  end
  coroutine.yield(seconds)
end

--- Suspends the calling task until there is something to read, or the end of the input.
---@param source lcd.Source
---@param seconds? number
---@return true? readable
---@return string? message "timeout", "closed", or a failure
---@return integer? errno
function Scheduler:readable(source, seconds)
  check.blame_caller(check.value, "the source", source, SOURCE)
  seconds = check.blame_caller(check.value, "seconds", seconds or math.huge, DURATION)
  if not is_in_task(self.runner) then
    error("readable is for this scheduler's tasks: call it within tasks:spawn", 2)
  end
  return self.runner:wait_for(source, seconds)
end

--- Calls `action` at once, and then on a beat that does not drift. Missed beats are skipped.
---@param seconds number
---@param action fun()
---@return lcd.Task
function Scheduler:every(seconds, action)
  check.blame_caller(check.value, "seconds", seconds, PERIOD)
  check.blame_caller(check.value, "the action", action, kinds.FUNCTION)
  local runner = self.runner
  return self:spawn(function()
    local origin = runner.time
    while true do
      action()
      local beat = math.floor((runner.time + 2 * SLACK - origin) / seconds) + 1
      coroutine.yield(origin + beat * seconds - runner.time)
    end
  end)
end

--- Calls `action` once, that long from now.
---@param seconds number
---@param action fun()
---@return lcd.Timer
function Scheduler:after(seconds, action)
  check.blame_caller(check.value, "seconds", seconds, DURATION)
  check.blame_caller(check.value, "the action", action, kinds.FUNCTION)
  return Timer.new(self.runner, seconds, action)
end

--- Calls `action` for each event of the keys, until they are closed.
---@param keys lcd.Keys
---@param action fun(name: string, what: "press"|"repeat"|"release")
---@return lcd.Task
function Scheduler:on_key(keys, action)
  local is_open = not FILE.accept(keys) and Watches.descriptor_of(keys)
  if not (is_open and KEYS.accept(keys)) then
    error(("the keys must be %s, not %s"):format(KEYS.wanted, check.show(keys)), 2)
  end
  check.blame_caller(check.value, "the action", action, kinds.FUNCTION)
  return self:spawn(function()
    readers.keys(self.runner, keys, action, self.on_error)
  end)
end

--- Catches a signal from now until the task ends, and calls `action` in the tick after it comes.
---@param name "TERM"|"INT"|"HUP"|"USR1"|"USR2"
---@param action fun(name: string)
---@return lcd.Task? task
---@return string? message
---@return integer? errno
function Scheduler:on_signal(name, action)
  name = check.blame_caller(check.value, "the signal", name, SIGNAL)
  check.blame_caller(check.value, "the action", action, kinds.FUNCTION)
  local listener, message, errno = core.loop.listener(name)
  if not listener then
    return nil, message, errno
  end
  local task = self:spawn(function()
    readers.signals(self.runner, listener, name, action)
  end)
  task.resource = listener
  if task.ended then -- started by a page that has turned
    listener:close()
  end
  return task
end

--- Calls `action` for each line as it arrives, until the file ends or is closed.
---@param file file*
---@param action fun(line: string)
---@return lcd.Task
function Scheduler:lines(file, action)
  check.blame_caller(check.value, "the file", file, FILE)
  check.blame_caller(check.value, "the action", action, kinds.FUNCTION)
  return self:spawn(function()
    readers.lines(self.runner, file, action)
  end)
end

--- Shows pages in turn. Each is a task that starts on a blank screen; it ends, with the tasks that
--- it has started, when the page turns.
---@param seconds number for each page; with `math.huge` they turn only on request
---@param pages fun()[]
---@return lcd.Pages
function Scheduler:pages(seconds, pages)
  check.blame_caller(check.value, "seconds", seconds, PERIOD)
  pages = check.blame_caller(kinds.list, "pages", pages, kinds.FUNCTION, 1)
  return Pages.new(self.runner, self.display, seconds, pages)
end

---@param self lcd.Scheduler
---@return number? seconds until the next tick, unless input comes; nil if nothing is left to do
local function idle_time(self)
  local due, flush_due = self.runner:next_due(), self.delivery.collect_at or self.delivery.retry_at
  due = due and flush_due and math.min(due, flush_due) or due or flush_due
  return due and math.max(0, due - self.runner.now())
end

--- Runs the tasks that are due and flushes once, without waiting: the step for another event loop.
---@return number? seconds until the next tick, unless input comes; nil if nothing is left to do
function Scheduler:tick()
  local runner, delivery = self.runner, self.delivery
  if runner.current then
    error("a task cannot run its own scheduler", 2)
  end
  runner.time = runner.now()
  local _ <close> = self.alarm
  delivery:collect(runner.time)
  runner:run_due()
  if runner.has_run or (delivery.retry_at or math.huge) <= runner.time + SLACK then
    runner.has_run = false
    delivery:start(runner.time)
  end
  return idle_time(self)
end

--- For another event loop: a descriptor that is readable whenever a tick is needed.
---@return integer? descriptor
---@return string? message
---@return integer? errno
function Scheduler:pollfd()
  local poller, message, errno = self.runner.watches:poller()
  if not poller then
    return nil, message, errno
  elseif not self.alarm and self.runner.now == core.now then
    local function set_alarm()
      if self.alarm then
        poller:set_alarm(idle_time(self) or math.huge)
      end
    end
    self.alarm, self.runner.on_sooner = setmetatable({}, { __close = set_alarm }), set_alarm
    set_alarm()
  end
  return poller:pollfd()
end

---@return "r"
function Scheduler:events() -- luacheck: no self
  return "r"
end

---@return number? seconds until a task is due; nil if only input can wake one
function Scheduler:timeout()
  local idle = idle_time(self)
  return idle and idle < math.huge and idle or nil
end

--- Waits for input or for the time to pass. A `sleep` of the program's own cannot see the input,
--- so it is called only when there is none, and only for a time that has an end.
---@param self lcd.Scheduler
---@param seconds number
local function pause(self, seconds)
  local watches, sleep = self.runner.watches, self.rest
  if watches.count == 0 then
    sleep(seconds)
  elseif sleep == core.sleep or seconds == math.huge then
    watches:poller():wait(seconds)
  elseif not watches:poller():wait(0) then
    sleep(seconds)
  end
end

--- Ticks and waits until `stop`, the end of the last task, or the time given.
---@param seconds? number
---@return boolean? shown true once the glass shows the last frame
---@return string? message
---@return integer? errno
function Scheduler:run(seconds)
  seconds = check.blame_caller(check.value, "seconds", seconds or math.huge, DURATION)
  local now, runner, delivery = self.runner.now, self.runner, self.delivery
  local deadline, flushes_before = now() + seconds, delivery.started
  self.stopped = false
  -- The program may have drawn before this call. A panel that has failed keeps its retry time.
  runner.has_run = runner.has_run or not delivery.failure
  repeat
    local idle = self:tick()
    if self.stopped or runner.living == 0 or not idle then
      break
    end
    pause(self, math.max(0, math.min(idle, deadline - now())))
  until self.stopped or now() + SLACK >= deadline
  if delivery.started == flushes_before then
    delivery:start(runner.time)
  end
  return delivery:finish(runner.time)
end

--- Makes `run` return after this tick. The tasks stay, for another `run`.
function Scheduler:stop()
  self.stopped = true
end

--- Cancels every task, which gives signals back, and closes the scheduler's descriptor.
function Scheduler:close()
  self.alarm = nil
  self.runner:cancel_all()
end

Scheduler.__close = Scheduler.close

check.require_colon(Scheduler)

---@param display lcd.Display
---@param options? lcd.SchedulerOptions
---@return lcd.Scheduler
function scheduler.new(display, options)
  check.blame_caller(check.value, "the first argument", display, DISPLAY)
  options = check.blame_caller(check.value, "the options", options or {}, kinds.TABLE)
  options = check.blame_caller(check.fields, options, OPTIONS, "option")
  return setmetatable({
    display = display,
    on_error = options.on_error,
    rest = options.sleep or core.sleep,
    runner = Runner.new(options.now or core.now),
    delivery = Delivery.new(display, options),
  }, Scheduler)
end

return scheduler
