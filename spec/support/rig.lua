-- A display on a fake bus, and what specs ask of its glass.
local lcd = require "lcd"

local rig = {}

rig.BELL = { "..#..", ".###.", ".###.", ".###.", "#####", ".....", "..#.." }

-- A 5x8 picture that differs for each n up to 1023, and from every letter.
function rig.picture(n)
  return { 31, n & 31, n >> 5, 0, 21, 0, 0, 31 }
end

function rig.open(options, bus_options)
  options.bus = options.bus or lcd.fake(bus_options)
  return assert(lcd.open(options)), options.bus
end

function rig.assert_no_violation(bus)
  local violations = bus:violations()
  assert(#violations == 0, table.concat(violations, "\n"))
end

-- The rows are compared without their trailing blanks, and missing ones are blank.
function rig.assert_shows(bus, ...)
  local expected, shown = { ... }, bus:lines()
  for row, line in ipairs(shown) do
    shown[row] = line:gsub(" +$", "")
    expected[row] = expected[row] or ""
  end
  expected, shown = table.concat(expected, "|"), table.concat(shown, "|")
  assert(expected == shown, ("expected [%s]\nbut shown [%s]"):format(expected, shown))
  rig.assert_no_violation(bus)
end

-- What the chip executes during `action`, or since power-on: "80 d41" is an address, then "A".
function rig.sent(bus, action)
  local since = action and #bus:log() or 0
  if action then
    assert(action())
  end
  local log, words = bus:log(), {}
  assert(#log < 8192, "the log has overflowed")
  for index = since + 1, #log do
    words[#words + 1] = (log[index].data and "d%02X" or "%02X"):format(log[index].byte)
  end
  return table.concat(words, " ")
end

function rig.flushed(display, bus)
  return rig.sent(bus, function()
    return display:flush()
  end)
end

local VISIBLE_STATE = [[display cursor blink shift lines double_height contrast booster follower
  ratio bias oscillator icon_display backlight graphics scroll standby increment entry_shift
  brightness]]

-- Everything that a person could see, as one string.
function rig.glass(bus)
  local state, parts = bus:state(), bus:lines()
  for name in VISIBLE_STATE:gmatch "%S+" do
    parts[#parts + 1] = name .. "=" .. tostring(state[name])
  end
  parts[#parts + 1] = table.concat(state.color or {}, " ")
  for segment = 1, 80 do
    parts[#parts + 1] = state.icons and state.icons[segment] and segment or nil
  end
  return table.concat(parts, "|") .. "\n" .. bus:render()
end

function rig.assert_fails(pattern, action, ...)
  local succeeded, message = pcall(action, ...)
  assert(not succeeded, "no error was raised; expected: " .. pattern)
  assert(message:find(pattern, 1, true), ("expected: %s\nbut raised: %s"):format(pattern, message))
end

-- Runs a program with lua5.4, or with a host from the build. Returns its output and exit code.
function rig.run(program, host, environment)
  local path = os.tmpname()
  assert(assert(io.open(path, "w")):write(program)):close()
  local command = host and '"$LCD_BUILD"/' .. host or "lua5.4"
  local process =
    assert(io.popen(("%s timeout 120 %s %s 2>&1"):format(environment or "", command, path)))
  local output = process:read "a"
  local code = select(3, process:close())
  os.remove(path)
  return output, code
end

return rig
