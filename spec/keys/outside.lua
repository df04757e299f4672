-- The world outside a simulated board: switches on its GPIO lines, and input devices to plug in.
local Board = require "spec.support.board"
local lcd = require "lcd"
local native = require "board.inputs"

local Outside = { EV_KEY = 1, EV_REL = 2, EV_ABS = 3, EV_REP = 20 }
Outside.__index = Outside

local OPEN = -1

function Outside.new(board)
  return setmetatable({ board = board, plugged = {} }, Outside)
end

--- Calls action(display, outside, board) in a process on a new board, and returns its results.
function Outside.run(action, options)
  options = options or { model = "st7032", i2c = 1 }
  local board <close> = Board.new { options }
  return board:run(function()
    local display <close> = assert(lcd.open(options))
    return action(display, Outside.new(board), board)
  end)
end

function Outside:call(name, ...)
  return native[name](self.board.control, self.board.folder, ...)
end

--- Plays changes, each { line, level or "open", after = microseconds, reported = level }. It waits
--- for as long as they take and then delivers them at once, so load cannot stretch their times.
function Outside:play(changes)
  local list, ago = {}, 0
  for index = #changes, 1, -1 do
    local change = changes[index]
    list[index] =
      { change[1], change[2] == "open" and OPEN or change[2], ago, change.reported or -1 }
    ago = ago + (change.after or 0)
  end
  lcd.sleep(ago / 1e6)
  self:call("drive", list)
end

--- Moves a contact from one level to the other in so many edges, which must be an odd number.
function Outside:bounce(line, from, to, edges)
  local changes = {}
  for index = 1, edges do
    changes[index] = { line, index % 2 == 1 and to or from, after = 100 }
  end
  self:play(changes)
end

--- The changes of one detent, from rest, with `after` microseconds before each.
function Outside.detent(first, second, after)
  return {
    { first, 0, after = after },
    { second, 0, after = after },
    { first, "open", after = after },
    { second, "open", after = after },
  }
end

function Outside.await(what, condition)
  local deadline = lcd.now() + 30
  while not condition() do
    assert(lcd.now() < deadline, "gave up waiting for " .. what)
    lcd.sleep(0.001)
  end
end

--- Waits until someone has taken a line's edges from the kernel.
function Outside:await_drained(line)
  Outside.await("the edges to be read", function()
    return self:call("unread", ("gpiochip0.%d.edges"):format(line)) == 0
  end)
end

function Outside:remove_interrupt(line)
  self:call("remove_interrupt", line)
end

function Outside:node(number)
  return self.board:path("/dev/input/event" .. number)
end

--- `codes` lists { type, code }. `taken` means that another program has grabbed the device.
function Outside:plug(number, name, codes, taken)
  assert(Board.popen("mkdir -p " .. self.board:path "/dev/input"):close())
  self.plugged[number] = self:call("plug", self:node(number), name, codes, taken)
end

--- As on a real machine, the folder goes with its last device.
function Outside:unplug(number)
  self:call("unplug", self:node(number), self.plugged[number])
  os.remove(self.board:path "/dev/input")
end

--- Sends each { type, code, value } with a SYN_REPORT.
function Outside:send(number, ...)
  local events = {}
  for _, event in ipairs { ... } do
    events[#events + 1] = event
    events[#events + 1] = { 0, 0, 0 }
  end
  self:call("send", self:node(number), events)
end

return Outside
