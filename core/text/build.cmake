find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(UTF8PROC_LIBRARY utf8proc)
if(NOT UTF8PROC_INCLUDE_DIR OR NOT UTF8PROC_LIBRARY)
  message(FATAL_ERROR "utf8proc is missing: install libutf8proc-dev")
endif()
target_include_directories(lcd_core SYSTEM PUBLIC ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(lcd_core PUBLIC ${UTF8PROC_LIBRARY})

set(font_drawing ${CMAKE_CURRENT_LIST_DIR}/font5x8.txt)
set(font_table ${CMAKE_BINARY_DIR}/generated/font5x8.inc)
add_custom_command(
  OUTPUT ${font_table}
  COMMAND ${CMAKE_COMMAND} -DDRAWING=${font_drawing} -DTABLE=${font_table} -P
          ${CMAKE_CURRENT_LIST_DIR}/font_table.cmake
  DEPENDS ${font_drawing} ${CMAKE_CURRENT_LIST_DIR}/font_table.cmake
  VERBATIM)
target_sources(lcd_core PRIVATE ${font_table})
target_include_directories(lcd_core PRIVATE ${CMAKE_BINARY_DIR}/generated)
