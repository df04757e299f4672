add_executable(replay ${CMAKE_CURRENT_LIST_DIR}/replay.c)
target_link_libraries(replay PRIVATE lcd_core)
