--- The descriptors that tasks are waiting for, behind one poller.
local loop = require("lcd.core").loop

--- A descriptor, a Lua file, or an object with `pollfd` (as in cqueues) or `getfd` (LuaSocket).
---@alias lcd.Source integer|file*|table|userdata

---@class lcd.Watch
---@field fd integer
---@field source lcd.Source
---@field tasks table<lcd.Task, true>
---@field count integer of those tasks

---@class lcd.Watches
---@field private by_descriptor table<integer, lcd.Watch>
---@field private wake fun(task: lcd.Task, outcome: "ready"|"closed")
---@field private opened? lcd.Poller
---@field count integer of descriptors
local Watches = {}
Watches.__index = Watches

---@param source any
---@return any
local function ask_descriptor(source)
  if io.type(source) then
    return loop.descriptor(source)
  end
  local getter = type(source) == "number" and source or source.pollfd or source.getfd
  return type(getter) == "function" and getter(source) or getter
end

---@param source any
---@return integer? descriptor nil for what is closed, or is no source
function Watches.descriptor_of(source)
  local answered, fd = pcall(ask_descriptor, source)
  fd = answered and type(fd) == "number" and math.tointeger(fd)
  return fd and fd >= 0 and fd < 1 << 31 and fd or nil
end

--- Whether the source has input of which its descriptor knows nothing.
---@param source any
---@return boolean
local function has_buffered(source)
  if io.type(source) then
    return loop.is_ready(source)
  end
  return type(source) ~= "number" and type(source.dirty) == "function" and source:dirty()
end

---@param wake fun(task: lcd.Task, outcome: "ready"|"closed")
---@return lcd.Watches
function Watches.new(wake)
  return setmetatable({ by_descriptor = {}, count = 0, wake = wake }, Watches)
end

--- Opened on first need: a program with only timers holds no descriptor.
---@return lcd.Poller?
---@return string? message
---@return integer? errno
function Watches:poller()
  local message, errno
  if not self.opened then
    self.opened, message, errno = loop.poller()
  end
  return self.opened, message, errno
end

---@private
---@param watch? lcd.Watch
---@param outcome "ready"|"closed"
function Watches:finish(watch, outcome)
  if watch then
    self.by_descriptor[watch.fd], self.count = nil, self.count - 1
    for task in pairs(watch.tasks) do
      task.watch = nil
      self.wake(task, outcome)
    end
  end
end

--- The kernel drops a closed descriptor without a word, and its tasks would wait for ever.
---@private
---@param watch? lcd.Watch
function Watches:finish_if_closed(watch)
  if watch and Watches.descriptor_of(watch.source) ~= watch.fd then
    self.opened:forget(watch.fd)
    self:finish(watch, "closed")
  end
end

--- Has the task woken when the source is readable, unless it is so already.
---@param task lcd.Task
---@param source lcd.Source
---@param fd integer
---@return "armed"|"ready"|nil state
---@return string? message
---@return integer? errno
function Watches:add(task, source, fd)
  if has_buffered(source) then
    return "ready"
  end
  self:finish_if_closed(self.by_descriptor[fd]) -- its number may have gone to this source
  local state
  local poller, message, errno = self:poller()
  if poller then
    state, message, errno = poller:watch(fd)
  end
  if state == "armed" then
    local watch = self.by_descriptor[fd]
    if not watch then
      watch = { fd = fd, source = source, tasks = {}, count = 0 }
      self.by_descriptor[fd], self.count = watch, self.count + 1
    end
    task.watch, watch.tasks[task], watch.count = watch, true, watch.count + 1
  end
  return state, message, errno
end

---@param task lcd.Task may be waiting for nothing
function Watches:remove(task)
  local watch = task.watch
  if watch then
    task.watch, watch.tasks[task], watch.count = nil, nil, watch.count - 1
    if watch.count == 0 then
      self.by_descriptor[watch.fd], self.count = nil, self.count - 1
      self.opened:forget(watch.fd)
    end
  end
end

function Watches:wake_readable()
  if self.opened then
    for fd in self.opened.take, self.opened do
      self:finish(self.by_descriptor[fd], "ready")
    end
  end
end

function Watches:wake_closed()
  for _, watch in pairs(self.by_descriptor) do
    self:finish_if_closed(watch)
  end
end

function Watches:close()
  if self.opened then
    self.opened:close()
    self.opened = nil
  end
end

return Watches
