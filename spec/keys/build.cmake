# The simulated board's inputs: their driver, and the Lua module that moves them.
if(LCD_LUA_MODULE)
  target_sources(board_kernel PRIVATE ${board}/input_evdev.c)
  add_library(board_inputs MODULE ${board}/input_control.c ${board}/state.c)
  target_include_directories(board_inputs SYSTEM PRIVATE ${LUA_INCDIR})
  target_link_libraries(board_inputs PRIVATE lcd_core)
  set_target_properties(board_inputs PROPERTIES
    PREFIX "" OUTPUT_NAME inputs LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/board)
endif()

add_executable(keys_uinput ${CMAKE_CURRENT_LIST_DIR}/../kernel/keys_uinput.c)
