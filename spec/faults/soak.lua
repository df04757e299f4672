-- Soaks one wiring, given by its number, for so many frames.
local soak = require "spec.support.soak"

local FAULT_INTERVAL = 200
local MOST_GROWTH_KIB = 512

local wiring = require("spec.support.wirings")[tonumber(arg[1])]
local memory, descriptors = {}, {}
local stats = soak.run(wiring, tonumber(arg[2]), FAULT_INTERVAL, function()
  memory[#memory + 1], descriptors[#descriptors + 1] = soak.resident_kib(), soak.descriptors()
end)
print(
  ("%s: %d flushes, %d errors, %d recoveries; %d to %d KiB, %d to %d descriptors"):format(
    wiring.name,
    stats.flushes,
    stats.errors,
    stats.recoveries,
    memory[1],
    memory[2],
    descriptors[1],
    descriptors[2]
  )
)
assert(stats.recoveries > 0, "no fault struck")
assert(memory[2] - memory[1] <= MOST_GROWTH_KIB, "memory grew")
assert(descriptors[2] == descriptors[1], "descriptors leaked")
