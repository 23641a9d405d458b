cmake_minimum_required(VERSION 3.20)
project(calc VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "A calculator for learning closures and recursion")

# Inside another project, calc is only a library, built the way that project chooses.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" calc_stands_alone)

option(CALC_BUILD_COMMAND "Build the command as well as the library" ${calc_stands_alone})
option(CALC_INSTALL "Add the rules for cmake --install" ${calc_stands_alone})
option(CALC_MACHINE_CODE "Let the compiled strategy make machine code, where it can" ON)
option(CALC_BUILD_TESTS "Build the tests" OFF)
option(CALC_WERROR "Treat warnings as errors" OFF)
option(CALC_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CALC_FUZZ "Build the fuzz targets, with Clang and CALC_SANITIZE" OFF)

if(CALC_BUILD_TESTS AND NOT CALC_BUILD_COMMAND)
    message(FATAL_ERROR "The tests run the command, so CALC_BUILD_TESTS needs CALC_BUILD_COMMAND")
endif()

if(calc_stands_alone AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# The library may end up in a shared one. Alone, it does without, which makes each step cheaper.
if(NOT calc_stands_alone AND NOT DEFINED CMAKE_POSITION_INDEPENDENT_CODE)
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

if(calc_stands_alone)
    add_compile_options(-Wall -Wextra -Wpedantic)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    # GCC 12 gives these falsely for "text" + std::string, and for a variant inside a variant.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(CALC_WERROR)
    add_compile_options(-Werror)
endif()
if(CALC_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(calc)
if(CALC_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(CALC_FUZZ)
    add_subdirectory(tests/checks/fuzz)
endif()
