find_path(LUA_INCDIR lua.h PATH_SUFFIXES lua5.4 lua54 lua-5.4 DOC "Folder of Lua 5.4's headers")
if(NOT LUA_INCDIR)
  message(FATAL_ERROR "Lua 5.4's headers are missing: install liblua5.4-dev")
endif()
set(LIBDIR lib/lua/5.4 CACHE STRING "Where C modules are installed")
set(LUADIR share/lua/5.4 CACHE STRING "Where Lua modules are installed")

file(GLOB binding_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/binding/*.c)
add_library(lcd_module MODULE ${binding_sources})
target_include_directories(lcd_module SYSTEM PRIVATE ${LUA_INCDIR})
target_link_libraries(lcd_module PRIVATE lcd_core)
# nodelete: lua_close unloads C modules, and a thread may still be on its way out of this one.
target_link_options(lcd_module PRIVATE -Wl,-z,nodelete -Wl,--exclude-libs,ALL)
set_target_properties(lcd_module PROPERTIES
  PREFIX "" OUTPUT_NAME core LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/lcd)

install(TARGETS lcd_module LIBRARY DESTINATION ${LIBDIR}/lcd)
install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/lcd DESTINATION ${LUADIR})
