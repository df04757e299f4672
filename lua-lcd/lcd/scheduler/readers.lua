--- The bodies of the tasks that pass input to an action. Each ends when its source is closed.
local Watches = require "lcd.scheduler.watches"
local loop = require("lcd.core").loop

local readers = {}

--- Reads in a row, after which the other tasks and the flush get a turn.
local READS_A_TURN = 256

--- Bytes that are kept of a line, so that input with no line feed cannot fill the memory.
local LONGEST_LINE = 1 << 20

--- Calls `read` whenever the source has input, until it gives "end".
---@param runner lcd.Runner
---@param source lcd.Source
---@param read fun(): string? "empty" once there is nothing more for now
local function keep_reading(runner, source, read)
  local task, reads = assert(runner.current), 0
  while not task.ended and Watches.descriptor_of(source) do
    local state = read()
    reads = reads + 1
    if state == "end" then
      return
    elseif state == "empty" then
      local _, message, errno = runner:wait_for(source, math.huge)
      if errno then
        error(message, 0)
      end
      reads = 0
    elseif reads == READS_A_TURN then
      coroutine.yield(0)
      reads = 0
    end
  end
end

---@param runner lcd.Runner
---@param keys lcd.Keys
---@param action fun(name: string, what: string)
---@param on_error? fun(message: string, errno: integer)
function readers.keys(runner, keys, action, on_error)
  keep_reading(runner, keys, function()
    local name, what, errno = keys:read(0)
    if name then
      action(name, what)
      return nil
    elseif what ~= "timeout" and on_error then
      on_error(what, errno --[[@as integer]])
    end
    return "empty"
  end)
end

---@param runner lcd.Runner
---@param listener lcd.Listener
---@param name string
---@param action fun(name: string)
function readers.signals(runner, listener, name, action)
  local count = 0
  keep_reading(runner, listener, function()
    count = count > 0 and count or listener:take()
    if count == 0 then
      return "empty"
    end
    count = count - 1
    action(name)
  end)
end

---@param runner lcd.Runner
---@param file file*
---@param action fun(line: string)
function readers.lines(runner, file, action)
  local pieces, length = {}, 0
  keep_reading(runner, file, function()
    local piece, stop = loop.read_line(file)
    if not piece then
      error(stop, 0)
    elseif piece ~= "" and length < LONGEST_LINE then
      pieces[#pieces + 1], length = piece:sub(1, LONGEST_LINE - length), length + #piece
    end
    if stop == "line" or stop == "end" and length > 0 then
      local line = table.concat(pieces)
      pieces, length = {}, 0
      action(line)
    end
    return stop
  end)
end

return readers
