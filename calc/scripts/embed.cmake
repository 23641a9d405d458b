# calc_embed(TARGET NAME FILE...) builds text files into a target. The code that reads it declares,
# in namespace calc::detail:
#
#     extern const std::string_view NAME;
#
# With several files, the text is each one's path in the project and its contents, and a NUL after
# each of those. When a file changes, the next build runs this script to write the string again.

if(CMAKE_SCRIPT_MODE_FILE)
    list(LENGTH inputs count)
    foreach(input ${inputs})
        file(READ "${root}/${input}" contents HEX)
        if(count GREATER 1)
            string(HEX "${input}" path)
            set(contents "${path}00${contents}00")
        endif()
        string(APPEND bytes "${contents}")
    endforeach()
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    file(WRITE "${output}"
         "#include <string_view>\n"
         "namespace calc::detail {\n"
         "static constexpr char ${name}_bytes[] = {${bytes} 0};\n"
         "extern constinit const std::string_view ${name}{${name}_bytes, sizeof ${name}_bytes - 1};\n"
         "}\n")
    return()
endif()

function(calc_embed target name)
    foreach(file ${ARGN})
        get_filename_component(file "${file}" ABSOLUTE)
        file(RELATIVE_PATH input "${PROJECT_SOURCE_DIR}" "${file}")
        list(APPEND files "${file}")
        list(APPEND inputs "${input}")
    endforeach()
    set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp")
    add_custom_command(OUTPUT "${output}"
                       COMMAND "${CMAKE_COMMAND}" "-Dname=${name}" "-Dinputs=${inputs}"
                               "-Droot=${PROJECT_SOURCE_DIR}"
                               "-Doutput=${output}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       COMMENT "Embedding ${name}"
                       VERBATIM)
    # Make waits for the whole of a target that generates files, so these have one of their own.
    if(NOT TARGET ${target}_texts)
        add_library(${target}_texts OBJECT)
        target_compile_features(${target}_texts PRIVATE cxx_std_20)
        set_target_properties(${target}_texts PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
        target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_texts>)
    endif()
    target_sources(${target}_texts PRIVATE "${output}")
endfunction()

function(calc_embed_schlac target)
    calc_embed(${target} schlac_converters schlac/converters.schlac)
    calc_embed(${target} schlac_prelude schlac/prelude.schlac)
endfunction()

# A new script or style sheet needs only its mark in page.html, such as /* run.js */.
function(calc_embed_stepper target)
    calc_embed(${target} stepper_page_html views/stepper/page.html)
    file(GLOB parts CONFIGURE_DEPENDS views/stepper/*.css views/stepper/*.js)
    calc_embed(${target} stepper_parts ${parts})
    calc_embed_arms(${target})
endfunction()
