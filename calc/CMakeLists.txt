find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS context)
find_package(fmt REQUIRED)
find_package(range-v3 REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(calc_gmp REQUIRED IMPORTED_TARGET gmp)

# The plain stages are headers alone.
add_library(calc_stages INTERFACE)
add_library(calc::stages ALIAS calc_stages)
set_target_properties(calc_stages PROPERTIES EXPORT_NAME stages)
target_compile_features(calc_stages INTERFACE cxx_std_20)
target_include_directories(calc_stages INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(calc_stages INTERFACE Boost::headers $<BUILD_INTERFACE:range-v3::range-v3>)

# The library: text or terms in, values out. A new file in one of these folders is found by itself.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     core/*.cpp memory/*.cpp term/*.cpp engine/*.cpp letrec/*.cpp syntax/*.cpp session/*.cpp
     schlac/*.cpp compiled/*.cpp types/*.cpp)
add_library(calc_library STATIC calc.cpp read.cpp terms.cpp ${library_sources})
add_library(calc::calc ALIAS calc_library)
set_target_properties(calc_library PROPERTIES OUTPUT_NAME calc_course EXPORT_NAME calc)
target_link_libraries(calc_library PUBLIC calc_stages
                      PRIVATE Boost::context fmt::fmt PkgConfig::calc_gmp Threads::Threads)
set_source_files_properties(calc.cpp PROPERTIES
                            COMPILE_DEFINITIONS CALC_VERSION="${PROJECT_VERSION}")

include(embed.cmake)
calc_embed(calc_library schlac_converters schlac/converters.schlac)
calc_embed(calc_library schlac_prelude schlac/prelude.schlac)

if(CALC_BUILD_COMMAND)
    include(command.cmake)
endif()

include(optimise.cmake)
if(CALC_INSTALL)
    include(install.cmake)
endif()
