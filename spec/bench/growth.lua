-- Whether ten times the work takes at most thirteen times as long: linear, with room for the cache.
-- On the fake bus, in CPU time.
local Report = require "spec.bench.report"
local clock = require "spec.widgets.clock"
local lcd = require "lcd"

local ROUNDS = 15
local FACTOR, LIMIT = 10, 13

local function open()
  return assert(lcd.open { model = "mccog21605", bus = lcd.fake() })
end

-- Each case prepares its input, and returns the work to time: from opening to closing a display.
local cases = {
  {
    name = "Bytes of text measured, written and flushed",
    size = 20000,
    prepare = function(size)
      local text = ("Grüße, Привет €\n"):rep(size // #"Grüße, Привет €\n")
      return function()
        local d <close> = open()
        assert(d:measure(text) > 0 and d:write(text):flush())
      end
    end,
  },
  {
    name = "Glyphs defined, each then shown",
    size = 100,
    prepare = function(size)
      local pictures = {}
      for index = 1, size do
        pictures["glyph" .. index] = { index % 32, index // 32 % 32, 31, 17, 17, 17, 31, 0 }
      end
      return function()
        local d <close> = open()
        for _, glyph in pairs(d:glyphs(pictures)) do
          assert(d:line(1, glyph):flush())
        end
      end
    end,
  },
  {
    name = "Displays open at once, each flushed",
    size = 20,
    prepare = function(size)
      return function()
        local displays = {}
        for index = 1, size do
          displays[index] = open()
        end
        for index, d in ipairs(displays) do
          assert(d:line(1, "Display " .. index):flush())
          d:close()
        end
      end
    end,
  },
  {
    name = "Tasks started, half cancelled, the rest run",
    size = 1000,
    prepare = function(size)
      return function()
        local d <close>, ran = open(), 0
        local tasks = lcd.scheduler.new(d, clock())
        local started = {}
        for index = 1, size do
          started[index] = tasks:after(index % 97, function()
            ran = ran + 1
          end)
        end
        for index = 1, size, 2 do
          started[index]:cancel()
        end
        assert(tasks:run() and ran == size // 2)
      end
    end,
  },
}

local function cpu_time(work, repeats)
  collectgarbage()
  local start = os.clock()
  for _ = 1, repeats do
    work()
  end
  return (os.clock() - start) / repeats
end

return function(report)
  Report.heading("Growth", "Work", "Size", "Time", "At ten times the size", "Ratio", "Result")
  for _, case in ipairs(cases) do
    local small_work, large_work = case.prepare(case.size), case.prepare(FACTOR * case.size)
    local small, large = math.huge, math.huge
    for _ = 1, ROUNDS do
      -- Equally long trials: a short one would more often fall into a quiet moment.
      small = math.min(small, cpu_time(small_work, FACTOR))
      large = math.min(large, cpu_time(large_work, 1))
    end
    local ratio, met = Report.number(large / small), report:verdict(large <= LIMIT * small)
    Report.row(case.name, case.size, Report.time(small), Report.time(large), ratio, met)
  end
  print()
end
