/* The opener of lcd_cli.system: what lcdctl needs and plain Lua cannot do. */
#include "converter.h"
#include "devices.h"
#include "editor.h"
#include "files.h"
#include "input.h"
#include "process.h"

__attribute__((visibility("default"))) int luaopen_lcd_cli_system(lua_State *L) {
    lua_newtable(L);
    cli_bind_converter(L);
    cli_bind_devices(L);
    cli_bind_editor(L);
    cli_bind_files(L);
    cli_bind_input(L);
    cli_bind_process(L);
    return 1;
}
