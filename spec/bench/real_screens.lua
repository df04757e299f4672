-- What programs really draw, where less can be sent than each changed cell.
local Board = require "spec.support.board"
local Report = require "spec.bench.report"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"
local workloads = require "spec.bench.workloads"

local PAUSE = 0.01 -- seconds between frames, so that none waits for the one before
local SMALL = checks.wiring("st7920", { pins = { cs = 22 }, font = "small" })

local function full_page(d, number)
  local cols, rows = d:size()
  checks.draw(d, checks.rows(cols, rows, number))
end

-- Each returns a function that sets the scene for frame n, and one that draws it.
local CASES = {
  {
    name = "20x4, PCF8574 100 kHz: a full page turns to six characters",
    options = workloads.panels.backpack.options,
    seconds = 7e-3,
    prepare = function(d)
      return function()
        d:clear():write(("x"):rep(80))
      end, function()
        d:clear():write "PAUSED"
      end
    end,
  },
  {
    name = "20x4, 4-bit GPIO: a full frame",
    options = workloads.panels.parallel.options,
    calls = 340,
    prepare = function(d)
      return function(number)
        full_page(d, 2 * number)
      end, function(number)
        full_page(d, 2 * number + 1)
      end
    end,
  },
  {
    name = 'ST7920, `font = "small"`: one character',
    options = SMALL,
    seconds = 3e-3,
    prepare = function(d)
      return function()
        d:line(1, "12:00:00")
      end, function()
        d:line(1, "12:00:01")
      end
    end,
  },
  {
    name = 'ST7920, `font = "small"`: a menu step',
    options = SMALL,
    seconds = 25e-3,
    prepare = function(d)
      local items = {}
      for index = 1, 8 do
        items[index] = { label = "Menu item " .. index, action = print }
      end
      local menu = lcd.widgets.menu(d, { items = items })
      menu:press "down"
      return function()
        menu:press "up"
      end, function()
        menu:press "down"
      end
    end,
  },
}

local function measure(case, frames)
  local board <close> = Board.new { case.options }
  local result = board:run(function()
    local d <close> = assert(lcd.open(case.options))
    local set_scene, draw = case.prepare(d)
    return workloads.best_of(frames, function(number)
      set_scene(number)
      assert(d:flush())
      lcd.sleep(PAUSE)
      board:take_traffic()
      draw(number)
      assert(d:flush())
      local traffic = board:traffic()
      local shown = table.concat(board:glass().pixels)
      assert(d:refresh()) -- which sends every cell, so the glass must not change
      traffic.shown = shown == table.concat(board:glass().pixels)
      return traffic
    end)
  end)
  return result, workloads.violations(board:glass())
end

return function(report, frames)
  Report.heading("Real screens", "Work", "Time", "Calls", "Violations", "Target", "Result")
  for _, case in ipairs(CASES) do
    local traffic, violations = measure(case, frames)
    local met = report:check(traffic.shown and violations == 0)
      and traffic.seconds <= (case.seconds or math.huge)
      and traffic.calls <= (case.calls or math.huge)
    local target = case.seconds and Report.time(case.seconds) or case.calls .. " calls"
    Report.row(
      case.name,
      Report.time(traffic.seconds),
      traffic.calls,
      violations,
      target,
      report:verdict(met)
    )
  end
  print()
end
