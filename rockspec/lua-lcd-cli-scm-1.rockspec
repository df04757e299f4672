rockspec_format = "3.0"
package = "lua-lcd-cli"
version = "scm-1"

-- `luarocks make` builds the checkout and fetches nothing. For `luarocks build` or `pack`, put the
-- repository's address here.
source = { url = "git+file://." }

description = {
  summary = "lcdctl: small LCDs from the shell",
  detailed = [[
Finds a panel, prints text, follows a pipe, shows a picture, sets the light, reads keys, checks the
machine's buses, and gives a Lua prompt. With luv, it shares the panel by LCDproc's protocol.]],
  license = "MIT",
  labels = { "lcd", "commandline", "raspberry-pi", "linux" },
}

supported_platforms = { "linux" }

-- lcdctl uses modules that are private to the library, so the two versions go together.
dependencies = { "lua >= 5.4, < 5.5", "lua-lcd == scm", "argparse >= 0.7" }

build = {
  type = "cmake",
  variables = {
    CMAKE_BUILD_TYPE = "Release",
    CMAKE_C_FLAGS = "$(CFLAGS)",
    LCD_LIBRARY = "OFF",
    LCD_CLI = "ON",
    LUA_INCDIR = "$(LUA_INCDIR)",
    LIBDIR = "$(LIBDIR)",
    LUADIR = "$(LUADIR)",
    BINDIR = "",
  },
  install = { bin = { lcdctl = "lua-lcd/lcdctl" } },
}
