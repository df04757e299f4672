cmake_minimum_required(VERSION 3.18)
project(lua-lcd LANGUAGES C)

option(LCD_WITH_GPIOD "Use libgpiod if it is installed" ON)
option(LCD_LUA_MODULE "Build the Lua module" ON)
option(LCD_TESTS "Build the C tests and what the specs need" OFF)
option(LCD_WERROR "Treat warnings as errors" OFF)
set(LCD_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes -Wvla)
if(LCD_WERROR)
  add_compile_options(-Werror)
endif()
if(LCD_SANITIZE)
  add_compile_options(-fsanitize=${LCD_SANITIZE} -fno-sanitize-recover=all -g
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LCD_SANITIZE})
endif()

find_package(Threads REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.c)
add_library(lcd_core STATIC ${core_sources})
target_include_directories(lcd_core PUBLIC core)
target_link_libraries(lcd_core PUBLIC Threads::Threads ${CMAKE_DL_LIBS} m)

# A library that is loaded with dlopen on first use, so that only its header is needed here. Makes
# the option LCD_WITH_<NAME>, and defines LCD_HAVE_<NAME> as 1 or 0.
function(lcd_optional_library name title header folder)
  option(LCD_WITH_${name} "Use ${title} if it is installed" ON)
  find_path(LCD_${name}_INCDIR ${header} PATH_SUFFIXES ${folder})
  if(LCD_WITH_${name} AND LCD_${name}_INCDIR)
    target_include_directories(lcd_core SYSTEM PRIVATE ${LCD_${name}_INCDIR})
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${name}=1)
  else()
    message(STATUS "Building without ${title}")
    target_compile_definitions(lcd_core PUBLIC LCD_HAVE_${name}=0)
  endif()
endfunction()

# A folder of the core that needs a library or a generated file says so in its own build.cmake.
file(GLOB core_parts CONFIGURE_DEPENDS core/*/build.cmake)
foreach(part IN LISTS core_parts)
  include(${part})
endforeach()

if(LCD_LUA_MODULE)
  include(lua-lcd/build.cmake)
endif()

if(LCD_TESTS)
  enable_testing()
  file(GLOB spec_parts CONFIGURE_DEPENDS spec/*/build.cmake)
  foreach(part IN LISTS spec_parts)
    include(${part})
  endforeach()
endif()
