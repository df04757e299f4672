# Each file in controllers/ defines a list of controllers that is named after it. Adding the file is
# all that it takes for the library to know them.
file(GLOB controller_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/controllers/*.c)
set(controller_lists "")
foreach(file IN LISTS controller_files)
  get_filename_component(name ${file} NAME_WE)
  string(APPEND controller_lists " EACH(lcd_${name}_controllers)")
endforeach()
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/controller_lists.h
     CONTENT "#define LCD_CONTROLLER_LISTS(EACH)${controller_lists}\n")
target_include_directories(lcd_core PRIVATE ${CMAKE_BINARY_DIR}/generated)
