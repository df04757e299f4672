-- Tries every cut point of one wiring, given by its number.
local cuts = require "spec.support.cuts"

local wiring = require("spec.support.wirings")[tonumber(arg[1])]
local start_up = cuts.start_up(wiring)
local flush = cuts.flush_then_flush(wiring)
assert(cuts.flush_then_open(wiring) == flush)
print(
  ("%s: %d cut points (start-up %d, flush %d)"):format(
    wiring.name,
    start_up + flush,
    start_up,
    flush
  )
)
