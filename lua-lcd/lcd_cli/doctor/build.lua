--- What this build of the library can do on this machine.
local lcd = require "lcd"

local LIBRARIES = {
  { "png", "libpng", "PNG files cannot be read", "libpng-dev" },
  { "stb", "stb_image", "BMP, JPEG and GIF files cannot be read", "libstb-dev" },
  { "freetype", "FreeType", "fonts cannot be read", "libfreetype-dev" },
  { "harfbuzz", "HarfBuzz", "Arabic and Thai are not shaped on a canvas", "libharfbuzz-dev" },
  { "fribidi", "FriBidi", "Hebrew and Arabic run left to right", "libfribidi-dev" },
  { "icu", "ICU", "--romanize does not work", "libicu-dev" },
  { "evdev", "libevdev", "keyboards and remotes cannot be read", "libevdev-dev" },
}

local AGAIN = "Install %s, then build lua-lcd again."

--- Asks a display, since what iconv can do differs from one C library to the next.
---@param rom string
---@return boolean
local function shows_hanzi(rom)
  local display <close> = lcd.open { model = "st7920", rom = rom, bus = lcd.fake() }
  return display ~= nil and display:can_show "中文"
end

---@param findings lcd_cli.Findings
---@param config? table
return function(findings, config)
  local function feature(present, name, loss, remedy, level)
    if present then
      findings:add("ok", name)
    else
      findings:add(level or "note", ("no %s, so %s"):format(name, loss), remedy)
    end
  end
  print "Build"
  local gpiod = lcd.features.gpiod
  feature(
    gpiod,
    gpiod and "libgpiod " .. gpiod or "libgpiod",
    "no wiring with --pins works",
    AGAIN:format "libgpiod-dev",
    config and next(config.pins) and "PROBLEM"
  )
  for _, library in ipairs(LIBRARIES) do
    local key, name, loss, package = table.unpack(library)
    feature(lcd.features[key], name, loss, AGAIN:format(package))
  end
  feature(
    shows_hanzi "gb2312" and shows_hanzi "big5",
    "iconv for GB2312 and BIG5",
    "an ST7920 shows no Chinese",
    "Install the C library's gconv modules."
  )
end
