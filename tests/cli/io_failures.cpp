// Every command, with input that cannot be read and output that cannot be written.
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "calc/cli/commands.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

using words = std::vector<std::string>;
using detail::takes;

constexpr const char* program = "letrec f n = f n in f";

int full_disk() { return open("/dev/full", O_WRONLY); }
int closed_pipe() {
    std::array<int, 2> ends{};
    return pipe(ends.data()) == 0 && close(ends[0]) == 0 ? ends[1] : -1;
}

void check_refusal(const command_result& ended, const std::string& message) {
    CHECK(ended.exit_code == 2);
    CHECK(ended.err == "calc: error: " + message + "\n");
}

void check_lost_output(const words& arguments) {
    CAPTURE(arguments);
    const std::string message = "cannot write to standard output: ";
    check_refusal(run_calc(arguments, {.open_output = closed_pipe}), message + "Broken pipe");
    check_refusal(run_calc(arguments, {.open_output = full_disk}),
                  message + "No space left on device");
}

// A command that writes a file, and a name for that file.
struct writer {
    std::string command, option, file;
    words writing_to(const std::string& path) const {
        return {command, option, path, "-e", program};
    }
};

std::vector<writer> writers() {
    return {{"diagram", "-o", "a.dot"},
            {"diagram", "-o", "a.svg"},
            {"diagram", "-o", "a.png"},
            {"trace", "--html", "a.html"}};
}

auto files_in(const temporary_folder& folder) {
    return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

}  // namespace

TEST_CASE("every command reports a closed pipe and a full disk", "[cli][io]") {
    for (const detail::command& each : detail::commands()) {
        if (each.input == takes::its_own) continue;  // These have tests of their own below.
        words arguments{std::string(each.name)};
        if (each.input != takes::nothing)
            arguments.insert(arguments.end(), {"-e", "1 + 1 (* expect: 2 *)"});
        REQUIRE(run_calc(arguments).exit_code == 0);
        check_lost_output(arguments);
        for (const char* option : {"--json", "--help"}) {
            arguments.emplace_back(option);
            check_lost_output(arguments);
        }
    }
    check_lost_output({"--version"});
}

TEST_CASE("the grader and the workbook report lost output and missing files", "[cli][io]") {
    const temporary_folder folder;
    check_lost_output({"grade", "--tests", folder.write("a.calc", "1 (* expect: 1 *)")});
    check_lost_output({"learn", "--hint", folder.path("workbook")});
    for (const char* file : {"missing.hpp", "missing.ml"}) {
        check_refusal(run_calc({"grade", folder.path(file)}),
                      "cannot read " + folder.path(file) + ": No such file or directory");
    }
}

TEST_CASE("output that is lost part of the way is reported once", "[cli][io]") {
    const temporary_folder folder;
    folder.write("a.calc", repeated("1 (* expect: 1 *);;\n", 200));
    folder.write("b.calc", "1 (* expect: 2 *)");
    check_lost_output({"test", folder.path()});
    check_lost_output({"test", "--json", folder.path()});
    check_lost_output({"trace", "-e", deep_sum(20)});
    check_lost_output({"trace", "--html", "-", "-e", "1"});
    check_lost_output({"run", "--syntax", "schlac", "-e", "(lambda (x) x) (lambda (y) y)"});
    check_lost_output({"run", "--json", "--max-steps", "9", "-e", endless_loop});
}

TEST_CASE("an error in the program does not hide lost output", "[cli][io]") {
    const auto ended = run_calc({"trace", "-e", "1 + missing"}, {.open_output = full_disk});
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains("unbound variable") && contains("No space left on device"));
}

TEST_CASE("every command reports a missing file, a folder and a binary file", "[cli][io]") {
    const temporary_folder folder;
    const temporary_folder empty;
    const std::string missing = folder.path("missing.calc");
    const std::string binary = folder.write("a.calc", {"\177ELF\2\1\1\0\0\0\377\376", 12});
    for (const detail::command& each : detail::commands()) {
        const std::string name(each.name);
        CAPTURE(name);
        if (each.input == takes::its_own) continue;
        if (each.input == takes::nothing) {
            for (const std::string& path : {missing, binary, empty.path()}) {
                const auto ended = run_calc({name, path});
                CHECK(ended.exit_code == 2);
                CHECK_THAT(ended.err, contains("not expected") && contains(path));
            }
            continue;
        }
        check_refusal(run_calc({name, missing}),
                      "cannot read " + missing + ": No such file or directory");

        const auto on_binary = run_calc({name, binary});
        CHECK(on_binary.exit_code == 1);
        CHECK_THAT(on_binary.err, starts_with(binary + ":1:1: error: this is a binary file"));

        const auto on_folder = run_calc({name, empty.path()});
        if (each.input == takes::paths) {
            CHECK(on_folder.exit_code == 1);
            CHECK_THAT(on_folder.err, contains("no test found"));
        } else {
            check_refusal(on_folder, "cannot read " + empty.path() + ": Is a directory");
        }
    }
}

TEST_CASE("a file that does not fit leaves the old one, and no draft", "[cli][io]") {
    const writer each = GENERATE(from_range(writers()));
    CAPTURE(each.file);
    const temporary_folder folder;
    const words arguments = each.writing_to(folder.path(each.file));
    REQUIRE(run_calc(arguments).exit_code == 0);
    const std::size_t too_small = folder.read(each.file).size() - 20;
    const std::string message = "cannot write " + folder.path(each.file) + ": File too large";

    folder.write(each.file, "old");
    check_refusal(run_calc(arguments, {.file_bytes = too_small}), message);
    CHECK(folder.read(each.file) == "old");
    CHECK(files_in(folder) == 1);

    std::filesystem::remove(folder.path(each.file));
    check_refusal(run_calc(arguments, {.file_bytes = too_small}), message);
    CHECK(files_in(folder) == 0);
}

TEST_CASE("a place that cannot be written is named", "[cli][io]") {
    const writer each = GENERATE(from_range(writers()));
    const temporary_folder folder;
    const auto check_writing = [&](const std::string& path, const std::string& reason) {
        check_refusal(run_calc(each.writing_to(path)), "cannot write " + path + ": " + reason);
    };
    check_writing(folder.path("missing/" + each.file), "No such file or directory");

    const std::string path = folder.path(each.file);
    std::filesystem::create_directory(path);
    check_writing(path, "Is a directory");

    std::filesystem::remove(path);
    std::filesystem::create_symlink("/dev/full", path);
    check_writing(path, "No space left on device");
    CHECK(files_in(folder) == 1);
}

}  // namespace calc::tests
