-- Cuts the bus part of the way through a start-up or a flush, and checks the way back. A cut point
-- is a byte on I2C or SPI, or a write to the GPIO lines: so every edge of every strobe and clock.
local lcd = require "lcd"
local rig = require "spec.support.rig"
local scenes = require "spec.support.scenes"

local cuts = {}

local function events_during(bus, action)
  local before = bus:events()
  action()
  return bus:events() - before
end

local function assert_healed(bus, expected, what, point)
  local violation = bus:violations()[1]
  assert(not violation, ("%s cut after %d: %s"):format(what, point, violation))
  local shown = rig.glass(bus)
  assert(
    shown == expected,
    ("%s cut after %d gives\n%s\nand not\n%s"):format(what, point, shown, expected)
  )
end

-- Tries every point, or at most about `most`: the first few dozen and a spread of the rest.
local function for_points(total, most, try)
  local stride, tried, point = most and (total // most | 1) or 1, 0, 0
  assert(total > 0, "nothing was sent")
  while point < total do
    try(point)
    tried = tried + 1
    point = point + (tried < (most or 0) // 2 and 1 or stride)
  end
  return tried
end

local function reopen(options, expected, what, point)
  options.bus:heal()
  local display <close>, bus = rig.open(options)
  assert(scenes.second(display, options):flush())
  assert_healed(bus, expected, what, point)
end

-- Each of these returns the number of points tried.

function cuts.start_up(wiring, most)
  local expected = scenes.undisturbed(wiring, scenes.second)
  local options = wiring.options { bus = lcd.fake() }
  local first = assert(lcd.open(options))
  local events = options.bus:events()
  first:close()
  return for_points(events, most, function(point)
    options.bus:power_cycle()
    options.bus:fail { after = point }
    assert(not lcd.open(options), "the cut went unnoticed")
    reopen(options, expected, "start-up", point)
  end)
end

local function cut_flush(display, options, point)
  options.bus:fail { after = point }
  assert(not scenes.second(display, options):flush(), "the cut went unnoticed")
end

local function first_scene_on_new_panel(wiring)
  local options = wiring.options()
  local display = rig.open(options)
  assert(scenes.first(display, options):flush())
  return display, options
end

local function flush_events(wiring)
  local display <close>, options = first_scene_on_new_panel(wiring)
  return events_during(options.bus, function()
    assert(scenes.second(display, options):flush())
  end)
end

function cuts.flush_then_flush(wiring, most)
  local expected = scenes.undisturbed(wiring, scenes.second)
  return for_points(flush_events(wiring), most, function(point)
    local display <close>, options = first_scene_on_new_panel(wiring)
    cut_flush(display, options, point)
    options.bus:heal()
    assert(display:flush())
    assert_healed(options.bus, expected, "flush", point)
  end)
end

function cuts.flush_then_open(wiring, most)
  local expected = scenes.undisturbed(wiring, scenes.second)
  return for_points(flush_events(wiring), most, function(point)
    local display, options = first_scene_on_new_panel(wiring)
    cut_flush(display, options, point)
    assert(not display:close())
    reopen(options, expected, "flush", point)
  end)
end

return cuts
