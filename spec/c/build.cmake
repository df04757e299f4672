# Each *_test.c is a program that exits with 0 when all its checks hold.
file(GLOB test_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*_test.c)
foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE lcd_core)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
