# The simulated board: a library to preload, the Lua module that controls it, and its own test.
if(LCD_LUA_MODULE)
  set(board ${CMAKE_CURRENT_LIST_DIR})
  add_library(board_kernel MODULE ${board}/descriptors.c ${board}/paths.c ${board}/i2c.c
              ${board}/spi.c ${board}/gpio.c ${board}/lines.c ${board}/state.c ${board}/clock.c)
  add_library(board_control MODULE ${board}/control.c ${board}/assembly.c ${board}/state.c)
  target_include_directories(board_control SYSTEM PRIVATE ${LUA_INCDIR})
  foreach(name kernel control)
    target_link_libraries(board_${name} PRIVATE lcd_core)
    # Preloading must not bring in the core's other libraries, such as libgpiod.
    target_link_options(board_${name} PRIVATE -Wl,--as-needed)
    set_target_properties(board_${name} PROPERTIES
      PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/board)
  endforeach()

  add_executable(board_contract ${board}/contract.c)
  set_target_properties(board_contract PROPERTIES
    OUTPUT_NAME contract RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/board)
endif()
