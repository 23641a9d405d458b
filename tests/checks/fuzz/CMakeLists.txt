if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang" OR NOT CALC_SANITIZE)
    message(FATAL_ERROR "CALC_FUZZ needs Clang and CALC_SANITIZE. tests/checks/fuzz/run sets both.")
endif()

# Stack depths and compared pointers change from run to run, so they must not guide the search.
set(guidance -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth,trace-cmp)
target_compile_options(calc_library PRIVATE ${guidance})
set_property(SOURCE ${PROJECT_SOURCE_DIR}/calc/base/memory/two_spaces.cpp TARGET_DIRECTORY calc_library
             APPEND PROPERTY COMPILE_DEFINITIONS CALC_FUZZING)

# Of the command, only the readers are wanted.
set(readers base/system/io/io.cpp cli/prompt/history_file.cpp course/test/course_file.cpp
            course/test/expectations.cpp course/test/progress.cpp course/test/tally.cpp views/json_line.cpp)
list(TRANSFORM readers PREPEND ${PROJECT_SOURCE_DIR}/calc/)
set_source_files_properties(${readers} PROPERTIES COMPILE_OPTIONS "${guidance}")

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
file(GLOB fuzz_sources CONFIGURE_DEPENDS *.cpp)
add_executable(calc_fuzz ${fuzz_sources} ../../support/temporary_folder.cpp ${readers})
target_link_libraries(calc_fuzz PRIVATE calc_library fmt::fmt nlohmann_json::nlohmann_json)
target_link_options(calc_fuzz PRIVATE -fsanitize=fuzzer)
target_compile_definitions(calc_fuzz PRIVATE CALC_FUZZING)
