cmake_minimum_required(VERSION 3.20)
project(homework LANGUAGES CXX)

if(CALC_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(calc GIT_REPOSITORY "${CALC_GIT_URL}" GIT_TAG main)
    FetchContent_MakeAvailable(calc)
else()
    find_package(calc 1.0 REQUIRED)
endif()
find_package(Catch2 REQUIRED)

add_executable(homework closures.cpp functions.cpp)
target_link_libraries(homework PRIVATE calc::calc)

# Some builds of Catch2 v2 have no library with main() in it.
if(TARGET Catch2::Catch2WithMain)
    target_link_libraries(homework PRIVATE Catch2::Catch2WithMain)
else()
    target_link_libraries(homework PRIVATE Catch2::Catch2)
    set_source_files_properties(closures.cpp PROPERTIES COMPILE_DEFINITIONS CATCH_CONFIG_MAIN)
endif()
