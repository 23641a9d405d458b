cmake_minimum_required(VERSION 3.20)
project(calc VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A calculator for learning closures and recursion")

option(CALC_BUILD_TESTS "Build the tests" OFF)
option(CALC_WERROR "Treat warnings as errors" OFF)
option(CALC_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CALC_FUZZ "Build the fuzz targets, with Clang and CALC_SANITIZE" OFF)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE
   AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra -Wpedantic)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    # GCC 12 gives these falsely for "text" + std::string, and for a variant inside a variant.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(CALC_WERROR)
    add_compile_options(-Werror)
endif()
if(CALC_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(calc)
if(CALC_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(CALC_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
