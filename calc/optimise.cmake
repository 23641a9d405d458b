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
calc_optimise(FILES compiled/heap.cpp compiled/slow_paths.cpp schlac/lazy_machine.cpp schlac/collector.cpp
              WITH -O2)

# GCC would merge the ends of the instructions back into one jump.
calc_optimise(FILES compiled/vm.cpp
              WITH -O3 -fno-tree-vectorize GNU -fno-crossjumping -fno-gcse -fno-tree-tail-merge)

calc_optimise(FILES cli/main.cpp WITH -O1)

foreach(target calc_library calc_command)
    if(NOT TARGET ${target})
        continue()
    endif()
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    # Otherwise make would finish the library before it began on the command.
    set_target_properties(${target} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
    calc_compile_together(${target} ${units})
    target_precompile_headers(${target} PRIVATE ${common_headers})
endforeach()
