# A sanitizer brings its own allocator, and its times would mean nothing.
if(LCD_LUA_MODULE AND NOT LCD_SANITIZE)
  add_library(bench_heap MODULE ${CMAKE_CURRENT_LIST_DIR}/heap.c)
  target_include_directories(bench_heap SYSTEM PRIVATE ${LUA_INCDIR})
  set_target_properties(bench_heap PROPERTIES
    PREFIX "" OUTPUT_NAME heap LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bench)
endif()
