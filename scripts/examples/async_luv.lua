-- Under luv (Debian: lua-luv). A timer draws, and the display's descriptor reports each flush.
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local uv = require "luv"

local d <close>, run = example.open { model = "mccog21605" }
local deadline = uv.now() + 1000 * math.min(run.seconds, 3)
local timer, poll, flushed = uv.new_timer(), uv.new_poll(d:pollfd()), 0

timer:start(0, 100, function()
  assert(d:line(1, "luv"):line(2, flushed .. " flushed", "right"):flush_async())
end)

poll:start("r", function()
  if d:busy() then
    return -- the timer has handed over another frame meanwhile
  end
  assert(d:wait())
  flushed = flushed + 1
  if uv.now() >= deadline then
    timer:close()
    poll:close() -- before the display, which owns the descriptor
  end
end)

uv.run()

run:finish()
