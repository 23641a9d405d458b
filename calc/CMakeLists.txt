find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS context)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(gmp REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# The library: text or terms in, values out. A new file in one of these folders is found by itself.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     core/*.cpp assignment/*.cpp stages/*.cpp letrec/*.cpp syntax/*.cpp session/*.cpp
     schlac/*.cpp compiled/*.cpp)
add_library(calc_library STATIC calc.cpp terms.cpp ${library_sources})
add_library(calc::calc ALIAS calc_library)
set_target_properties(calc_library PROPERTIES OUTPUT_NAME calc_course EXPORT_NAME calc)
target_compile_features(calc_library PUBLIC cxx_std_20)
target_include_directories(calc_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(calc_library PUBLIC Boost::headers
                      PRIVATE Boost::context fmt::fmt PkgConfig::gmp Threads::Threads)
set_source_files_properties(calc.cpp PROPERTIES
                            COMPILE_DEFINITIONS CALC_VERSION="${PROJECT_VERSION}")

include(embed.cmake)
calc_embed(calc_library schlac_converters schlac/converters.schlac)
calc_embed(calc_library schlac_prelude schlac/prelude.schlac)

# The views and the command line. They are a library only so that the tests can link them.
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS views/*.cpp cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(calc_command STATIC ${command_sources})
target_link_libraries(calc_command PUBLIC calc_library fmt::fmt nlohmann_json::nlohmann_json
                      PRIVATE CLI11::CLI11 PkgConfig::libedit Threads::Threads)
foreach(file page.html page.css run.js timeline.js layout.js diagram.js panel.js page.js)
    string(MAKE_C_IDENTIFIER stepper_${file} name)
    calc_embed(calc_command ${name} views/stepper/${file})
endforeach()

add_executable(calc cli/main.cpp)
target_link_libraries(calc PRIVATE calc_command)

include(optimise.cmake)
