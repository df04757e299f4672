-- What widgets cost in Lua: the time and the garbage of one frame, without its flush.
local Report = require "spec.bench.report"
local lcd = require "lcd"
local widgets = require "lcd.widgets"

local FRAMES, ROUNDS = 200, 9
local SENTENCE = "Dvořák – Symphony No. 9, From the New World: II. Largo"

local function menu_of(d)
  local items = {}
  for index = 1, 8 do
    items[index] = { label = "Setting " .. index, value = index, min = 0, max = 9 }
  end
  return widgets.menu(d, { items = items })
end

-- Each case makes its widgets, and returns what draws a frame.
local cases = {
  {
    name = "Twenty vertical bars, all moving",
    seconds = 100e-6,
    bytes = 2048,
    prepare = function(d)
      local bars = {}
      for col = 1, 20 do
        bars[col] = widgets.bar(d, { col = col, vertical = true, max = 32 })
      end
      return function(frame)
        for col, bar in ipairs(bars) do
          bar:set((frame * 5 + col * 3) % 33)
        end
      end
    end,
  },
  {
    name = "A marquee's step",
    prepare = function(d)
      local marquee = widgets.marquee(d):set(SENTENCE)
      return function()
        marquee:step()
      end
    end,
  },
  {
    name = "A log's new message, of two lines",
    prepare = function(d)
      local log = widgets.log(d)
      return function(frame)
        log:push("eth0: link is up after " .. frame .. " s")
      end
    end,
  },
  {
    name = "A menu's next item",
    prepare = function(d)
      local menu = menu_of(d)
      return function()
        menu:press "cw"
      end
    end,
  },
}

local function cost_of(draw)
  local seconds, bytes = math.huge, math.huge
  for _ = 1, ROUNDS do
    collectgarbage()
    collectgarbage "stop"
    local start, kibibytes = os.clock(), collectgarbage "count"
    for frame = 1, FRAMES do
      draw(frame)
    end
    seconds = math.min(seconds, (os.clock() - start) / FRAMES)
    bytes = math.min(bytes, (collectgarbage "count" - kibibytes) * 1024 // FRAMES)
    collectgarbage "restart"
  end
  return seconds, bytes
end

return function(report)
  Report.heading("Widgets on a 20x4", "Frame", "Lua time", "Garbage", "Target", "Result")
  for _, case in ipairs(cases) do
    local d <close> = assert(lcd.open { model = "hd44780", cols = 20, rows = 4, bus = lcd.fake() })
    local seconds, bytes = cost_of(case.prepare(d))
    local target = case.seconds and ("%s, %d B"):format(Report.time(case.seconds), case.bytes)
    local met = target and report:verdict(seconds <= case.seconds and bytes <= case.bytes)
    Report.row(case.name, Report.time(seconds), ("%d B"):format(bytes), target or "", met or "")
  end
  print()
end
