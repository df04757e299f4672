lcd_optional_library(EVDEV libevdev libevdev/libevdev.h libevdev-1.0)
