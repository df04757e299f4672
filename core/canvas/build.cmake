# Only the headers are needed: both libraries are loaded with dlopen on first use.
find_path(LCD_FREETYPE_INCDIR ft2build.h PATH_SUFFIXES freetype2)
find_path(LCD_PNG_INCDIR png.h PATH_SUFFIXES libpng16)
foreach(library FREETYPE PNG)
  if(LCD_WITH_${library} AND LCD_${library}_INCDIR)
    target_include_directories(lcd_core SYSTEM PRIVATE ${LCD_${library}_INCDIR})
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${library}=1)
  else()
    message(STATUS "Building without ${library}")
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${library}=0)
  endif()
endforeach()

set(text_folder ${CMAKE_CURRENT_LIST_DIR}/../text)
set(tall_table ${CMAKE_BINARY_DIR}/generated/tall_font.inc)
add_custom_command(
  OUTPUT ${tall_table}
  COMMAND ${CMAKE_COMMAND} -DDRAWING=${text_folder}/tall_font.txt -DWIDTH=8 -DHEIGHT=16
          -DTABLE=${tall_table} -P ${text_folder}/tall_font_table.cmake
  DEPENDS ${text_folder}/tall_font.txt ${text_folder}/tall_font_table.cmake
  VERBATIM)
target_sources(lcd_core PRIVATE ${tall_table})
