-- Plain coroutines: one draws, and yields while the bus is busy; the other goes on computing.
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local lcd = require "lcd"

local d <close>, run = example.open { model = "mccog21605" }
local deadline, primes = lcd.now() + math.min(run.seconds, 3), 0

local count_primes = coroutine.wrap(function()
  for number = 2, math.maxinteger do
    local divisor = 2
    while divisor * divisor <= number and number % divisor ~= 0 do
      divisor = divisor + 1
    end
    primes = primes + (divisor * divisor > number and 1 or 0)
    coroutine.yield()
  end
end)

local draw = coroutine.wrap(function()
  while true do
    local next_frame = lcd.now() + 0.1
    assert(d:line(1, "coroutines"):line(2, primes .. " primes", "right"):flush_async())
    repeat
      coroutine.yield()
    until not d:busy() and lcd.now() >= next_frame
    assert(d:wait())
  end
end)

repeat
  count_primes()
  draw()
until lcd.now() >= deadline

run:finish()
