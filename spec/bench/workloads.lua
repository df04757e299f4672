-- The frames that the benchmark sends, and the panels that it sends them to.
local checks = require "spec.support.board_checks"

local wiring = checks.wiring

local workloads = {}

-- A screen makes frames, draws them, and says what a snapshot of the glass must then hold. In a
-- full frame every cell or word differs from the frame before; in a tick, one digit does.

workloads.text = { field = "lines", full = checks.rows }

function workloads.text.tick(cols, rows, number)
  local lines = { "12:00:0" .. number % 10, "Load 0.42", "Temp 21.5 C", "eth0 up" }
  for row = 1, #lines do
    lines[row] = row <= rows and lines[row] .. (" "):rep(cols - #lines[row]) or nil
  end
  return lines
end

function workloads.text.size(d)
  return d:size()
end

function workloads.text.draw(d, lines)
  checks.draw(d:clear(), lines)
end

function workloads.text.expected(lines)
  return lines
end

workloads.picture = { field = "pixels", full = checks.picture, expected = checks.dots }

-- A block of 5x8 dots inside one word column, all of whose rows change.
function workloads.picture.tick(width, height, number)
  local bytes = { checks.picture(width, height, 0):byte(1, -1) }
  for y = 8, 15 do
    bytes[y * width // 8 + 5] = (number + y) % 32 << 3
  end
  return string.char(table.unpack(bytes))
end

function workloads.picture.size(d)
  return d:canvas():size()
end

function workloads.picture.draw(d, bytes)
  d:canvas():frombytes(bytes)
end

function workloads.is_shown(screen, glass, frame, width)
  local expected = screen.expected(frame, width)
  return table.concat(glass[screen.field], "\n") == table.concat(expected, "\n")
end

function workloads.violations(glass)
  local total = 0
  for _, count in pairs(glass.counts) do
    total = total + count
  end
  return total
end

local function st7920(timing)
  return wiring("st7920", { pins = { cs = 22 }, timing = timing })
end

-- Times are in seconds. The floor is the larger of the least wire time and the execution times.
workloads.panels = {
  {
    key = "st7032",
    name = "ST7032 16x2, I2C 100 kHz",
    options = wiring "st7032",
    floor = 3.64e-3,
    full = { seconds = 3.9e-3, calls = 2 },
    tick = { seconds = 0.5e-3 },
  },
  {
    key = "st7032_400",
    name = "ST7032 16x2, I2C 400 kHz",
    options = wiring "st7032",
    i2c = { hz = 400000 },
    floor = 1.56e-3,
    full = { seconds = 1.7e-3 },
    tick = { seconds = 0.15e-3 },
  },
  {
    key = "st7036",
    name = "ST7036 16x3, SPI",
    options = wiring "st7036",
    floor = 1.40e-3,
    full = { seconds = 1.6e-3, calls = 6 },
    tick = { seconds = 0.2e-3 },
  },
  {
    key = "backpack",
    name = "HD44780 20x4, PCF8574 100 kHz",
    options = wiring("backpack", { cols = 20, rows = 4 }),
    floor = 29.4e-3,
    full = { seconds = 31e-3, calls = 4 },
    tick = { seconds = 1.1e-3 },
  },
  {
    key = "parallel",
    name = "HD44780 20x4, 4-bit GPIO",
    options = wiring("parallel", { cols = 20, rows = 4 }),
    floor = 4.3e-3,
    full = { seconds = 5.2e-3 },
    tick = { seconds = 0.2e-3 },
  },
  {
    key = "st7920",
    name = "ST7920 128x64, SPI, `safe`",
    options = st7920 "safe",
    screen = workloads.picture,
    floor = 90.3e-3,
    full = { seconds = 95e-3, calls = 40 },
    tick = { seconds = 3.5e-3 },
  },
  {
    key = "st7920_fast",
    name = "ST7920 128x64, SPI, `fast`",
    options = st7920 "fast",
    screen = workloads.picture,
    floor = 22.6e-3,
    full = { seconds = 24.5e-3, calls = 40 },
    tick = { seconds = 1.2e-3 },
  },
}
for _, panel in ipairs(workloads.panels) do
  panel.screen = panel.screen or workloads.text
  workloads.panels[panel.key] = panel
end

--- The traffic of the quickest of `count` frames. `send(number)` shows a frame and returns its
--- traffic. Frame 0 only sets the scene, so it does not count.
function workloads.best_of(count, send)
  local best = { seconds = math.huge }
  local all_shown = send(0).shown
  for number = 1, count do
    local traffic = send(number)
    all_shown = all_shown and traffic.shown
    best = traffic.seconds < best.seconds and traffic or best
  end
  best.shown = all_shown
  return best
end

return workloads
