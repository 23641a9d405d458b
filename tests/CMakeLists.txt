find_package(Catch2 REQUIRED)

# A new file in a folder here is found by itself. The folders left out hold programs of their own.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(FILTER test_sources EXCLUDE REGEX "^(bench|fuzz|package)/")

add_executable(calc_test_launcher support/launcher/main.cpp)

add_executable(calc_tests main.cpp ${test_sources})
add_dependencies(calc_tests calc calc_test_launcher)
target_link_libraries(calc_tests PRIVATE calc_command Catch2::Catch2)
target_compile_definitions(calc_tests PRIVATE
                           CALC_CATCH_VERSION=${Catch2_VERSION_MAJOR}
                           CALC_COMMAND="$<TARGET_FILE:calc>"
                           CALC_LAUNCHER="$<TARGET_FILE:calc_test_launcher>"
                           CALC_SOURCE_ROOT="${PROJECT_SOURCE_DIR}")

# The tests spend their time in the library, so optimising them would only slow the build.
target_compile_options(calc_tests PRIVATE -O0)
target_precompile_headers(calc_tests PRIVATE catch.hpp ${PROJECT_SOURCE_DIR}/calc/terms.hpp)
# Each test of a plain stage takes the names of its stage for its own, so those stay apart.
calc_compile_together(calc_tests cli compiled core docs engine grade letrec schlac support syntax
                      types views)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

add_test(NAME calc_tests COMMAND calc_tests)
