-- How long a flush holds the bus, against what the wire and the chip allow.
local Board = require "spec.support.board"
local Report = require "spec.bench.report"
local lcd = require "lcd"
local workloads = require "spec.bench.workloads"

local PAUSE = 0.01 -- seconds between frames, so that none waits for the one before

local function measure(panel, frames)
  local board <close> = Board.new { panel.options, i2c = panel.i2c }
  local result = board:run(function()
    local d <close> = assert(lcd.open(panel.options))
    local screen = panel.screen
    local width, height = screen.size(d)
    local function best(make)
      return workloads.best_of(frames, function(number)
        local frame = make(width, height, number)
        lcd.sleep(PAUSE)
        board:take_traffic()
        local before = os.clock()
        screen.draw(d, frame)
        assert(d:flush())
        local cpu = os.clock() - before
        local traffic = board:traffic()
        traffic.cpu = cpu - traffic.waiting_cpu
        traffic.shown = workloads.is_shown(screen, board:glass(), frame, width)
        return traffic
      end)
    end
    return { full = best(screen.full), tick = best(screen.tick) }
  end)
  result.violations = workloads.violations(board:glass())
  return result
end

local function print_row(report, panel, result, kind)
  local traffic, target = result[kind], panel[kind]
  local met = report:check(traffic.shown and result.violations == 0)
    and traffic.seconds <= target.seconds
    and traffic.calls <= (target.calls or math.huge)
  Report.row(
    panel.name,
    kind,
    Report.time(traffic.seconds),
    kind == "full" and ("%.2f"):format(traffic.seconds / panel.floor) or "",
    traffic.bytes > 0 and traffic.bytes or "",
    traffic.calls,
    Report.time(traffic.cpu),
    result.violations .. (traffic.shown and "" or ", wrong screen"),
    ("%g ms"):format(target.seconds * 1e3)
      .. (target.calls and ", " .. target.calls .. " calls" or ""),
    report:verdict(met)
  )
end

--- Prints the table, and returns the results by the panels' keys.
return function(report, frames)
  local columns = { "Time", "× floor", "Bytes", "Calls", "CPU", "Violations", "Target", "Result" }
  Report.heading("On the bus", "Panel, bus", "Frame", table.unpack(columns))
  local results = {}
  for _, panel in ipairs(workloads.panels) do
    results[panel.key] = measure(panel, frames)
    print_row(report, panel, results[panel.key], "full")
    print_row(report, panel, results[panel.key], "tick")
  end
  print()
  return results
end
