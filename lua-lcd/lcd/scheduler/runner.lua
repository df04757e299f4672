--- Keeps the tasks: who owns each, what it waits for, and whose turn it is. Nothing here walks
--- over tasks that it has no business with, so thousands of them cost no more each than a few.
local Watches = require "lcd.scheduler.watches"
local agenda = require "lcd.scheduler.agenda"
local check = require "lcd.check"

--- Something that can be cancelled, and takes all that it owns with it.
---@class lcd.Task
---@field runner lcd.Runner
---@field serial integer counts up in the order of starting
---@field owner lcd.Task
---@field owned? table<lcd.Task, true>
---@field ended? boolean
---@field thread? thread absent from a group, which only owns
---@field scope? lcd.Task owns the tasks that this one starts: the page that it is part of
---@field resource? { close: function } closed when the task ends, even if it has never run
---@field due? number
---@field place? integer in the agenda
---@field watch? lcd.Watch
---@field outcome? "ready"|"closed" of the last watch
---@field queued? boolean for its turn in this tick
local Task = { __name = "lcd.Task" }
Task.__index = Task

---@class lcd.Runner
---@field now fun(): number
---@field time number of this tick
---@field current? lcd.Task
---@field living integer tasks that have a thread and have not ended
---@field has_run boolean set whenever a task runs
---@field watches lcd.Watches
---@field on_sooner? fun() called when, between ticks, a task is given a time
---@field private root table owns what no page does
---@field private agenda lcd.Task[]
---@field private queue lcd.Task[] the turns of this tick
---@field private started integer
---@field private ticking? boolean
local Runner = {}
Runner.__index = Runner

--- Tasks due this close together share a tick, so that rounding does not cost a flush.
Runner.SLACK = 1e-4

---@param now fun(): number
---@return lcd.Runner
function Runner.new(now)
  local self = { now = now, root = {}, agenda = {}, queue = {}, started = 0, living = 0 }
  self.watches = Watches.new(function(task, outcome)
    task.outcome = outcome
    self:schedule(task, -math.huge)
  end)
  return setmetatable(self, Runner)
end

---@param tasks lcd.Task[]
local function sort_by_start(tasks)
  local serials, by_serial = {}, {}
  for index, task in ipairs(tasks) do
    serials[index], by_serial[task.serial] = task.serial, task
  end
  table.sort(serials)
  for index, serial in ipairs(serials) do
    tasks[index] = by_serial[serial]
  end
end

--- The owner of whatever is started now.
---@return lcd.Task
function Runner:scope()
  return self.current and self.current.scope or self.root
end

--- Makes a task or a group part of `owner`. What joins an owner that has ended has ended too.
---@param task table
---@param owner lcd.Task
---@return lcd.Task
function Runner:adopt(task, owner)
  self.started = self.started + 1
  task.runner, task.serial, task.owner, task.ended = self, self.started, owner, owner.ended
  if not task.ended then
    owner.owned = owner.owned or {}
    owner.owned[task] = true
  end
  return task
end

---@param task lcd.Task
---@param due number
function Runner:schedule(task, due)
  task.queued = nil
  agenda.put(self.agenda, task, due)
  if self.on_sooner and not self.ticking then
    self.on_sooner()
  end
end

---@param body function
---@param owner lcd.Task
---@param due? number by default in this tick, or else in the next
---@return lcd.Task
function Runner:start(body, owner, due)
  local task = setmetatable({ thread = coroutine.create(body), scope = owner }, Task)
  if not self:adopt(task, owner).ended then
    self.living = self.living + 1
    if self.current and not due then
      task.queued = true
      table.insert(self.queue, task)
    else
      self:schedule(task, due or -math.huge)
    end
  end
  return task
end

