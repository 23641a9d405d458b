#include <filesystem>
#include <future>

#include "calc/base/system/io/process.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

namespace fs = std::filesystem;

// A cache of its own, and a stand-in for the compiler. That notes each program that it is asked
// for, says that it was made from the file `a header`, and makes one that always answers 1.
struct cache_trial : temporary_folder {
    cache_trial() {
        fs::create_directory(path("tmp"));
        write("mine.hpp", "int eval();");
        write("a header", "one");
        write("c++", R"sh(#!/bin/sh
cd "${0%/*}"
while [ "$1" != -o ]; do shift; done
printf 'product: %s/a\\ header\n' "$PWD" >"$2.d"
printf '#!/bin/sh\nsed "s,^describe,Constant/1,;t\ns/.*/1/" <&4 >&3\n' >"$2" && chmod +x "$2"
case $2 in */program) echo "$LC_ALL" >>log && . ./meanwhile ;; esac
)sh");
        fs::permissions(path("c++"), fs::perms::owner_all);
        write("meanwhile", "");
        write("log", "");
    }

    std::map<std::string, std::string> environment{{"XDG_CACHE_HOME", path("cache")},
                                                   {"TMPDIR", path("tmp")},
                                                   {"CXX", path("c++")},
                                                   {"LC_ALL", "de_DE.UTF-8"}};

    int grade() const {
        return run_calc({"grade", path("mine.hpp")}, {.environment = environment}).exit_code;
    }

    // Whether grading the file compiles it.
    bool compiles() const {
        const std::string before = read("log");
        REQUIRE(grade() == 1);
        return read("log") != before;
    }

    std::size_t count(const std::string& file_name) const {
        std::size_t found = 0;
        for (const auto& each : fs::recursive_directory_iterator(path()))
            found += each.path().filename() == file_name ? 1 : 0;
        return found;
    }
};

TEST_CASE("a file is compiled again only when something that went into it changes", "[cache]") {
    cache_trial trial;
    CHECK(trial.compiles());
    CHECK(trial.read("log") == "C\n");  // So the compiler speaks English.
    CHECK(fs::status(trial.path("cache/calc")).permissions() == fs::perms::owner_all);
    CHECK(!trial.compiles());

    SECTION("the file") { trial.write("mine.hpp", "int eval( );"); }
    SECTION("a header, though it keeps its size and its date") {
        const auto date = fs::last_write_time(trial.path("a header"));
        fs::last_write_time(trial.write("a header", "two"), date);
    }
    SECTION("what was kept, which is cut short") {
        const std::string damaged = GENERATE("program", "inputs", "first.hpp");
        for (const auto& each : fs::recursive_directory_iterator(trial.path("cache"))) {
            if (each.path().filename() == damaged) fs::resize_file(each, 0);
        }
    }
    SECTION("the compiler") { trial.write("c++", trial.read("c++") + "\n"); }
    SECTION("a variable") {
        trial.environment[GENERATE("CXXFLAGS", "LDFLAGS", "CPATH", "CMAKE_PREFIX_PATH")] = "x";
    }
    CHECK(trial.compiles());
    CHECK(!trial.compiles());
}

TEST_CASE("a compiler that is stopped is the machine's fault, and no mark", "[cache]") {
    const cache_trial trial;
    trial.write(
        "meanwhile",
        GENERATE(
            "kill -KILL $$", "echo 'cc1plus: out of memory allocating 65536 bytes'; exit 1",
            "echo 'mine.hpp:1:1: fatal error: cannot write: No space left on device'; exit 1"));
    const command_result ended = run_calc({"grade", "--marks", "--json", trial.path("mine.hpp")},
                                          {.environment = trial.environment});
    CHECK_THAT(ended.out, contains(R"("kind":"setup")") && !contains("score"));
}

TEST_CASE("a program is not kept if a header is saved while it is compiled", "[cache]") {
    const cache_trial trial;
    trial.write("meanwhile", "sleep 0.05; echo two >'a header'");
    CHECK(trial.compiles());
    CHECK(trial.count("program") == 0);
}

#ifdef __linux__
TEST_CASE("another build of calc does not use what this one compiled", "[cache]") {
    const cache_trial trial;
    CHECK(trial.compiles());
    fs::copy_file(CALC_COMMAND, trial.path("other"));
    detail::run_process({.words = {trial.path("other"), "grade", trial.path("mine.hpp")},
                         .environment = {trial.environment.begin(), trial.environment.end()}});
    CHECK(trial.read("log") == "C\nC\n");
}
#endif

TEST_CASE("runs at the same time share one compile", "[cache]") {
    const cache_trial trial;
    trial.write("meanwhile", "sleep 0.2");
    std::vector<std::future<int>> runs(4);
    for (auto& each : runs) each = std::async(std::launch::async, [&] { return trial.grade(); });
    for (auto& each : runs) CHECK(each.get() == 1);
    CHECK(trial.read("log") == "C\n");
}

TEST_CASE("Ctrl-C leaves nothing half made", "[cache]") {
    const cache_trial trial;
    trial.write("meanwhile", R"(touch "$TMPDIR/litter"; kill -INT $PPID; sleep 60)");
    CHECK(terminal({"grade", trial.path("mine.hpp")}, trial.environment).wait_for_exit() == 130);
    CHECK(trial.count("program") + trial.count("litter") == 0);
    trial.write("meanwhile", "");
    CHECK(trial.compiles());
}

TEST_CASE("what was used longest ago makes room", "[cache]") {
    const cache_trial trial;
    trial.write("meanwhile", R"(dd if=/dev/null of="$2.large" bs=1000000 seek=200)");
    for (const char* text : {"int eval(A);", "int eval(B);", "int eval(C);"}) {
        trial.write("mine.hpp", text);
        CHECK(trial.compiles());
    }
    CHECK(trial.count("program") == 2);
    CHECK(!trial.compiles());
}

TEST_CASE("a cache that is not private, or cannot be made, is done without", "[cache]") {
    const cache_trial trial;
    if (GENERATE(false, true)) {
        fs::create_directories(trial.path("cache/calc"));
        fs::permissions(trial.path("cache/calc"), fs::perms::all);
    } else {
        trial.write("cache", "a file");
    }
    CHECK(trial.compiles());
    CHECK(trial.count("program") == 0);
    CHECK(fs::is_empty(trial.path("tmp")));
}

TEST_CASE("a real compiler's program follows a header that the file includes",
          "[cache][compiles]") {
    const temporary_folder folder;
    fs::create_directory(folder.path("a #1 $"));
    std::string text = contents_of(CALC_SOURCE_ROOT "/calc/stages/arithmetic.hpp");
    text.insert(text.find("= let;") + 6, "\n#include \"a #1 $/more.hpp\"\n");
    const std::string file = folder.write("mine.hpp", text);
    folder.write("a #1 $/more.hpp", "");
    CHECK(run_calc({"grade", file}).exit_code == 0);
    folder.write("a #1 $/more.hpp", "throw 1;");
    CHECK(run_calc({"grade", file}).exit_code == 1);
}

}  // namespace
}  // namespace calc::tests
