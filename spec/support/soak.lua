-- Many frames, with faults at random, on one wiring.
local rig = require "spec.support.rig"
local scenes = require "spec.support.scenes"

local soak = {}

function soak.descriptors()
  local count = 0
  for number = 0, 255 do
    local file = io.open("/proc/self/fdinfo/" .. number)
    count = count + (file and file:close() and 1 or 0)
  end
  return count
end

function soak.resident_kib()
  collectgarbage()
  local status <close> = assert(io.open "/proc/self/status")
  return tonumber(status:read("a"):match "VmRSS:%s*(%d+)")
end

local LETTERS = { "ą", "ę", "ł", "ń", "ś", "ź", "ż", "Ж", "Д", "Я", "a", "b" }

local function draw_and_flush(display, frame)
  display:at(1, 1):write(frame % 100000):at(2, 1 + 2 * math.random(0, 5))
  display:write(LETTERS[math.random(#LETTERS)])
  if math.random(8) > 1 then
    return display:flush()
  end
  return display:flush_async()
end

-- Returns whether the bus is now set to fail.
local function injure(display, bus)
  local fault = math.random(4)
  if fault <= 2 then
    bus:fail { after = math.random(0, 200) }
    return true
  end
  -- Damage in the middle of a flush would be traffic that breaks the rules through no one's fault.
  display:wait()
  if fault == 3 then
    bus:power_cycle()
  else
    bus:scramble(math.random(1 << 30))
  end
  display:refresh()
  return false
end

-- Returns the display's counts. Calls `at_checkpoint` after a tenth of the frames and after all.
function soak.run(wiring, frames, fault_interval, at_checkpoint)
  math.randomseed(frames)
  local options = wiring.options()
  local display <close>, bus = rig.open(options)
  local failing = false
  for frame = 1, frames do
    if not draw_and_flush(display, frame) and math.random(2) == 1 then
      bus:heal()
      failing = false
    elseif not failing and math.random(fault_interval) == 1 then
      failing = injure(display, bus)
    end
    if frame == frames // 10 or frame == frames then
      at_checkpoint()
    end
  end
  bus:heal()
  display:wait()
  assert(scenes.second(display, options):flush())
  assert(rig.glass(bus) == scenes.undisturbed(wiring, scenes.second), "the glass ended wrong")
  rig.assert_no_violation(bus)
  return display:stats()
end

return soak
