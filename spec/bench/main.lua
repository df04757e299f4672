-- The benchmark that scripts/bench runs. docs/speed.md explains its method.
local Report = require "spec.bench.report"

local frames = math.tointeger(tonumber(arg[1] or 4))
if not frames or frames < 1 or frames > 100 then
  io.stderr:write "usage: scripts/bench [FRAMES, from 1 to 100]\n"
  os.exit(2)
end

local report = Report.new()
-- First, so that what the other parts leave in the heap has no share in its ratios.
require "spec.bench.growth"(report)
local results = require "spec.bench.wire"(report, frames)
require "spec.bench.peers"(report, frames, results.backpack)
require "spec.bench.real_screens"(report, frames)
require "spec.bench.screens"(report)
require "spec.bench.server"(report)
require "spec.bench.widgets"(report)
require "spec.bench.keys"(report)
require "spec.bench.letters"(report)
require "spec.bench.host"(report)
os.exit(report:finish())
