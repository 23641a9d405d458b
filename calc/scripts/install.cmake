# What `cmake --install` copies, and the archive that CPack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Debian has a package named calc, with folders of that name.
set(package_name calc-course)
set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/${package_name})
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/${package_name})
set(notes_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/${package_name})

# Installs these headers, and those of ours that they include.
function(calc_install_headers)
    set(waiting ${ARGN})
    set(installed "")
    while(waiting)
        list(POP_FRONT waiting header)
        if(header IN_LIST installed)
            continue()
        endif()
        list(APPEND installed ${header})

        set(file "${PROJECT_SOURCE_DIR}/${header}")
        cmake_path(GET header PARENT_PATH folder)
        install(FILES "${file}" DESTINATION ${header_folder}/${folder})
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")

        file(STRINGS "${file}" includes REGEX "^#include \"calc/")
        list(TRANSFORM includes REPLACE "^#include \"([^\"]+)\".*" "\\1")
        list(APPEND waiting ${includes})
    endwhile()
endfunction()

file(GLOB listings RELATIVE "${PROJECT_SOURCE_DIR}" stages/*.hpp strategies/*.hpp)
calc_install_headers(calc/calc.hpp calc/terms.hpp calc/value.hpp calc/testing.hpp ${listings})
install(FILES testing/gdb.py DESTINATION ${header_folder}/calc/testing)
install(TARGETS calc_stages calc_library EXPORT calc-targets INCLUDES DESTINATION ${header_folder})
install(EXPORT calc-targets NAMESPACE calc:: DESTINATION ${cmake_folder})
configure_file(scripts/calc-config.cmake.in calc-config.cmake @ONLY)
write_basic_package_version_file(calc-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/calc-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/calc-config-version.cmake"
        DESTINATION ${cmake_folder})

if(CALC_BUILD_COMMAND)
    install(TARGETS calc)
    install(FILES cli/calc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES cli/calc.bash RENAME calc
            DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions)
    install(FILES "${PROJECT_SOURCE_DIR}/README.md" DESTINATION ${notes_folder})
    install(DIRECTORY "${PROJECT_SOURCE_DIR}/notes" DESTINATION ${notes_folder})
endif()

if(calc_stands_alone)
    set(CPACK_GENERATOR TGZ)
    set(CPACK_PACKAGE_NAME ${package_name})
    set(CPACK_SYSTEM_NAME ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
    set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
    include(CPack)
endif()
