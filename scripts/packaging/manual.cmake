# lcdctl's manual page and its completion for the shells. They are made by running what has just
# been built, so a cross build and a build for the tests go without them.
find_program(LUA_INTERPRETER NAMES lua5.4 lua54 DOC "Lua 5.4, to make lcdctl's manual page")
set(argparse_missing TRUE)
if(LUA_INTERPRETER AND NOT (CMAKE_CROSSCOMPILING OR LCD_TESTS OR LCD_SANITIZE))
  execute_process(COMMAND ${LUA_INTERPRETER} -e "require 'argparse'"
                  RESULT_VARIABLE argparse_missing OUTPUT_QUIET ERROR_QUIET)
endif()
if(argparse_missing)
  message(STATUS "Building without lcdctl's manual page and completion")
  return()
endif()

set(lua_sources ${PROJECT_SOURCE_DIR}/lua-lcd)
set(made ${CMAKE_BINARY_DIR}/manual)
file(GLOB_RECURSE manual_inputs ${lua_sources}/lcd/*.lua ${lua_sources}/lcd_cli/*.lua)
file(CONFIGURE OUTPUT ${made}/paths.lua CONTENT "
package.path = [[${lua_sources}/?.lua;${lua_sources}/?/init.lua;]] .. package.path
package.cpath = [[${CMAKE_BINARY_DIR}/?.so;]] .. package.cpath
" @ONLY)
set(run_lua ${LUA_INTERPRETER} -e "dofile 'paths.lua'")
add_custom_command(
  OUTPUT ${made}/lcdctl.1.gz ${made}/lcdctl ${made}/_lcdctl
  COMMAND ${run_lua} ${CMAKE_CURRENT_LIST_DIR}/manual.lua > lcdctl.1
  COMMAND gzip -9nf lcdctl.1
  COMMAND ${run_lua} ${lua_sources}/lcdctl completion bash > lcdctl
  COMMAND ${run_lua} ${lua_sources}/lcdctl completion zsh > _lcdctl
  DEPENDS lcd_module lcd_cli_module ${CMAKE_CURRENT_LIST_DIR}/manual.lua ${manual_inputs}
  WORKING_DIRECTORY ${made}
  VERBATIM)
add_custom_target(lcdctl_manual ALL DEPENDS ${made}/lcdctl.1.gz)

# Debian's zsh searches site-functions only under /usr/local.
set(zsh_functions site-functions)
if(LCD_DEB)
  set(zsh_functions vendor-completions)
endif()
install(FILES ${made}/lcdctl.1.gz DESTINATION share/man/man1)
install(FILES ${made}/lcdctl DESTINATION share/bash-completion/completions)
install(FILES ${made}/_lcdctl DESTINATION share/zsh/${zsh_functions})
