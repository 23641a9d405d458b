#include "calc/course/test/tally.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t longest_shown = 400;

std::string expression_at(const position& place, span test) {
    return on_one_line(shorten(place.file->text_of(test), longest_shown));
}

}  // namespace

void tally::begin(span test) {
    if (progress_.is_shown()) progress_.begin(sources_.label(test));
}

std::string tally::heading(span test, std::string_view verdict) const {
    return fmt::format("{}: {}: {}\n", sources_.label(test), verdict,
                       expression_at(sources_.locate(test), test));
}

json_line tally::json_for(span test, std::string_view status) const {
    const position place = sources_.locate(test);
    return json_line()
        .flag("ok", status != "failed")
        .text("status", status)
        .text("file", place.file->path)
        .count("line", place.line)
        .count("column", place.column)
        .text("expression", expression_at(place, test));
}

void tally::pass(span test) {
    progress_.end();
    ++passed_;
    if (json_) print(json_for(test, "passed").str());
}

void tally::fail(span test, const std::string& expected, const std::string& actual) {
    progress_.end();
    ++failed_;
    print(json_ ? json_for(test, "failed").text("expected", expected).text("actual", actual).str()
                : fmt::format("{}  expected: {}\n  actual:   {}\n", heading(test, "failed"),
                              printable(shorten(expected, longest_shown)),
                              printable(shorten(actual, longest_shown))));
    flush_output();
}

void tally::fail(span test, const std::string& expected, const fault& actual) {
    const std::string place =
        actual.where == span() ? "" : " (at " + sources_.label(actual.where) + ")";
    fail(test, expected,
         fmt::format("error: {}: {}{}", to_string(actual.kind), actual.message, place));
    if (!json_ && !actual.hint.empty()) print("  hint:     " + actual.hint + "\n");
}

void tally::skip(span test, const std::string& reason) {
    progress_.end();
    ++skipped_;
    print(json_ ? json_for(test, "skipped").text("reason", reason).str()
                : heading(test, "skipped") + "  " + reason + "\n");
}

void tally::warn(span where, std::string_view reason) {
    progress_.end();
    complain(fmt::format("{}: warning: {}\n", sources_.label(where), reason));
}

void tally::stop_file(const fault& problem) {
    progress_.end();
    ++failed_;
    if (json_) {
        const source* file = sources_.locate(problem.where).file;
        print(json_line()
                  .failure(sources_.located(problem))
                  .text("file", file != nullptr ? file->path : "")
                  .str());
    } else {
        report(problem, sources_, false);
    }
    file_hit_limit_ = file_hit_limit_ || problem.kind == error_kind::limit;
}

exit_code tally::finish() {
    const bool ok = failed_ == 0 && passed_ > 0;
    if (passed_ + failed_ == 0)
        complain(skipped_ == 0 ? "calc: error: no test found\n  hint: a test is a comment `expect: "
                                 "VALUE`, or a `test` form in a file that starts with `#lang pl`\n"
                               : "calc: error: no test found that can be run\n");
    if (json_) {
        print(json_line()
                  .flag("ok", ok)
                  .count("passed", passed_)
                  .count("failed", failed_)
                  .count("skipped", skipped_)
                  .str());
    } else {
        print(fmt::format("{} passed, {} failed{}\n", passed_, failed_,
                          skipped_ > 0 ? fmt::format(", {} skipped", skipped_) : ""));
    }
    return file_hit_limit_ ? limit_reached : ok ? success : program_error;
}

}  // namespace calc::detail
