# Optimising is most of a cold build, so a Release build has -O1. The engine is no faster with more.
function(calc_optimise file level)
    set_property(SOURCE ${file} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
    # A precompiled header is good only for the options that it was made with.
    set_property(SOURCE ${file} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
endfunction()

calc_optimise(cli/arguments.cpp -O0)
calc_optimise(cli/main.cpp -O1)
calc_optimise(engine/compiled/vm.cpp -O2)
calc_optimise(schlac/lazy_machine.cpp -O2)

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
