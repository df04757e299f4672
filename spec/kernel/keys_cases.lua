-- Keys on real edge events and a real input device, in the form of cases.lua.
local board = require "spec.kernel.board"
local contacts = require "spec.kernel.keys_contacts"
local lcd = require "lcd"
local support = require "spec.keys.support"
local threads = require "spec.keys.threads"

local EACCES, EBUSY, ENODEV = 13, 16, 19
local EV_KEY, EV_REL = 1, 2
local ENTER, UP, DOWN = 28, 103, 108
local POLLED = contacts.first_without_interrupt

local cases = {}

local function add(name, run)
  local function with_display()
    local display <close> =
      assert(lcd.open { model = "st7032", i2c = board.i2c.standard, gpiochip = contacts.chip })
    run(display)
  end
  cases[#cases + 1] = { name = "keys: " .. name, run = with_display, panels = {} }
end

local function expect(keys, expected)
  local found, wanted = table.concat(support.drain(keys, 0.05), ", "), table.concat(expected, ", ")
  assert(found == wanted, ("the events are {%s}, not {%s}"):format(found, wanted))
end

for _, line in ipairs { 0, POLLED } do
  local kind = line == POLLED and "polled" or "with edges"
  add("a button, " .. kind, function(display)
    local keys <close> = assert(display:keys { select = line })
    for _, edges in ipairs { 1, 5, 101 } do
      contacts.bounce(line, true, edges)
      expect(keys, { "select press" })
      contacts.bounce(line, false, edges)
      expect(keys, { "select release" })
    end
    for _, spike in ipairs { 0, 0.001, 0.005 } do
      contacts.set(line, true)
      lcd.sleep(spike)
      contacts.set(line, false)
      expect(keys, {})
    end
    contacts.set(line, true)
    lcd.sleep(0.68)
    contacts.set(line, false)
    expect(keys, { "select press", "select repeat", "select repeat", "select release" })
  end)

  add("an encoder that reverses, " .. kind, function(display)
    local keys <close> = assert(display:keys { encoder = { a = line, b = line + 1 } })
    contacts.turn(line, line + 1, 2, 50)
    contacts.turn(line + 1, line, 1, 50)
    contacts.turn(line, line + 1, 1, 50)
    expect(keys, { "cw press", "cw press", "ccw press", "cw press" })
  end)
end

add("250 detents a second while Lua is busy", function(display)
  local keys <close> = assert(display:keys { encoder = { a = 0, b = 1 } })
  local hand =
    assert(io.popen [[lua5.4 -e 'require("spec.kernel.keys_contacts").turn(0, 1, 100, 250)']])
  assert(keys:read(5) == "cw")
  local busy_until = lcd.now() + 0.3
  while lcd.now() < busy_until do
    string.rep("busy", 100)
  end
  assert(hand:close())
  expect(keys, support.times(99, "cw press"))
end)

add("a line that is held", function(display)
  local _ <close> = assert(display:keys { select = 0 })
  local _, message, errno = display:keys { back = 1, up = 0 }
  assert(errno == EBUSY and message:find('held by "lua-lcd pid', 1, true), message)
end)

local Device = {}
Device.__index = Device

local function node_of(name)
  return board.read("/proc/bus/input/devices"):match(name .. '".-Handlers=[^\n]*(event%d+)')
end

local function plug(name)
  local pipe = assert(io.popen("exec /keys_uinput " .. name, "w"))
  repeat
    lcd.sleep(0.05)
  until node_of(name)
  lcd.sleep(0.05)
  return setmetatable({ pipe = pipe, path = "/dev/input/" .. node_of(name) }, Device)
end

function Device:send(kind, code, value)
  assert(self.pipe:write(("%d %d %d\n"):format(kind, code, value)):flush())
  return self
end

function Device:__close()
  assert(io.type(self.pipe) == "closed file" or self.pipe:close())
end

for _, by in ipairs { "name", "path" } do
  add("an input device that is unplugged and returns, by " .. by, function(display)
    local first <close> = plug "remote"
    local keys <close> = assert(display:keys { evdev = by == "name" and "remote" or first.path })
    first:send(EV_KEY, ENTER, 1):send(EV_KEY, ENTER, 0):send(EV_REL, 0, -1):send(EV_KEY, UP, 1)
    expect(keys, { "select press", "select release", "ccw press", "up press" })
    first:__close()
    expect(keys, { "up release", ENODEV })
    assert(threads.wakeups_in_read(keys, 2) == 0, "it wakes while the device is away")
    local second <close> = plug "remote"
    second:send(EV_KEY, DOWN, 1):send(EV_KEY, DOWN, 0)
    expect(keys, { "down press", "down release" })
  end)
end

add("an input device that overruns its queue", function(display)
  local device <close> = plug "flood"
  local keys <close> = assert(display:keys { evdev = "flood" })
  device:send(EV_KEY, UP, 1)
  expect(keys, { "up press" })
  -- The whole process stands still while the release, and then 1000 detents, go by.
  local stop = assert(io.popen "sleep 0.05; kill -STOP $PPID; sleep 0.3; kill -CONT $PPID")
  board.write("/tmp/flood", ("%d %d 0\n"):format(EV_KEY, UP) .. (EV_REL .. " 0 1\n"):rep(1000))
  local flood = assert(io.popen "sleep 0.1; cat /tmp/flood >/proc/$(pidof keys_uinput)/fd/0")
  assert(flood:close() and stop:close())
  local events = support.drain(keys, 0.05)
  assert(#events < 500, "the queue did not overrun")
  assert(select(2, table.concat(events, ","):gsub("up release", "")) == 1, "the release was lost")
end)

add("an input device that is grabbed, or not ours to read", function(display)
  local device <close> = plug "remote"
  local other <close> = assert(display:keys { evdev = "remote" })
  local keys <close> = assert(display:keys { evdev = { "remote", grab = true } })
  device:send(EV_REL, 0, 1)
  expect(keys, { "cw press" })
  expect(other, {})
  assert(select(3, display:keys { evdev = { "remote", grab = true } }) == EBUSY)
  for _, evdev in ipairs { "remote", device.path } do
    local program = 'print(select(2, require("lcd.keys").open(nil, {}, { evdev = %q })))'
    board.write("/tmp/other.lua", program:format(evdev))
    local pipe <close> = assert(io.popen "su -m user -c '/usr/bin/lua5.4 /tmp/other.lua'")
    local output = pipe:read "a"
    assert(output:find("group input.*\t" .. EACCES), output)
  end
end)

add("no wake-up while waiting", function(display)
  local _ <close> = plug "remote"
  local keys <close> = assert(display:keys { select = 0, encoder = { 1, 2 }, evdev = "remote" })
  contacts.turn(1, 2, 1, 50)
  expect(keys, { "cw press" })
  local wakeups = threads.wakeups_in_read(keys, 10)
  assert(wakeups == 0, wakeups .. " wake-ups")
end)

return cases
