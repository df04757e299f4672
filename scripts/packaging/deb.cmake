# The Debian package, through CPack. scripts/package builds it.
if(NOT TARGET lcdctl_manual)
  message(FATAL_ERROR "The package needs lcdctl's manual page: install lua5.4 and lua-argparse")
endif()

set(docs share/doc/lua-lcd)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${docs})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${docs} RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${docs})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scripts/examples DESTINATION ${docs}/scripts)
install(FILES ${PROJECT_SOURCE_DIR}/scripts/systemd/lcdctl.service DESTINATION lib/systemd/system)
install(FILES ${PROJECT_SOURCE_DIR}/scripts/systemd/lcdctl.sysusers DESTINATION lib/sysusers.d
        RENAME lcdctl.conf)

# dpkg-shlibdeps finds what is linked, but not what is loaded on first use. The packages of those
# have the version in their names, so each is looked up from the library that the build saw.
set(recommended lua-luv libreadline8)
set(optional_libraries FREETYPE=freetype PNG=png16 STB=stb HARFBUZZ=harfbuzz FRIBIDI=fribidi
                       ICU=icui18n EVDEV=evdev)
foreach(entry IN LISTS optional_libraries)
  string(REGEX MATCH "(.*)=(.*)" entry ${entry})
  set(feature ${CMAKE_MATCH_1})
  find_library(LCD_RECOMMENDED_${feature} ${CMAKE_MATCH_2})
  if(LCD_WITH_${feature} AND LCD_RECOMMENDED_${feature})
    get_filename_component(library ${LCD_RECOMMENDED_${feature}} REALPATH)
    get_filename_component(library ${library} NAME)
    execute_process(COMMAND dpkg-query --search */${CMAKE_LIBRARY_ARCHITECTURE}/${library}
                    OUTPUT_VARIABLE owner)
    string(REGEX MATCH "^[^:]+" owner "${owner}")
    list(APPEND recommended ${owner})
  endif()
endforeach()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME lua-lcd)
set(CPACK_PACKAGE_VERSION ${lcd_version})
set(CPACK_PACKAGE_CONTACT "The lua-lcd authors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Lua 5.4 library and command for small LCDs")
set(CPACK_PACKAGE_DESCRIPTION "\
UTF-8 text, graphics, widgets, keys and light on character and 128x64
panels over I2C, SPI and GPIO. The lcdctl command sets a panel up, prints
to it from the shell, and shares it by LCDproc's protocol.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "lua5.4, lua-argparse (>= 0.7)")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
    ${CMAKE_CURRENT_LIST_DIR}/postinst ${CMAKE_CURRENT_LIST_DIR}/prerm)
include(CPack)
