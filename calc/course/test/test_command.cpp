// `calc test`: finds the files, and gives each to the right reader.
#include <algorithm>
#include <filesystem>
#include <range/v3/algorithm/sort.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/test/test_files.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/schlac/schlac.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// Hidden files and folders are left out.
std::vector<std::string> files_in(const fs::path& folder) {
    std::vector<std::string> found;
    try {
        for (auto each = fs::recursive_directory_iterator(folder); each != end(each); ++each) {
            if (each->path().filename().string().starts_with('.')) {
                each.disable_recursion_pending();
            } else if (has_program_ending(each->path().string()) && each->is_regular_file()) {
                found.push_back(each->path());
            }
        }
    } catch (const fs::filesystem_error& problem) {
        throw file_error("cannot read in " + printable(folder.string()) + ": " +
                         problem.code().message());
    }
    ranges::sort(found);
    return found;
}

void test_file(const source& file, const source* with, bool in_folder, const request& asked,
               tally& results) {
    const syntax_kind syntax =
        asked.syntax ? *asked.syntax : detect_syntax(file, defined_for(asked));
    if (syntax == syntax_kind::schlac) {
        if (in_folder && !asked.option_not_for_schlac().empty()) {
            return results.skip(
                file.at(0, std::min(file.text.find('\n'), file.text.size())),
                std::string(asked.option_not_for_schlac()) + " has no meaning for Schlac");
        }
        check_schlac_options(asked);
        test_schlac(file, asked.chosen(test_budget).bounds, results, with);
    } else if (is_course_file(file)) {
        if (with != nullptr) throw std::invalid_argument("--with has no meaning for a Racket file");
        test_course_file(file, setup_for(asked, syntax_kind::flang, test_budget), results);
    } else {
        test_expectations(file, setup_for(asked, syntax, test_budget), results, with);
    }
}

}  // namespace

void test_schlac(const source& file, const limits& bounds, tally& results, const source* with,
                 const std::function<void(const std::string&)>& on_value) {
    const auto judge = [&](const schlac::test_result& test) {
        if (test.passed) return results.pass(test.where);
        if (test.problem) return results.fail(test.where, test.expected, *test.problem);
        results.fail(test.where, test.expected, test.actual);
    };
    const schlac::listener hooks{[&](span test) { results.begin(test); }, judge, on_value};
    schlac::interpreter running(bounds);
    if (with != nullptr) running.run(*with, schlac::mode::file, hooks);
    running.run(file, schlac::mode::file, hooks);
}

exit_code test_command(const request& asked, source_map& sources) {
    if (asked.paths.empty() && !asked.text)
        throw std::invalid_argument("give the files or folders to test");
    const source* const with = asked.with ? &load_source(*asked.with, sources) : nullptr;
    tally results(sources, asked.json);
    bool unreadable = false;
    const auto attempt = [&](const auto& task) {
        try {
            task();
        } catch (const fault& problem) {
            results.stop_file(problem);
        } catch (const file_error& problem) {
            if (std::ferror(stdout) != 0) throw;
            complain(problem);
            flush_output();
            unreadable = true;
        }
    };
    const auto test_path = [&](const std::string& path, bool in_folder) {
        attempt([&] { test_file(load_source(path, sources), with, in_folder, asked, results); });
    };
    if (asked.text)
        attempt(
            [&] { test_file(sources.add("<text>", *asked.text), with, false, asked, results); });
    for (const std::string& path : asked.paths) {
        std::error_code ignored;
        if (!fs::is_directory(path, ignored)) {
            test_path(path, false);
            continue;
        }
        attempt([&] {
            for (const std::string& each : files_in(path)) test_path(each, true);
        });
    }
    if (unreadable && results.count() == 0) return usage_error;
    const exit_code code = results.finish();
    return unreadable ? usage_error : code;
}

}  // namespace calc::detail
