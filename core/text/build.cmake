find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(UTF8PROC_LIBRARY utf8proc)
if(NOT UTF8PROC_INCLUDE_DIR OR NOT UTF8PROC_LIBRARY)
  message(FATAL_ERROR "utf8proc is missing: install libutf8proc-dev")
endif()
target_include_directories(lcd_core SYSTEM PUBLIC ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(lcd_core PUBLIC ${UTF8PROC_LIBRARY})

lcd_optional_library(FRIBIDI FriBidi fribidi.h fribidi)
lcd_optional_library(ICU ICU unicode/utrans.h "")

# Turns core/text/NAME.txt into NAME.inc, for a C file to include.
set(LCD_FONT_FOLDER ${CMAKE_CURRENT_LIST_DIR})
function(lcd_add_font name width height)
  set(drawing ${LCD_FONT_FOLDER}/${name}.txt)
  set(table ${CMAKE_BINARY_DIR}/generated/${name}.inc)
  add_custom_command(
    OUTPUT ${table}
    COMMAND ${CMAKE_COMMAND} -DDRAWING=${drawing} -DWIDTH=${width} -DHEIGHT=${height}
            -DTABLE=${table} -P ${LCD_FONT_FOLDER}/font_table.cmake
    DEPENDS ${drawing} ${LCD_FONT_FOLDER}/font_table.cmake
    VERBATIM)
  target_sources(lcd_core PRIVATE ${table})
endfunction()

lcd_add_font(font5x8 5 8)
lcd_add_font(tall_font 8 16)
target_include_directories(lcd_core PRIVATE ${CMAKE_BINARY_DIR}/generated)
