# Most of a small file's compiling goes on the templates that its neighbours use too. So the files
# of a folder are compiled as one, and the names private to them must differ.
#
# calc_compile_together(TARGET PATTERN...) makes a unit of the files that match each pattern first.
# Tools that read compile_commands.json want each file alone, and get it.
function(calc_compile_together target)
    if(CMAKE_EXPORT_COMPILE_COMMANDS)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(left ${target} SOURCES)
    foreach(pattern ${ARGN})
        set(files ${left})
        list(FILTER files INCLUDE REGEX "^(${pattern})")
        list(FILTER left EXCLUDE REGEX "^(${pattern})")
        string(MAKE_C_IDENTIFIER ${pattern} unit)
        set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${unit})
    endforeach()
endfunction()
