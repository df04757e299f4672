-- Uses each part of an installed lua-lcd. Its arguments name the features that the build lacks:
-- the calls that need it must name the package to install, and all else must work.
local lcd = require "lcd"

local missing = {}
for _, feature in ipairs(arg) do
  missing[feature] = true
end
for feature in ("gpiod freetype png stb harfbuzz fribidi icu evdev"):gmatch "%S+" do
  assert(not lcd.features[feature] == (missing[feature] == true), feature)
end
local ENOENT = 2

local function expect(feature, package, result, message)
  if missing[feature] then
    assert(not result and message:find("install " .. package, 1, true), message)
  else
    assert(result, message)
  end
end

local bus = lcd.fake()
local d <close> = assert(lcd.open { model = "mccog21605", i2c = 1, bus = bus })
d:line(1, "Grüße aus Köln"):line(2, "21.5°C", "right")
assert(d:flush_async():wait())
assert(table.concat(bus:lines(), "|") == "Grüße aus Köln  |          21.5°C")
assert(#bus:violations() == 0)

local graphic_bus = lcd.fake()
local graphic <close> = assert(lcd.open { model = "st7920", bus = graphic_bus })
graphic:line(1, "中文"):canvas():pixel(127, 63)
assert(graphic:flush())
assert(graphic_bus:pixel(127, 63) == 1 and graphic_bus:lines()[1]:find "^中文")

assert(io.open("dot.pbm", "wb")):write("P1 1 1 1\n"):close()
assert(assert(lcd.image "dot.pbm"):get(0, 0) == 1)

expect("png", "libpng-dev", graphic_bus:png "glass.png")
if missing.png then
  assert(io.open("glass.png", "wb")):write("\x89PNG\r\n\x1A\n", ("\0"):rep(64)):close()
end
expect("png", "libpng-dev", lcd.image "glass.png")
assert(io.open("dot.pgm", "wb")):write("P5 1 1 255\n\0"):close()
expect("stb", "libstb-dev", lcd.image "dot.pgm")
local font = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
expect("freetype", "libfreetype-dev", lcd.font(font, 12))

-- With libgpiod, this gets as far as finding no such chip.
local _, message, errno = lcd.open {
  model = "st7920",
  gpiochip = "./no-such-chip",
  pins = { sclk = 11, mosi = 10 },
}
expect("gpiod", "libgpiod-dev", errno == ENOENT, message)
