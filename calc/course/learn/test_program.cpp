#include "calc/course/learn/test_program.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

ended_process run_cmake(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "cmake");
    return run_process({.words = arguments, .merges_streams = true},
                       "install the packages cmake, make and g++");
}

std::string reason_for_failing(const std::string& output) {
    const auto has = [&](const char* part) { return output.find(part) != std::string::npos; };
    if (has("CMAKE_MAKE_PROGRAM")) return "there is no `make`; install the packages make and g++";
    if (has("CMAKE_CXX_COMPILER") || has("environment variable CXX"))
        return "there is no C++ compiler; install the package g++, or name one in CXX";
    std::string reason;
    const std::string_view errors =
        std::string_view(output).substr(has("CMake Error") ? output.find("CMake Error") : 0);
    for (const std::string_view line : split(errors, '\n')) {
        if (!line.empty() && !line.starts_with("--")) reason += "\n  " + printable(trim(line));
    }
    return shorten(reason, 1'500);
}

void configure(const workbook& book) {
    const fs::path place = book.build() / "configured";
    const fs::path state = book.build() / "configured-with";
    std::error_code ignored;
    const bool is_set_up = contents_or_nothing(place) == book.folder().string() &&
                           fs::exists(book.build() / "CMakeCache.txt", ignored);
    if (is_set_up && contents_or_nothing(state) == book.common_state()) return;

    complain("calc: setting up the workbook's build, which is slow only this once\n");
    // CMake refuses a cache that was made in another place, and keeps to the compiler that it
    // found.
    if (!is_set_up) {
        fs::remove(book.build() / "CMakeCache.txt", ignored);
        fs::remove_all(book.build() / "CMakeFiles", ignored);
    }
    // The precompiled header may hold other helpers, whatever the files' dates say.
    fs::remove_all(book.build() / "CMakeFiles" / "headers.dir", ignored);
    const ended_process run = run_cmake({"-S", book.folder(), "-B", book.build()});
    if (!run.succeeded())
        throw file_error("the workbook cannot be built: " + reason_for_failing(run.out));
    write_file(place, book.folder().string());
    write_file(state, book.common_state());
}

}  // namespace

compilation build_tests(const workbook& book, const exercise& which) {
    configure(book);
    const std::string name = numbered_name(which);
    // A file that is copied in may keep an old date, which `make` would take for no change.
    std::error_code ignored;
    fs::remove(book.build() / "CMakeFiles" / (name + ".dir") / "tests" / (name + ".cpp.o"),
               ignored);
    const ended_process built = run_cmake({"--build", book.build(), "--target", name, "-j", "2"});
    return {built.succeeded() ? book.build() / name : "", built.out};
}

}  // namespace calc::detail
