-- Under cqueues (Debian: lua-cqueues). A display is pollable, so a flush blocks one coroutine only.
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local cqueues = require "cqueues"

local d <close>, run = example.open { model = "mccog21605" }
local loop, deadline = cqueues.new(), cqueues.monotime() + math.min(run.seconds, 3)
local beats = 0

loop:wrap(function()
  repeat
    beats = beats + 1
    cqueues.sleep(0.01)
  until cqueues.monotime() >= deadline
end)

loop:wrap(function()
  repeat
    cqueues.sleep(0.1)
    assert(d:line(1, "cqueues"):line(2, beats .. " beats", "right"):flush_async())
    cqueues.poll(d)
    assert(d:wait())
  until cqueues.monotime() >= deadline
end)

assert(loop:loop())

run:finish()
