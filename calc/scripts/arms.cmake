# calc_embed_arms(TARGET) cuts the arms of `eval` out of the plain stages and strategies, and builds
# them into a target as plain_arms(), which views/stepper/plain_arms.hpp declares.
#
# An arm begins with `[&](const Form&` at the depth of the outer match, and runs up to the next arm
# or the end of `eval`.

if(CMAKE_SCRIPT_MODE_FILE)
    set(margin "\n        ")
    foreach(input ${inputs})
        file(READ "${root}/${input}" text)
        if(NOT text MATCHES "\ninline [a-z_]+ eval\\(const term& t[^\n]*\n[^\n]*((\n [^\n]*)+)")
            message(FATAL_ERROR "${input} has no eval to cut arms from")
        endif()
        set(rest "${CMAKE_MATCH_1}")
        while(rest MATCHES "^(${margin}\\[&\\]\\(const ([A-Za-z_]+)&[^\n]*(${margin}[ }][^\n]*)*)(.*)")
            set(form "${CMAKE_MATCH_2}")
            set(rest "${CMAKE_MATCH_4}")
            string(REPLACE "${margin}" "\n" arm "${CMAKE_MATCH_1}")
            string(STRIP "${arm}" arm)
            string(APPEND entries "{\"${input}\", \"${form}\", R\"arm(${arm})arm\"},\n")
        endwhile()
        if(NOT rest STREQUAL "")
            message(FATAL_ERROR "In ${input}, this part of eval is not an arm:${rest}")
        endif()
    endforeach()
    file(WRITE "${output}"
         "#include \"calc/views/stepper/plain_arms.hpp\"\n"
         "std::span<const calc::detail::plain_arm> calc::detail::plain_arms() {\n"
         "static constexpr plain_arm arms[] = {\n${entries}};\n"
         "return arms;\n}\n")
    return()
endif()

function(calc_embed_arms target)
    file(GLOB inputs CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" stages/*.hpp strategies/*.hpp)
    list(TRANSFORM inputs PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE files)
    set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/plain_arms.cpp")
    add_custom_command(OUTPUT "${output}"
                       COMMAND "${CMAKE_COMMAND}" "-Dinputs=${inputs}" "-Droot=${PROJECT_SOURCE_DIR}"
                               "-Doutput=${output}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       COMMENT "Cutting the arms of eval"
                       VERBATIM)
    target_sources(${target}_texts PRIVATE "${output}")
    target_include_directories(${target}_texts PRIVATE "${PROJECT_SOURCE_DIR}")
endfunction()
