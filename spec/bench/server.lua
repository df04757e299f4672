-- `lcdctl serve` beside LCDd: the same client, on the same board.
local Board = require "spec.support.board"
local Link = require "spec.server.link"
local Live = require "spec.server.live"
local Report = require "spec.bench.report"
local lcd = require "lcd"
local start_lcdd = require "spec.bench.lcdd"
local workloads = require "spec.bench.workloads"

local CHANGES, RATE_SECONDS, STILL_SECONDS = 21, 2, 2
local SETTLE = 0.4 -- seconds in which either server has sent all that it has to
local FEW_CLIENTS, FACTOR, MOST_RATIO, COMMANDS, ROUNDS = 40, 10, 13, 20, 5

local panel = workloads.panels.backpack

local function await_text(board, process, text)
  process:await_glass("^" .. text .. "|||$", function()
    return table.concat(board:glass().lines, "|")
  end)
end

-- From handing the line to the kernel to the first event on the bus.
local function latency(board, process, link)
  local times = {}
  for change = 1, CHANGES do
    -- Uneven, so that the changes fall all over LCDd's frame.
    lcd.sleep(0.03 + 0.125 * change / CHANGES)
    board:take_traffic()
    local sent = lcd.now()
    link:post(("widget_set s w 1 1 {change %d}\n"):format(change))
    while board:traffic().calls == 0 do
      assert(lcd.now() < sent + 10, "nothing reaches the bus")
      lcd.sleep(50e-6)
    end
    times[change] = lcd.now() - sent
    assert(link:reply() == "success")
    await_text(board, process, "change " .. change)
  end
  table.sort(times)
  return times[(CHANGES + 1) // 2]
end

local function rate(board, process, link)
  local started, count = lcd.now(), 0
  repeat
    count = count + 1
    assert(link:ask(("widget_set s w 1 1 {count %d}"):format(count)) == "success")
  until lcd.now() - started >= RATE_SECONDS
  local seconds = lcd.now() - started
  await_text(board, process, "count " .. count)
  return count / seconds
end

-- As on the smallest boards. Across two cores each command also pays for waking an idle one, twice.
local function rate_on_one_core(board, process, link)
  local status <close> = assert(io.open "/proc/self/status")
  local cores = status:read("a"):match "Cpus_allowed_list:%s*(%S+)"
  local function confine(list)
    local command = "for pid in $PPID %d; do taskset -apc %s $pid >/dev/null || exit; done"
    assert(Board.popen(command:format(process:pid(), list)):close())
  end
  confine(cores:match "%d+")
  local commands = rate(board, process, link)
  confine(cores)
  return commands
end

local function wake_ups(process)
  lcd.sleep(SETTLE)
  local before = process:wake_ups()
  lcd.sleep(STILL_SECONDS)
  return (process:wake_ups() - before) / STILL_SECONDS
end

local function measure(board, process, port)
  local link <close> = Link.open(port):show "ready"
  await_text(board, process, "ready")
  local result = { latency = latency(board, process, link), rate = rate(board, process, link) }
  result.one_core = rate_on_one_core(board, process, link)
  result.wake_ups, result.memory = wake_ups(process), process:resident_bytes()
  return result
end

local function measure_ours()
  local live <close> = Live.start { panel.options }
  local result = measure(live.board, live.process, live.port)
  assert(workloads.violations(live.board:glass()) == 0, "a violation")
  return result
end

local function measure_lcdd()
  local board <close> = Board.new { panel.options }
  local process <close>, port = start_lcdd(board)
  return measure(board, process, port)
end

-- The CPU time of the server's loop while clients come, draw in turn, and go.
local function crowd(live, count)
  local before, descriptors, links = live.process:cpu_seconds(), live.process:descriptors(), {}
  for index = 1, count do
    links[index] = live:connect():show("client " .. index)
  end
  for command = 1, COMMANDS do
    for _, link in ipairs(links) do
      link:run("widget_set s w 1 1 " .. command)
    end
  end
  for _, link in ipairs(links) do
    link:close()
  end
  live.process:await(function()
    return live.process:descriptors() <= descriptors
  end)
  return live.process:cpu_seconds() - before
end

local function growth()
  local live <close> = Live.start { panel.options }
  local few, many = math.huge, math.huge
  for _ = 1, ROUNDS do
    -- Equally long trials: a short one would more often fall into a quiet moment.
    local sum = 0
    for _ = 1, FACTOR do
      sum = sum + crowd(live, FEW_CLIENTS)
    end
    few, many = math.min(few, sum / FACTOR), math.min(many, crowd(live, FACTOR * FEW_CLIENTS))
  end
  return many / few
end

local function megabytes(bytes)
  return Report.number(bytes / 1e6) .. " MB"
end

local function whole(number)
  return ("%.0f"):format(number)
end

local ROWS = {
  { "From `widget_set` to the first byte, median", "latency", Report.time, most = 3e-3 },
  { "Commands a second, one at a time", "rate", whole, least = 10000 },
  { "The same, with the client on the same core", "one_core", whole, least = 10000 },
  { "Wake-ups a second on a still screen", "wake_ups", Report.number, most = 0 },
  { "Resident memory", "memory", megabytes, most = 6e6 },
}

return function(report)
  Report.heading("Sharing: " .. panel.name, "Measure", "`lcdctl serve`", "LCDd", "Target", "Result")
  local measured, ours, theirs, ratio = pcall(function()
    return measure_ours(), measure_lcdd(), growth()
  end)
  if report:check(measured) then
    for _, row in ipairs(ROWS) do
      local name, field, show = table.unpack(row)
      local value = ours[field]
      local met = report:verdict(value <= (row.most or value) and value >= (row.least or value))
      Report.row(name, show(value), show(theirs[field]), show(row.most or row.least), met)
    end
    local name = ("CPU time for %d clients over that for %d"):format(
      FACTOR * FEW_CLIENTS,
      FEW_CLIENTS
    )
    Report.row(name, Report.number(ratio), "", MOST_RATIO, report:verdict(ratio <= MOST_RATIO))
  else
    Report.row("**Not measured**: " .. ours, "", "", "", "")
  end
  print()
end
