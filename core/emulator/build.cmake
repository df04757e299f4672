# Each file in controllers/ defines lcd_emu_NAME, and is the emulation of the chip NAME.
file(GLOB emulated_chips CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/controllers/*.c)
list(TRANSFORM emulated_chips REPLACE "^.*/([^/]+)\\.c$" "EMULATED(\\1)\n")
list(JOIN emulated_chips "" emulated_chips)
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/generated/emulated_chips.inc CONTENT "${emulated_chips}")
target_include_directories(lcd_core PRIVATE ${CMAKE_BINARY_DIR}/generated)
