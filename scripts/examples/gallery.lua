-- Six widgets on one panel of four rows, sharing its CGRAM slots.
--   scripts/lua scripts/examples/gallery.lua
--   scripts/lua scripts/examples/gallery.lua model=st7920
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

local d <close>, run = example.open { model = "hd44780", cols = 20, rows = 4 }
local cols = d:size()

local digits = widgets.digits(d, { width = 8 })
local plot = widgets.sparkline(d, { col = 10, width = cols - 11, height = 2 })
local gauge = widgets.bar(d, { col = cols, vertical = true })
local marquee = widgets.marquee(d, { row = 3, width = cols - 2 })
local spinner = widgets.spinner(d, { row = 4 })
local bar = widgets.bar(d, { row = 4, col = 3, width = cols - 4 })

local step = 0
local function advance()
  step = step + 1
  local share = 0.5 + 0.3 * math.sin(step / 1.9) + 0.2 * math.sin(step / 5)
  digits:set(("%.0f°"):format(20 + 8 * share))
  gauge:set(share)
  bar:set(step % 41 / 40)
  plot:push(share)
end

for _ = 1, 64 do -- begins with a full plot
  advance()
end
marquee:set "Widgets, together, on one screen"
run.tasks:every(0.5, advance)
run.tasks:every(0.3, function()
  marquee:step()
  spinner:step()
end)

run:finish()
