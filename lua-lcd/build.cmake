find_path(LUA_INCDIR lua.h PATH_SUFFIXES lua5.4 lua54 lua-5.4 DOC "Folder of Lua 5.4's headers")
if(NOT LUA_INCDIR)
  message(FATAL_ERROR "Lua 5.4's headers are missing: install liblua5.4-dev")
endif()
set(LIBDIR lib/lua/5.4 CACHE STRING "Where C modules are installed")
set(LUADIR share/lua/5.4 CACHE STRING "Where Lua modules are installed")
# Each rock builds one of the two.
option(LCD_LIBRARY "Build and install the library" ON)
option(LCD_CLI "Build and install lcdctl" ON)
set(BINDIR bin CACHE STRING "Where lcdctl is installed; empty to leave that to LuaRocks")
option(LCD_DEB "Prepare for CPack to make a Debian package" OFF)

set(version_file ${CMAKE_CURRENT_LIST_DIR}/lcd/version.lua)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_file})
file(STRINGS ${version_file} lcd_version REGEX "^return")
string(REGEX MATCH "[0-9][^\"]*" lcd_version "${lcd_version}")

file(GLOB binding_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/binding/*.c)
add_library(lcd_module MODULE ${binding_sources})
target_include_directories(lcd_module SYSTEM PRIVATE ${LUA_INCDIR})
target_link_libraries(lcd_module PRIVATE lcd_core)
# nodelete: lua_close unloads C modules, and a thread may still be on its way out of this one.
target_link_options(lcd_module PRIVATE -Wl,-z,nodelete -Wl,--exclude-libs,ALL)
set_target_properties(lcd_module PROPERTIES
  PREFIX "" OUTPUT_NAME core LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/lcd)

if(LCD_LIBRARY)
  install(TARGETS lcd_module LIBRARY DESTINATION ${LIBDIR}/lcd)
  install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/lcd DESTINATION ${LUADIR}
          FILES_MATCHING PATTERN "*.lua")
  # Among the modules, so that an editor which is told of those finds the definitions too.
  install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/types DESTINATION ${LUADIR}/lcd
          FILES_MATCHING PATTERN "*.lua")
else()
  set_target_properties(lcd_core lcd_module PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(LCD_CLI)
  file(GLOB cli_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/lcd_cli/system/*.c)
  add_library(lcd_cli_module MODULE ${cli_sources})
  target_include_directories(lcd_cli_module SYSTEM PRIVATE ${LUA_INCDIR})
  target_link_libraries(lcd_cli_module PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
  set_target_properties(lcd_cli_module PROPERTIES
    PREFIX "" OUTPUT_NAME system LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/lcd_cli)

  install(TARGETS lcd_cli_module LIBRARY DESTINATION ${LIBDIR}/lcd_cli)
  install(DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/lcd_cli DESTINATION ${LUADIR}
          FILES_MATCHING PATTERN "*.lua" PATTERN system EXCLUDE)
  if(BINDIR)
    install(PROGRAMS ${CMAKE_CURRENT_LIST_DIR}/lcdctl DESTINATION ${BINDIR})
  endif()
endif()

if(LCD_LIBRARY AND LCD_CLI)
  include(${PROJECT_SOURCE_DIR}/scripts/packaging/manual.cmake)
endif()
if(LCD_DEB)
  include(${PROJECT_SOURCE_DIR}/scripts/packaging/deb.cmake)
endif()
