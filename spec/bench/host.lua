-- What the library costs the program and the machine that it runs on.
local Board = require "spec.support.board"
local Report = require "spec.bench.report"
local checks = require "spec.support.board_checks"
local lcd = require "lcd"
local workloads = require "spec.bench.workloads"

local KIB = 1024
local TEXT, GRAPHIC = workloads.panels.backpack, workloads.panels.st7920_fast

local function median(count, sample)
  local samples = {}
  for index = 1, count do
    samples[index] = sample(index)
  end
  table.sort(samples)
  return samples[count // 2 + 1]
end

-- Calls measure(d, draw, board) in a process on the board. draw(n) draws the nth full frame.
local function on_display(panel, measure, buses)
  local board <close> = Board.new { panel.options, i2c = buses, spi = buses }
  return board:run(function()
    local d <close> = assert(lcd.open(panel.options))
    local width, height = panel.screen.size(d)
    local frames =
      { [0] = panel.screen.full(width, height, 0), panel.screen.full(width, height, 1) }
    local function draw(number)
      panel.screen.draw(d, frames[number % 2])
    end
    draw(0)
    assert(d:flush_async():wait())
    return measure(d, draw, board)
  end)
end

-- The worker is either asleep, and has to be woken, or in the midst of the frame before.
local function async_return(d, draw)
  local function sample(number)
    draw(number)
    local start = lcd.now()
    d:flush_async()
    return lcd.now() - start
  end
  local idle = median(41, function(number)
    assert(d:wait())
    return sample(number)
  end)
  local busy = median(201, function(number)
    lcd.sleep(0.001)
    return sample(number)
  end)
  return idle, busy
end

-- As on the smallest boards. A worker that took the core on waking would hold the caller up.
local function async_return_on_one_core(d, draw)
  local status <close> = assert(io.open "/proc/self/status")
  local core = status:read("a"):match "Cpus_allowed_list:%s*(%d+)"
  assert(Board.popen(("taskset -apc %d $PPID >/dev/null"):format(core)):close())
  return (async_return(d, draw))
end

local function unchanged_flush(d, draw, board)
  board:take_traffic()
  local seconds = median(2001, function()
    draw(0)
    local start = lcd.now()
    d:flush()
    return lcd.now() - start
  end)
  return seconds, board:traffic().calls
end

-- For a board whose buses only move its clock on, so this is CPU time: that of ten frames at once.
local function draw_and_plan(d, draw)
  return median(101, function()
    local start = os.clock()
    for number = 1, 10 do
      draw(number)
      assert(d:flush())
    end
    return (os.clock() - start) / 10
  end)
end

-- A shell sums the context switches of all this process's threads, twice, while they all wait.
local function idle()
  local sum = [[awk '/ctxt_switches/ { n += $2 } END { print n }' /proc/$PPID/task/*/status]]
  local watcher <close> = Board.popen(("sleep 0.2; echo $(%s; sleep 1; %s)"):format(sum, sum))
  local before, after = watcher:read("n", "n")
  return after - before
end

-- Lua's own memory is counted too, as a display may keep some of its state there.
local function heap_use(panel)
  local board <close> = Board.new { panel.options, preload = Board.build .. "/bench/heap.so" }
  return board:run(function()
    local heap = require "bench.heap"
    collectgarbage()
    local started, bytes_before = heap()
    assert(started > 0, "allocations are not being counted")
    local d <close> = assert(lcd.open(panel.options))
    local width, height = panel.screen.size(d)
    local allocations = 0
    for number = 1, 12 do
      panel.screen.draw(d, panel.screen.full(width, height, number))
      local before = heap()
      assert(number % 2 == 0 and d:flush() or d:flush_async():wait())
      allocations = number > 2 and allocations + heap() - before or 0
    end
    collectgarbage()
    return select(2, heap()) - bytes_before, allocations
  end)
end

local function resident_over_bare_lua()
  local board <close> = Board.new { workloads.panels.st7032.options }
  local function resident(program)
    local status = "io.write(io.open('/proc/self/status'):read('a'))"
    local output = board:execute("lua5.4", "-e", program, "-e", status)
    return assert(tonumber(output:match "VmRSS:%s*(%d+)"), output) * KIB
  end
  local program = [[
    d = assert(require("lcd").open { model = "mccog21605", i2c = 1 })
    assert(d:line(1, "Grüße aus Köln"):line(2, "21.5°C"):flush())]]
  return median(5, function()
    return resident(program) - resident ""
  end)
end

return function(report)
  Report.heading("On the host", "What", "Measured", "Target", "Result")
  local function row(what, value, limit, show)
    Report.row(what, show(value), show(limit), report:verdict(value <= limit))
  end
  local function kibibytes(bytes)
    return ("%.0f KiB"):format(bytes / KIB)
  end
  for _, case in ipairs {
    { name = "20x4 text", panel = TEXT, plan_limit = 20e-6 },
    { name = "128x64 pixels", panel = GRAPHIC, plan_limit = 200e-6 },
  } do
    local name, panel = case.name .. ": ", case.panel
    local asleep, busy = on_display(panel, async_return)
    row(name .. "`flush_async` returns, worker asleep", asleep, 20e-6, Report.time)
    row(name .. "`flush_async` returns, worker busy", busy, 20e-6, Report.time)
    local seconds, calls = on_display(panel, unchanged_flush)
    row(name .. "a flush with nothing changed", seconds, 5e-6, Report.time)
    row(name .. "bus calls in such flushes", calls, 0, tostring)
    local planning = on_display(panel, draw_and_plan, { instant = true })
    row(name .. "draw and plan a full frame", planning, case.plan_limit, Report.time)
    row(name .. "wake-ups in an idle second", on_display(panel, idle), 0, tostring)
    local bytes, allocations = heap_use(panel)
    row(name .. "memory of a display", bytes, 64 * KIB, kibibytes)
    row(name .. "allocations in ten flushes", allocations, 0, tostring)
  end
  local small = {
    options = checks.wiring("st7920", { pins = { cs = 22 }, timing = "fast", font = "small" }),
    screen = workloads.text,
  }
  local planning = on_display(small, draw_and_plan, { instant = true })
  row('21x8, `font = "small"`: draw and plan a full frame', planning, 300e-6, Report.time)
  row(
    '21x8, `font = "small"`: `flush_async` returns',
    on_display(small, async_return),
    20e-6,
    Report.time
  )
  row(
    '21x8, `font = "small"`: a flush with nothing changed',
    on_display(small, unchanged_flush),
    5e-6,
    Report.time
  )
  local alone = on_display(workloads.panels.parallel, async_return_on_one_core)
  row("4-bit GPIO, one core: `flush_async` returns", alone, 20e-6, Report.time)
  row(
    "Resident over bare `lua5.4`, one text display",
    resident_over_bare_lua(),
    2048 * KIB,
    kibibytes
  )
  print()
end
