# The command as WebAssembly, which calc/CMakeLists.txt builds in place of all else under Emscripten.
# CALC_WEB_HEADERS is a folder with those of Boost, fmt, range-v3, CLI11 and nlohmann/json.
# Left out is what needs an operating system, an x86 processor, a terminal or another program.
set(sources ${library_sources} ${command_sources})
list(FILTER sources EXCLUDE REGEX "^base/system/|^base/memory/stack\\.cpp$|/x86_|^session/terms")
list(FILTER sources EXCLUDE REGEX "^cli/prompt/|^course/(build|student|model|programs|grade|learn)/")
add_executable(calc ${sources} base/system/io/io.cpp
               web/installed_only.cpp web/stack.cpp web/system.cpp)
calc_embed_schlac(calc)
calc_embed_stepper(calc)

set_target_properties(calc PROPERTIES SUFFIX .mjs LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/stack.js)
target_compile_features(calc PRIVATE cxx_std_20)
target_include_directories(calc PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(calc SYSTEM PRIVATE ${CALC_WEB_HEADERS})
target_compile_definitions(calc PRIVATE FMT_HEADER_ONLY NDEBUG)
target_compile_options(calc PRIVATE -O2 -fwasm-exceptions)
set_source_files_properties(cli/arguments.cpp base/core/number.cpp base/system/io/io.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
calc_compile_together(calc ${units})
target_precompile_headers(calc PRIVATE ${common_headers})

# Above -O1, the link needs a newer Binaryen than conda-forge's Emscripten comes with.
target_link_options(calc PRIVATE -O1 -fwasm-exceptions -Wl,--strip-all -sASSERTIONS=0
                    -sENVIRONMENT=worker -sINVOKE_RUN=0 -sEXIT_RUNTIME=1 -sDYNAMIC_EXECUTION=0
                    -sEXPORTED_RUNTIME_METHODS=callMain,FS,ENV
                    -sSTACK_SIZE=32MB -sINITIAL_MEMORY=48MB -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=1GB
                    --js-library=${CMAKE_CURRENT_LIST_DIR}/stack.js)
