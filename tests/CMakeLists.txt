find_package(Catch2 REQUIRED)

# A new file in a folder here is found by itself. The folders left out hold programs of their own.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER test_sources EXCLUDE REGEX "^(bench|checks/fuzz|checks/package|support/launcher)/")

add_executable(calc_test_launcher support/launcher/main.cpp)

add_executable(calc_tests ${test_sources})
add_dependencies(calc_tests calc calc_test_launcher)
target_link_libraries(calc_tests PRIVATE calc_command Catch2::Catch2)
target_compile_definitions(calc_tests PRIVATE
                           CALC_CATCH_VERSION=${Catch2_VERSION_MAJOR}
                           CALC_COMMAND="$<TARGET_FILE:calc>"
                           CALC_LAUNCHER="$<TARGET_FILE:calc_test_launcher>"
                           CALC_SOURCE_ROOT="${PROJECT_SOURCE_DIR}")

if(CALC_FOUND_XBYAK)
    target_compile_definitions(calc_tests PRIVATE CALC_HAS_ASSEMBLER)
endif()

# The tests spend their time in the library, so optimising them would only slow the build.
target_compile_options(calc_tests PRIVATE -O0)
target_precompile_headers(calc_tests PRIVATE catch.hpp ${PROJECT_SOURCE_DIR}/calc/terms.hpp)
# Each test of a plain stage takes the names of its stage for its own, so those stay apart.
set(apart ${test_sources})
list(FILTER apart INCLUDE REGEX "^(stages|strategies)/")
set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
calc_compile_together(calc_tests ^base|^session ^course ^language/syntax|^language/term)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

add_test(NAME calc_tests COMMAND calc_tests)

# For tests/run '[stage3]' and the like: programs for the plain listings, which need no library.
# Catch2 takes long to compile, so these use its package's main() where there is one.
add_library(calc_tests_main OBJECT EXCLUDE_FROM_ALL main.cpp support/leaks.cpp)
target_link_libraries(calc_tests_main PUBLIC calc_stages Catch2::Catch2)
target_compile_definitions(calc_tests_main PUBLIC CALC_CATCH_VERSION=${Catch2_VERSION_MAJOR})
target_compile_options(calc_tests_main PUBLIC -O0)
set_target_properties(calc_tests_main PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(calc_tests_main PUBLIC Catch2::Catch2WithMain)
    target_compile_definitions(calc_tests_main PRIVATE CALC_CATCH_HAS_MAIN)
endif()

# calc/stages/X.hpp is tested by stages/X.cpp, and a strategy likewise. Each tag in those files gets
# a program of the files that have it.
file(GLOB listings CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/calc
     ${PROJECT_SOURCE_DIR}/calc/stages/*.hpp ${PROJECT_SOURCE_DIR}/calc/strategies/*.hpp)
list(TRANSFORM listings REPLACE "hpp$" "cpp" OUTPUT_VARIABLE plain_tests)
foreach(file ${plain_tests})
    if(NOT file IN_LIST test_sources)
        continue()
    endif()
    file(READ ${file} text)
    string(REGEX MATCHALL "\"(\\[[a-z0-9_-]+\\])+\"" tags "${text}")
    string(REGEX MATCHALL "[a-z0-9_-]+" tags "${tags}")
    list(REMOVE_DUPLICATES tags)
    foreach(tag ${tags})
        if(NOT TARGET calc_tests_${tag})
            add_executable(calc_tests_${tag} EXCLUDE_FROM_ALL)
            target_link_libraries(calc_tests_${tag} PRIVATE calc_tests_main)
            set_target_properties(calc_tests_${tag} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
        endif()
        target_sources(calc_tests_${tag} PRIVATE ${file})
    endforeach()
endforeach()
