-- Runs in the guest: lua5.4 guest.lua GPIOD_MAJOR BOOT FILTER
-- Each case leaves STEM.trace, and STEM.outcome, which holds "ok" or what went wrong.
local board = require "spec.kernel.board"
local cases = require "spec.kernel.cases"
local lcd = require "lcd"

local gpiod, boot, filter = ...
assert(lcd.features.gpiod:sub(1, 1) == gpiod, "the wrong libgpiod was loaded")

local function count_descriptors()
  local count = 0
  for fd = 0, 63 do
    local file <close> = io.open("/proc/self/fdinfo/" .. fd)
    count = count + (file and 1 or 0)
  end
  return count
end

local function run(case)
  local before = count_descriptors()
  case.run(table.unpack(case.panels))
  assert(count_descriptors() == before, "a descriptor was left open")
end

for _, case in ipairs(cases(gpiod, filter)) do
  if case.boot == boot then
    print(case.stem, case.name)
    board.power_on()
    local passed, problem = xpcall(run, debug.traceback, case)
    board.write(("/results/%s.trace"):format(case.stem), board.trace())
    board.write(("/results/%s.outcome"):format(case.stem), passed and "ok" or problem)
  end
end
