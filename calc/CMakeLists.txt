include(scripts/arms.cmake)
include(scripts/embed.cmake)
include(scripts/together.cmake)
set_source_files_properties(session/calc.cpp PROPERTIES
                            COMPILE_DEFINITIONS CALC_VERSION="${PROJECT_VERSION}")
# These are precompiled. Reading them again for each file would be a third of the build.
set(common_headers <algorithm> <atomic> <deque> <functional> <memory> <optional> <span> <string>
    <unordered_map> <unordered_set> <vector> <boost/intrusive/list.hpp> <boost/mp11.hpp>
    <boost/variant2/variant.hpp> <fmt/format.h> <range/v3/algorithm/find.hpp>
    <range/v3/algorithm/contains.hpp> ${CMAKE_CURRENT_SOURCE_DIR}/language/term/scope.hpp)

# The folders of the library, and those that the command adds. A new file or folder inside one is
# found by itself.
calc_sources_in(library_sources base language engine schlac session)
calc_sources_in(command_sources base/system/io views course cli)
list(REMOVE_ITEM library_sources ${command_sources})

# Each folder is compiled as one unit, except for the files that match one of these. The table of
# strategies must not see how their engines are made, and the rest is to even out the units.
set(units ^base|^language/term|^engine/ob|^engine/assignments|^session/read
    ^session|^engine/letrec/table ^engine/compiled/[^/]*$|^engine/letrec/compiled
    ^engine/substitution|^engine/letrec/substitution /print_ ^language/syntax
    ^views/stepper ^views ^course/command|^course/test|^cli/[^/]*$
    ^course/student|^course/build ^course/programs|^course/model)

if(EMSCRIPTEN)
    include(web/command.cmake)
    return()
endif()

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

# Machine code is made only for x86-64, and only if the assembler is there.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("
    #if !defined(__x86_64__) || !__has_include(<xbyak/xbyak.h>)
    #error
    #endif
    int main() {}" CALC_FOUND_XBYAK)
if(CALC_MACHINE_CODE AND CALC_FOUND_XBYAK)
    add_compile_definitions(CALC_HAS_ASSEMBLER)
else()
    unset(CALC_FOUND_XBYAK CACHE) # It may have been installed by the next time.
    list(FILTER library_sources EXCLUDE REGEX "/x86_")
endif()
# The library: text or terms in, values out.
add_library(calc_library STATIC ${library_sources})
add_library(calc::calc ALIAS calc_library)
set_target_properties(calc_library PROPERTIES OUTPUT_NAME calc_course EXPORT_NAME calc)
target_link_libraries(calc_library PUBLIC calc_stages
                      PRIVATE Boost::context fmt::fmt PkgConfig::calc_gmp Threads::Threads)
calc_embed_schlac(calc_library)

if(CALC_BUILD_COMMAND)
    include(scripts/command.cmake)
endif()

include(scripts/optimise.cmake)
if(CALC_INSTALL)
    include(scripts/install.cmake)
endif()
