rockspec_format = "3.0"
package = "lua-lcd"
version = "scm-1"

-- `luarocks make` builds the checkout and fetches nothing. For `luarocks build` or `pack`, put the
-- repository's address here.
source = { url = "git+file://." }

description = {
  summary = "Text and graphics on ST7032, ST7036, ST7920, HD44780 and similar LCDs from Linux",
  detailed = [[
UTF-8 text, glyphs, a canvas and widgets over I2C, SPI and GPIO, with background flushing and an
emulator for previews and tests. Needs CMake and utf8proc; uses libgpiod, FreeType, HarfBuzz,
FriBidi, ICU, libpng, stb_image and libevdev where they are installed.]],
  license = "MIT",
  labels = { "lcd", "i2c", "spi", "gpio", "raspberry-pi", "linux" },
}

supported_platforms = { "linux" }
dependencies = { "lua >= 5.4, < 5.5" }

-- The C libraries are left to CMake: naming one here would make it mandatory.
build = {
  type = "cmake",
  variables = {
    CMAKE_BUILD_TYPE = "Release",
    CMAKE_C_FLAGS = "$(CFLAGS)",
    LCD_LIBRARY = "ON",
    LCD_CLI = "OFF",
    LUA_INCDIR = "$(LUA_INCDIR)",
    LIBDIR = "$(LIBDIR)",
    LUADIR = "$(LUADIR)",
  },
  copy_directories = { "docs" },
}

test = { type = "command", command = "scripts/test" }
