find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(UTF8PROC_LIBRARY utf8proc)
if(NOT UTF8PROC_INCLUDE_DIR OR NOT UTF8PROC_LIBRARY)
  message(FATAL_ERROR "utf8proc is missing: install libutf8proc-dev")
endif()
target_include_directories(lcd_core SYSTEM PUBLIC ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(lcd_core PUBLIC ${UTF8PROC_LIBRARY})

# Only the headers of these two are needed: they are loaded with dlopen on first use.
option(LCD_WITH_FRIBIDI "Use FriBidi if it is installed" ON)
option(LCD_WITH_ICU "Use ICU if it is installed" ON)
find_path(LCD_FRIBIDI_INCDIR fribidi.h PATH_SUFFIXES fribidi)
find_path(LCD_ICU_INCDIR unicode/utrans.h)
foreach(library FRIBIDI ICU)
  if(LCD_WITH_${library} AND LCD_${library}_INCDIR)
    target_include_directories(lcd_core SYSTEM PRIVATE ${LCD_${library}_INCDIR})
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${library}=1)
  else()
    message(STATUS "Building without ${library}")
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${library}=0)
  endif()
endforeach()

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
