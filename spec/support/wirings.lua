-- Every chip on every wiring: a list of { name, chip, wiring, options }. `options(extra)` gives a
-- fresh table for lcd.open, with no `bus`.
local models = require "lcd.models"

local function merge(...)
  local merged = {}
  for _, source in ipairs { ... } do
    for key, value in pairs(source) do
      merged[key] = type(value) == "table" and merge(value) or value
    end
  end
  return merged
end

local four_bit = { rs = 7, e = 8, d4 = 25, d5 = 24, d6 = 23, d7 = 18 }
local eight_bit = merge(four_bit, { d0 = 5, d1 = 6, d2 = 13, d3 = 19 })
local serial = { sclk = 11, mosi = 10, cs = 8 }
local spi = "/dev/spidev0.0"

local wirings = {}

local function add(model, wiring, detail, options)
  wirings[#wirings + 1] = {
    name = ("%s, %s%s"):format(model, wiring, detail and " " .. detail or ""),
    chip = models[model].chip,
    wiring = wiring,
    options = function(extra)
      return merge({ model = model }, options, extra or {})
    end,
  }
end

for _, chip in ipairs { "st7032", "st7036" } do
  add(chip, "i2c", "100 kHz", { i2c = 1, i2c_hz = 100000 })
  -- Below 4.5 V an ST7036 takes 300 kHz at most.
  add(
    chip,
    "i2c",
    "400 kHz with reset",
    { i2c = 1, i2c_hz = 400000, pins = { reset = 12 }, vdd = chip == "st7036" and 5 or nil }
  )
  add(chip, "spi", nil, { spi = spi, pins = { rs = 25 } })
  add(chip, "serial", nil, { pins = merge(serial, { rs = 25 }) })
end
add("st7036", "spi", "with cs and reset", { spi = spi, pins = { rs = 25, cs = 22, reset = 12 } })

add("st7920", "spi", "with cs", { spi = spi, pins = { cs = 22 } })
add("st7920", "spi", "with cs tied high, and reset", { spi = spi, pins = { reset = 12 } })
add("st7920", "serial", "with cs", { pins = serial })
add("st7920", "serial", "with cs tied high", { pins = { sclk = 11, mosi = 10 } })

for _, chip in ipairs { "st7032", "st7036", "st7920", "hd44780" } do
  add(chip, "4bit", nil, { pins = four_bit })
  add(chip, "8bit", "with rw", { pins = merge(eight_bit, { rw = 4 }) })
end

local large = { cols = 20, rows = 4, i2c = 1 }
add("hd44780", "4bit", "with rw", { pins = merge(four_bit, { rw = 4, backlight = 17 }) })
add("hd44780", "4bit", "40x4", { cols = 40, rows = 4, pins = merge(four_bit, { e2 = 9 }) })
add(
  "hd44780",
  "expander",
  "pcf8574 100 kHz",
  merge(large, { expander = "pcf8574", i2c_hz = 100000 })
)
add(
  "hd44780",
  "expander",
  "pcf8574 1 MHz",
  merge(large, { expander = "pcf8574", i2c_hz = 1000000 })
)
add(
  "hd44780",
  "expander",
  "mcp23008 400 kHz",
  merge(large, { expander = "mcp23008", i2c_hz = 400000 })
)

add("hd44780", "4bit", "by the busy flag", { pins = merge(four_bit, { rw = 4 }), timing = "busy" })

add("st7920", "spi", "small font", { spi = spi, pins = { cs = 22 }, font = "small" })
add("st7920", "spi", "upside down", { spi = spi, pins = { cs = 22 }, rotate = 180 })

add("grove", "i2c", "100 kHz", { i2c = 1, i2c_hz = 100000 })
add("grove-rgb", "i2c", "400 kHz", { i2c = 1, i2c_hz = 400000 })
add("dfr0464", "i2c", "100 kHz", { i2c = 1, i2c_hz = 100000 })
add("waveshare1602", "i2c", "400 kHz", { i2c = 1, i2c_hz = 400000 })
add("waveshare1602-rgb", "i2c", "100 kHz", { i2c = 1, i2c_hz = 100000 })
add("pi-plate", "expander", "400 kHz", { i2c = 1, i2c_hz = 400000 })
add("ws0010", "4bit", nil, { pins = four_bit })
add("ws0010", "8bit", nil, { pins = eight_bit })
add("ws0010", "expander", "pcf8574 100 kHz", { i2c = 1, i2c_hz = 100000 })
add("dot3k", "spi", nil, { spi = spi, pins = { rs = 25 } })
add("dothat", "spi", nil, { spi = spi, pins = { rs = 25, reset = 12 } })

return wirings
