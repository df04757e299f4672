-- How promptly and how cheaply keys are served.
local Outside = require "spec.keys.outside"
local Report = require "spec.bench.report"
local lcd = require "lcd"
local support = require "spec.keys.support"
local threads = require "spec.keys.threads"

local KEYS = { done = 5, encoder = { a = 17, b = 27 } } -- as keys_hand.lua has them
local SAMPLES, DETENTS, BUSY_SECONDS, IDLE_SECONDS = 41, 100, 0.3, 2

local function start_hand(job, count)
  return assert(io.popen(("exec lua5.4 spec/bench/keys_hand.lua %s %d"):format(job, count)))
end

local function latency(display, _, board)
  local keys <close> = assert(display:keys(KEYS))
  local tasks, detents = lcd.scheduler.new(display), 0
  tasks:on_key(keys, function(name)
    if name == "done" then
      tasks:stop()
    else
      detents = detents + 1
      display:line(1, "Volume " .. detents)
    end
  end)
  local hand <close> = start_hand("latency", SAMPLES)
  assert(tasks:run(60))
  assert(display:wait())
  return hand:read "n", board:glass().lines[1]:find("Volume " .. SAMPLES, 1, true) ~= nil
end

local function detents_lost(display)
  local keys <close> = assert(display:keys(KEYS))
  local hand = start_hand("spin", DETENTS)
  assert(keys:read(10) == "cw")
  local busy_until = lcd.now() + BUSY_SECONDS
  repeat
  until lcd.now() >= busy_until
  assert(hand:close())
  local counted = 1
  for _, event in ipairs(support.drain(keys, 0.05)) do
    counted = counted + (event == "cw press" and 1 or -1)
  end
  return DETENTS - counted
end

local function wakeups(display, outside)
  outside:plug(0, "remote", { { Outside.EV_KEY, 103 } })
  local keys <close> = assert(display:keys { done = 5, encoder = KEYS.encoder, evdev = "remote" })
  return threads.wakeups_in_read(keys, IDLE_SECONDS)
end

return function(report)
  Report.heading("Keys", "Work", "Measured", "Target", "")
  local seconds, shown = Outside.run(latency)
  Report.row(
    "From an encoder's detent, through the scheduler, to the first byte on the bus",
    report:check(shown) and "median " .. Report.time(seconds) or "**wrong screen**",
    Report.time(1e-3),
    report:verdict(seconds <= 1e-3)
  )
  local lost = Outside.run(detents_lost)
  Report.row(
    ("An encoder at 250 detents a second, while Lua is busy for %g s"):format(BUSY_SECONDS),
    ("%d of %d lost"):format(lost, DETENTS),
    "none",
    report:verdict(lost == 0)
  )
  local count = Outside.run(wakeups)
  Report.row(
    ("Waiting %d s for GPIO and evdev keys"):format(IDLE_SECONDS),
    count .. " wake-ups",
    "none",
    report:verdict(count == 0)
  )
  print()
end