--- Ends a task and all that it owns, and adds those with a thread to `ended`.
---@package
---@param task lcd.Task
---@param ended lcd.Task[]
function Runner:retire(task, ended)
  if task.ended then
    return
  end
  task.ended, task.queued, task.owner.owned[task] = true, nil, nil
  for owned in pairs(task.owned or {}) do
    self:retire(owned, ended)
  end
  if task.thread then
    self.living = self.living - 1
    agenda.remove(self.agenda, task)
    self.watches:remove(task)
    ended[#ended + 1] = task
  end
  if task.resource then
    task.resource:close()
  end
end

--- Runs the to-be-closed variables of tasks that have ended, and raises the first error of those.
---@param tasks lcd.Task[]
local function close_threads(tasks)
  local failed, first_problem = false, nil
  if #tasks > 1 then
    sort_by_start(tasks)
  end
  for _, task in ipairs(tasks) do
    if coroutine.status(task.thread) == "suspended" then
      local closed, problem = coroutine.close(task.thread)
      if not closed and not failed then
        failed, first_problem = true, problem
      end
    end
  end
  if failed then
    error(first_problem, 0)
  end
end

--- Ends it. A task that cancels itself goes on until it next sleeps or returns.
function Task:cancel()
  local ended = {}
  self.runner:retire(self, ended)
  close_threads(ended)
end

--- For the classes of groups.
Runner.cancel = Task.cancel

function Runner:cancel_all()
  local ended = {}
  for task in pairs(self.root.owned or {}) do
    self:retire(task, ended)
  end
  self.watches:close()
  close_threads(ended)
end

---@private
---@param task lcd.Task
function Runner:resume(task)
  self.current, self.has_run, task.queued = task, true, nil
  self.watches:remove(task)
  local resumed, result = coroutine.resume(task.thread)
  self.current = nil
  if not resumed then
    local problem = debug.traceback(task.thread, result)
    self:retire(task, {})
    coroutine.close(task.thread)
    error(problem, 0)
  elseif task.ended then
    close_threads { task }
  elseif coroutine.status(task.thread) == "dead" then
    self:retire(task, {})
  else
    agenda.put(self.agenda, task, self.time + (math.type(result) and result > 0 and result or 0))
  end
end

--- Ends a tick. If a task has raised, those that were still to run get the next one.
---@private
function Runner:__close()
  for index, task in ipairs(self.queue) do
    self.queue[index] = nil
    if task.queued then
      self:schedule(task, -math.huge)
    end
  end
  self.watches:wake_closed()
  self.ticking = false
end

--- Resumes the tasks that are due at `self.time` or have input, in the order of their start.
function Runner:run_due()
  local _ <close> = self
  local heap, queue = self.agenda, self.queue
  self.ticking = true
  self.watches:wake_readable()
  while heap[1] and heap[1].due <= self.time + Runner.SLACK do
    queue[#queue + 1], heap[1].queued = heap[1], true
    agenda.remove(heap, heap[1])
  end
  if #queue > 1 then
    sort_by_start(queue)
  end
  for _, task in ipairs(queue) do -- reaches those that start meanwhile, too
    if task.queued then
      self:resume(task)
    end
  end
end

---@return number? due when the first task is; nil if there is none
function Runner:next_due()
  return self.agenda[1] and self.agenda[1].due
end

--- Suspends the current task. It gives up its turn even if the source is ready, so that a source
--- that never runs dry cannot hold up the other tasks.
---@param source lcd.Source
---@param seconds number
---@return true? readable
---@return string? message "timeout", "closed", or a failure
---@return integer? errno
function Runner:wait_for(source, seconds)
  local task, fd = assert(self.current), Watches.descriptor_of(source)
  ---@type ("armed"|"ready"|"closed")?, string?, integer?
  local state, message, errno = "closed", nil, nil
  if fd and not task.ended then
    state, message, errno = self.watches:add(task, source, fd)
  end
  if not state then
    return nil, message, errno
  end
  task.outcome = state ~= "armed" and state --[[@as "ready"|"closed"]] or nil
  coroutine.yield(task.outcome and 0 or seconds)
  if task.outcome and Watches.descriptor_of(source) ~= fd then
    task.outcome = "closed" -- by a task that ran earlier in this tick
  end
  if task.outcome == "ready" then
    return true
  end
  return nil, task.outcome or "timeout"
end

check.require_colon(Task)

return Runner
