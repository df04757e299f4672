-- A program that runs in the background until the test ends it.
local Board = require "spec.support.board"
local lcd = require "lcd"
local lcdctl = require "spec.support.lcdctl"
local uv = require "luv"

local PATIENCE = 60 -- seconds

local Process = {}
Process.__index = Process

-- `command` is for the shell, and starts with `exec timeout`, so that nothing outlives a crash.
function Process.start(command)
  local self = setmetatable({ log = os.tmpname() }, Process)
  self.pipe = Board.popen(("echo $$; %s </dev/null >%s 2>&1"):format(command, self.log))
  self.launcher = self.pipe:read "n"
  return self
end

-- Calls `look` until it gives something, and gives that.
function Process:await(look)
  local deadline = lcd.now() + PATIENCE
  repeat
    local result = look()
    if result then
      return result
    end
    lcd.sleep(0.01)
  until lcd.now() > deadline or lcdctl.read(self:proc("stat", self.launcher)):find "%) Z"
  error("the program has ended or hangs: " .. self:output())
end

-- Waits until the rows that `look` gives, joined by `|` and without their padding, match a pattern.
function Process:await_glass(pattern, look)
  local shown
  local found, problem = pcall(self.await, self, function()
    shown = look():gsub(" +%f[|\0]", "")
    return shown:find(pattern)
  end)
  assert(found, ("waited for %s, but the glass shows [%s]\n%s"):format(pattern, shown, problem))
end

-- That of the program itself, which is the child of `timeout`.
function Process:pid()
  return tonumber(lcdctl.read(("/proc/%d/task/%d/children"):format(self.launcher, self.launcher)))
end

function Process:proc(name, pid)
  return ("/proc/%d/%s"):format(pid or self:pid(), name)
end

-- Holds the program still during `action`.
function Process:paused(action)
  uv.kill(self:pid(), "sigstop")
  local succeeded, problem = pcall(action)
  uv.kill(self:pid(), "sigcont")
  assert(succeeded, problem)
end

local function entries(folder)
  local names = {}
  for name in uv.fs_scandir_next, assert(uv.fs_scandir(folder)) do
    names[#names + 1] = name
  end
  return names
end

-- Without shared memory, which is the simulated board's and grows with its log of the bus.
function Process:resident_bytes()
  local status = lcdctl.read(self:proc "status")
  return 1024 * (status:match "VmRSS:%s*(%d+)" - status:match "RssShmem:%s*(%d+)")
end

function Process:descriptors()
  return #entries(self:proc "fd")
end

-- How often its threads have gone to sleep.
function Process:wake_ups()
  local count = 0
  for _, thread in ipairs(entries(self:proc "task")) do
    local status = lcdctl.read(self:proc("task/" .. thread .. "/status"))
    count = count + tonumber(status:match "\nvoluntary_ctxt_switches:%s*(%d+)")
  end
  return count
end

function Process:cpu_seconds()
  return lcdctl.read(self:proc "schedstat"):match "^%d+" / 1e9
end

function Process:output()
  return self.said or lcdctl.read(self.log)
end

-- Sends a signal, by default SIGTERM, and gives the exit status.
function Process:stop(signal)
  if not self.said then
    uv.kill(self.launcher, signal or "sigterm")
    self.status = select(3, self.pipe:close())
    self.said = self:output()
    os.remove(self.log)
  end
  return self.status
end

function Process:__close()
  self:stop()
end

return Process
