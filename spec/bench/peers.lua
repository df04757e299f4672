-- The same frames through the other drivers that Debian ships, on the same board.
local Report = require "spec.bench.report"
local rivals = require "spec.bench.rivals"
local workloads = require "spec.bench.workloads"

local panel = workloads.panels.backpack
local cols, rows = panel.options.cols, panel.options.rows

local function measure(peer, frames)
  return peer.drive(function(show)
    local result = {}
    for _, kind in ipairs { "full", "tick" } do
      result[kind] = workloads.best_of(frames, function(number)
        return show { lines = panel.screen[kind](cols, rows, number) }
      end)
    end
    return result
  end)
end

return function(report, frames, ours)
  local columns = { "Frame", "Time", "Bytes", "Calls", "× this library", "Same screen" }
  Report.heading("Peers: " .. panel.name, "Driver", table.unpack(columns))
  for _, peer in ipairs(rivals) do
    local measured, result = pcall(measure, peer, frames)
    if report:check(measured) then
      for _, kind in ipairs { "full", "tick" } do
        local traffic = result[kind]
        local ratio = Report.number(traffic.seconds / ours[kind].seconds)
        local time = Report.time(traffic.seconds)
        Report.row(peer.name, kind, time, traffic.bytes, traffic.calls, ratio, "yes")
      end
    else
      Report.row(peer.name, "", "", "", "", "", "**no**: " .. result)
    end
  end
  print()
end
