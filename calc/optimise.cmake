# Optimising is most of a cold build, so a Release build spends it on the code that evaluates.
# Later options win over earlier ones. Those after GNU are for GCC alone.
function(calc_optimise)
    cmake_parse_arguments(PARSE_ARGV 0 given "" "" "FILES;WITH;GNU")
    file(GLOB_RECURSE files ${given_FILES})
    set(options ${given_WITH})
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        list(APPEND options ${given_GNU})
    endif()
    set_property(SOURCE ${files} APPEND PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Release>:${options}>")
    # A precompiled header is good only for the options that it was made with.
    set_property(SOURCE ${files} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
endfunction()

calc_optimise(FILES cli/arguments.cpp WITH -O0)
calc_optimise(FILES core/number.cpp memory/heap.cpp memory/cycles.cpp compiled/heap.cpp compiled/slow_paths.cpp
                    schlac/lazy_machine.cpp schlac/collector.cpp
              WITH -O2)

# An evaluator mostly waits on loads. A predicted branch lets it run ahead of them, where a
# conditional move, a jump table or a vector load of two fresh stores would not.
calc_optimise(FILES letrec/backpatch.cpp letrec/cyclic.cpp letrec/naive.cpp letrec/reevaluate.cpp
                    letrec/recursive_closure.cpp letrec/substitution.cpp
                    letrec/substitution/substitute.cpp
              WITH -O2 -fno-tree-vectorize -fno-jump-tables GNU -fno-if-conversion -fno-if-conversion2)
calc_optimise(FILES letrec/recursive_closure.cpp
              GNU -finline-limit=1000 --param=inline-unit-growth=500)

# GCC would merge the ends of the instructions back into one jump.
calc_optimise(FILES compiled/vm.cpp
              WITH -O3 -fno-tree-vectorize GNU -fno-crossjumping -fno-gcse -fno-tree-tail-merge)

foreach(target calc_library calc_command)
    if(NOT TARGET ${target})
        continue()
    endif()
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    calc_compile_together(${target} ${units})
    target_precompile_headers(${target} PRIVATE ${common_headers})
endforeach()
