-- A greenhouse dashboard on a 128x64 ST7920: Chinese from the ROM, over a plot on the canvas.
--   scripts/lua scripts/examples/dashboard.lua spi=/dev/spidev0.0 pins.cs=22
--   scripts/lua scripts/examples/dashboard.lua png=dashboard.png
local example = dofile((arg[0]:gsub("[^/]*$", "support/example.lua")))
local widgets = require "lcd.widgets"

local LOGO = {
  "................",
  "...........####.",
  ".........######.",
  "........###.###.",
  ".####...##.####.",
  ".#####..#.####..",
  ".##.###..####...",
  "..##.##.#.......",
  "...###.##.......",
  ".......##.......",
  ".......##.......",
  ".......##.......",
  ".....######.....",
  "...##########...",
  "................",
}

--- Stands in for sensors: the temperature in degrees Celsius, and the humidity in percent.
local function measure(minute)
  local warmth = math.sin(minute / 4.4) + 0.45 * math.sin(minute / 1.7) + math.sin(minute / 11)
  return 22 + 1.5 * warmth, 66 - 7 * warmth
end

local d <close>, run = example.open { model = "st7920" }
local c = d:canvas()

-- The chip lays text over graphics. Its ROM has the Chinese, and the logo is a 16x16 glyph.
d:line(1, d:glyphs({ logo = LOGO }).logo .. "温室温度")
d:line(4, "湿度")

local clock = widgets.text(d, { col = 12 })
local temperature = widgets.digits(d, { row = 2, width = 6 })
local plot = widgets.sparkline(d, { row = 2, col = 9, height = 2 })
local level = widgets.bar(d, { row = 4, col = 6, width = 7, max = 100 })
local humidity = widgets.text(d, { row = 4, col = 14, align = "right" })

local function draw_degree_sign_and_axis()
  c:fill_circle(52, 21, 3):fill_circle(52, 21, 1, 0)
  c:line(62, 17, 62, 46)
  for y = 18, 46, 7 do
    c:pixel(61, y)
  end
end

local minute = 0
local function advance()
  minute = minute + 1
  local degrees, percent = measure(minute)
  clock:set(("%02d:%02d"):format((9 + minute // 60) % 24, minute % 60))
  temperature:set(("%.0f"):format(degrees))
  plot:push(degrees)
  level:set(percent)
  humidity:set(("%.0f%%"):format(percent))
end

draw_degree_sign_and_axis()
for _ = 1, 56 do -- begins with a full plot
  advance()
end
run.tasks:every(0.25, advance)

run:finish()
