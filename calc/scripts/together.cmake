# calc_sources_in(VARIABLE FOLDER...) lists the .cpp files of these folders, at any depth.
function(calc_sources_in variable)
    list(TRANSFORM ARGN APPEND /*.cpp)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
    set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Most of a small file's compiling goes on the templates that its neighbours use too. So the files
# of a folder are compiled as one unit, and the names private to them must differ.
#
# calc_compile_together(TARGET PATTERN...) arranges that. A file that matches a pattern goes into
# the unit of the first such pattern, and not into its folder's.
# Tools that read compile_commands.json want each file alone, and get it.
function(calc_compile_together target)
    if(CMAKE_EXPORT_COMPILE_COMMANDS)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(files ${target} SOURCES)
    list(FILTER files INCLUDE REGEX "/.*\\.cpp$")
    foreach(file ${files})
        get_filename_component(unit ${file} DIRECTORY)
        foreach(pattern ${ARGN})
            if(file MATCHES "${pattern}")
                string(REGEX MATCH "[a-z/]*[a-z]" unit "${pattern}")
                break()
            endif()
        endforeach()
        string(MAKE_C_IDENTIFIER ${unit} unit)
        set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${unit})
    endforeach()
endfunction()
