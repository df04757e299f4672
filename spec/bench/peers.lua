-- The same frames through the other drivers that Debian ships, on the same board.
local Board = require "spec.support.board"
local Report = require "spec.bench.report"
local lcd = require "lcd"
local workloads = require "spec.bench.workloads"

local PEERS = {
  { name = "LCDproc", package = "lcdproc", script = "spec/bench/lcdproc_peer.py" },
  { name = "luma.lcd", package = "python3-luma.lcd", script = "spec/bench/luma_peer.py" },
}
local QUIET = 0.3 -- seconds of silence that end a frame; LCDd draws eight times a second
local PATIENCE = 50 -- periods of QUIET

local panel = workloads.panels.backpack
local cols, rows = panel.options.cols, panel.options.rows

local function version_of(package)
  local pipe <close> = assert(io.popen("dpkg-query -W -f '${Version}' " .. package))
  return pipe:read("a"):match "^[%d.]*"
end

local function send(board, input, lines)
  board:take_traffic()
  assert(input:write(table.concat(lines, "\t"), "\n")):flush()
  local traffic = board:traffic()
  for _ = 1, PATIENCE do
    local calls = traffic.calls
    lcd.sleep(QUIET)
    traffic = board:traffic()
    if traffic.calls == calls and workloads.is_shown(panel.screen, board:glass(), lines) then
      traffic.shown = true
      return traffic
    end
  end
  error(("the peer shows %q"):format(table.concat(board:glass().lines, "/")), 0)
end

local function measure(peer, frames)
  local board <close> = Board.new { panel.options }
  local input <close> = Board.popen(board:command("/usr/bin/python3", peer.script), "w")
  local result = {}
  for _, kind in ipairs { "full", "tick" } do
    result[kind] = workloads.best_of(frames, function(number)
      return send(board, input, panel.screen[kind](cols, rows, number))
    end)
  end
  return result
end

return function(report, frames, ours)
  local columns = { "Frame", "Time", "Bytes", "Calls", "× this library", "Same screen" }
  Report.heading("Peers: " .. panel.name, "Driver", table.unpack(columns))
  for _, peer in ipairs(PEERS) do
    local name = peer.name .. " " .. version_of(peer.package)
    local measured, result = pcall(measure, peer, frames)
    if report:check(measured) then
      for _, kind in ipairs { "full", "tick" } do
        local traffic = result[kind]
        local ratio = Report.number(traffic.seconds / ours[kind].seconds)
        local time = Report.time(traffic.seconds)
        Report.row(name, kind, time, traffic.bytes, traffic.calls, ratio, "yes")
      end
    else
      Report.row(name, "", "", "", "", "", "**no**: " .. result)
    end
  end
  print()
end
