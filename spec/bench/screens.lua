-- What a step of a moving screen costs on the bus: our widgets, and the same frames by the peers.
local Board = require "spec.support.board"
local Report = require "spec.bench.report"
local lcd = require "lcd"
local moving = require "spec.bench.moving"
local rivals = require "spec.bench.rivals"
local workloads = require "spec.bench.workloads"

local STEPS = 8
local PAUSE = 0.01 -- seconds between frames, so that none waits for the one before

local panel = workloads.panels.backpack
local options = panel.options

-- The frames of a screen, read from the glass of a fake bus. Frame 0 only sets the scene.
local function frames_of(screen)
  local bus, frames = lcd.fake(), {}
  local d <close> = assert(lcd.open { model = "hd44780", cols = 20, rows = 4, bus = bus })
  local draw = screen.prepare(d)
  for step = 0, STEPS do
    local bars = draw(step)
    assert(d:flush())
    frames[step] = { lines = bus:lines(), bars = bars }
  end
  return frames
end

local function ours(index, frames)
  local board <close> = Board.new { options }
  local steps = board:run(function()
    local d <close> = assert(lcd.open(options))
    local draw, list = moving[index].prepare(d), {}
    for step = 0, STEPS do
      lcd.sleep(PAUSE)
      board:take_traffic()
      draw(step)
      assert(d:flush())
      list[step] = board:traffic()
      assert(
        workloads.is_shown(workloads.text, board:glass(), frames[step].lines),
        "a wrong screen"
      )
    end
    return list
  end)
  assert(workloads.violations(board:glass()) == 0, "a violation")
  return steps
end

local function theirs(peer, frames)
  return peer.drive(function(show)
    local steps = {}
    for step = 0, STEPS do
      steps[step] = show(frames[step])
    end
    return steps
  end)
end

local function mean(steps, field)
  local sum = 0
  for step = 1, STEPS do
    sum = sum + steps[step][field]
  end
  return sum / STEPS
end

-- Gives the time of a step, if it was measured.
local function print_row(report, screen, driver, our_time, measured, steps)
  if not report:check(measured) then
    return Report.row(screen.name, driver, "", "", "", "", "**no**: " .. steps)
  end
  local time = mean(steps, "seconds")
  local bytes, calls = Report.number(mean(steps, "bytes")), Report.number(mean(steps, "calls"))
  local ratio = our_time and Report.number(time / our_time) or ""
  Report.row(screen.name, driver, Report.time(time), bytes, calls, ratio, "yes")
  return time
end

return function(report)
  local title = ("Moving screens, the mean of %d steps: %s"):format(STEPS, panel.name)
  Report.heading(
    title,
    "Screen",
    "Driver",
    "Time",
    "Bytes",
    "Calls",
    "× this library",
    "Same screen"
  )
  for index, screen in ipairs(moving) do
    local frames = frames_of(screen)
    local our_time = print_row(report, screen, "This library", nil, pcall(ours, index, frames))
    for _, peer in ipairs(rivals) do
      print_row(report, screen, peer.name, our_time, pcall(theirs, peer, frames))
    end
  end
  print()
end
