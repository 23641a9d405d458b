# More targets for the student's project, so that they share its build of the library: a shared
# library with calc inside, and a program that uses both that and GMP.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmp)

add_library(plugin SHARED "${CMAKE_CURRENT_LIST_DIR}/plugin.cpp")
target_link_libraries(plugin PRIVATE calc::calc)

add_executable(host "${CMAKE_CURRENT_LIST_DIR}/host.cpp")
target_link_libraries(host PRIVATE plugin PkgConfig::gmp Threads::Threads)
