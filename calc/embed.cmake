# calc_embed(TARGET NAME FILE) builds a text file into a target. The code that reads it declares,
# in namespace calc::detail:
#
#     extern const std::string_view NAME;
#
# When the file changes, the next build runs this script to write the string again.

if(CMAKE_SCRIPT_MODE_FILE)
    file(READ "${input}" bytes HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
    file(WRITE "${output}"
         "#include <string_view>\n"
         "namespace calc::detail {\n"
         "static constexpr char bytes[] = {${bytes} 0};\n"
         "extern constinit const std::string_view ${name}{bytes, sizeof bytes - 1};\n"
         "}\n")
    return()
endif()

function(calc_embed target name file)
    get_filename_component(input "${file}" ABSOLUTE)
    set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.cpp")
    add_custom_command(OUTPUT "${output}"
                       COMMAND "${CMAKE_COMMAND}" "-Dname=${name}" "-Dinput=${input}"
                               "-Doutput=${output}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       DEPENDS "${input}" "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       COMMENT "Embedding ${file}"
                       VERBATIM)
    target_sources(${target} PRIVATE "${output}")
endfunction()
