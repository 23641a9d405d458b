#include "calc/course/learn/test_program.hpp"

#include "calc/base/core/encoding.hpp"
#include "calc/course/student/cpp/cpp_evaluator.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// One way in which Catch2 may be installed. The trial is source that shows whether it is.
struct catch_setup {
    const char* version;
    const char* trial;
    std::vector<std::string> libraries;  // With none, the trial is itself Catch2's main().
};

const catch_setup catch_setups[] = {
    {"3", "#include <catch2/catch_version_macros.hpp>\n", {"-lCatch2Main", "-lCatch2"}},
    {"2", "#include <catch2/catch.hpp>\n", {"-lCatch2WithMain"}},
    {"2", "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n", {}}};

// Writes the place of the first setup that works into the file `setup`.
made_from find_catch(const toolchain& tools, const fs::path& folder) {
    complain("calc: setting up the workbook's build, which is slow only the first time\n");
    const fs::path source = folder / "main.cpp";
    const fs::path object = folder / "main.o";
    for (const catch_setup& each : catch_setups) {
        write_file(source, each.trial);
        std::vector<std::string> linked = each.libraries;
        linked.insert(linked.begin(), object);
        if (tools.compile({"-c", source}, object).succeeded() &&
            tools.compile_and_link(linked, folder / "trial").succeeded()) {
            write_file(folder / "setup", std::to_string(&each - catch_setups));
            return sources_of(object);
        }
    }
    tools.check(folder, {{"catch2/catch.hpp", "catch2"}});
    throw file_error("Catch2 cannot be compiled; check CXX, CXXFLAGS and LDFLAGS");
}

}  // namespace

compilation build_tests(const workbook& book, const exercise& which) {
    const toolchain tools;
    const cache_entry found("Catch2" + tools.description(),
                            [&](const fs::path& folder) { return find_catch(tools, folder); });
    const fs::path answer = found.folder() / "setup";
    const catch_setup& setup = catch_setups[std::stoul(read_file(answer))];

    cpp_program wanted = with_harness(book.file(which), "tests/" + numbered_name(which) + ".cpp");
    for (const auto& [path, text] : book.common_headers()) wanted.headers[path] = decode(text);
    wanted.precompiled += "#include \"tests/catch.hpp\"\n";
    wanted.options = {"-Werror=return-type", std::string("-DCATCH_MAJOR_VERSION=") + setup.version};
    wanted.description += stamp_of(answer);
    wanted.sources = [&, harnessed = wanted.sources](const fs::path& folder) {
        std::vector<std::string> words = harnessed(folder);
        words.insert(words.end(), {"-I", book.folder()});
        if (setup.libraries.empty()) words.push_back(found.folder() / "main.o");
        words.insert(words.end(), setup.libraries.begin(), setup.libraries.end());
        return words;
    };
    return compile(tools, wanted);
}

}  // namespace calc::detail
