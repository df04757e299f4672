-- Screens that move as programs' do, for a 20x4 panel. Each makes its widgets on a display, and
-- gives a function that draws the numbered step. That of the spectrum gives the bars' heights.
local widgets = require "lcd.widgets"

local function marquee(d)
  d:line(1, "Now playing"):line(3, "Track 2 of 4")
  local title = widgets.marquee(d, { row = 2, pause = 0 })
  title:set "Symphony No. 9, From the New World: II. Largo"
  return function()
    title:step()
  end
end

local EVENTS = { "eth0 link up", "ntp synced", "backup started", "disk 71% full", "fan on" }

local function log(d)
  local lines = widgets.log(d)
  local function push(step)
    lines:push(("12:%02d %s"):format(step + 10, EVENTS[step % #EVENTS + 1]))
  end
  for step = -4, -1 do
    push(step)
  end
  return push
end

local function menu(d)
  local items = {}
  for label in ("Volume Bass Treble Balance Contrast Sleep Input Network Alarm"):gmatch "%S+" do
    items[#items + 1] = { label = label, value = #items, min = 0, max = 9 }
  end
  local list = widgets.menu(d, { items = items })
  return function()
    list:press "down"
  end
end

local function spectrum(d)
  local cols, rows = d:size()
  local bars, most = {}, 8 * rows
  for col = 1, cols do
    bars[col] = widgets.bar(d, { col = col, vertical = true, max = most })
  end
  return function(step)
    local heights = {}
    for col, bar in ipairs(bars) do
      local wave = math.sin(col / 2 + step * 0.7) + math.sin(col * 1.3 - step * 0.4)
      heights[col] = math.floor(most / 2 + wave * (most / 4 - 1))
      bar:set(heights[col])
    end
    return heights
  end
end

return {
  { name = "A marquee", prepare = marquee },
  { name = "A scrolling log", prepare = log },
  { name = "A menu, going down", prepare = menu },
  { name = "A spectrum of twenty bars", prepare = spectrum },
}
