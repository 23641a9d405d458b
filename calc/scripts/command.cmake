# The command, and the packages that only it needs.
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# The views and the command line. They are a library only so that the tests can link them.
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(calc_command STATIC ${command_sources})
target_link_libraries(calc_command PUBLIC calc_library fmt::fmt nlohmann_json::nlohmann_json
                      PRIVATE CLI11::CLI11 PkgConfig::libedit Threads::Threads)
calc_embed_stepper(calc_command)
calc_embed(calc_command grade_chosen course/programs/chosen.calc)
calc_embed(calc_command grade_scopes course/programs/scopes.calc)

# What `calc learn` hands out, and what `calc grade` builds an evaluator with.
file(GLOB bundle CONFIGURE_DEPENDS stages/helpers/*.hpp testing.hpp testing/*.hpp testing/*.py
     course/learn/workbook/*.in course/student/ocaml/*.ml course/student/harness/*.hpp)
foreach(source stages/arithmetic stages/booleans stages/functions stages/recursion
               stages/function_assignments stages/boxes stages/variables strategies/naive
               strategies/backpatch strategies/cyclic strategies/reevaluate strategies/substitution)
    list(APPEND bundle ${source}.hpp ../tests/${source}.cpp)
endforeach()
calc_embed(calc_command source_bundle ${bundle})

# As a target of its own, main.cpp is compiled alongside the libraries and not after them.
add_library(calc_main OBJECT cli/main.cpp)
target_link_libraries(calc_main PRIVATE calc_command)
set_target_properties(calc_main PROPERTIES OPTIMIZE_DEPENDENCIES ON)
add_executable(calc $<TARGET_OBJECTS:calc_main>)
target_link_libraries(calc PRIVATE calc_command)
