#include "calc/cli/learn/exercise.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "calc/cli/bundle.hpp"
#include "calc/core/text.hpp"

namespace calc::detail {
namespace {

std::size_t offset_of(std::string_view part, const std::string& text, std::size_t from = 0) {
    const std::size_t at = text.find(part, from);
    if (at != std::string::npos) return at;
    throw std::logic_error("an exercise is cut from a stage that lacks " + backquoted(part));
}

void apply(const edit& change, std::string& text) {
    text.replace(offset_of(change.old_text, text), change.old_text.size(), change.new_text);
}

// An arm is given its return type, so that a student's `return`s need not all be of one kind.
void blank_out(std::string_view start, std::string_view arm_type, std::string& text) {
    const std::size_t at = offset_of(start, text);
    const std::string indent(at - (text.rfind('\n', at) + 1), ' ');
    const std::size_t open = offset_of("{\n", text, at);
    const std::size_t close = offset_of("\n" + indent + "}", text, open);
    const bool is_arm = start.starts_with("[&]");
    const std::string_view last_word = trim(start).substr(trim(start).rfind(' ') + 1);
    const std::string_view what = last_word.substr(0, last_word.size() - 1);
    text.replace(open, close - open,
                 fmt::format("{}{{\n{}    throw std::logic_error(\"TODO: write {}{}\");",
                             is_arm ? fmt::format("-> {} ", arm_type) : "", indent,
                             is_arm ? "the arm for " : "", what));
}

std::string as_comment(std::string_view text) {
    const std::string lines = wrapped(text, 0, 96);
    std::string comment;
    for (const std::string_view line : split(lines, '\n')) comment += fmt::format("// {}\n", line);
    return comment;
}

}  // namespace

std::string numbered_name(const exercise& which) {
    return fmt::format("{}-{}", &which - exercises().data() + 1, which.name);
}

std::string solution_of(const exercise& which) {
    std::string text = bundled(fmt::format("calc/stages/{}.hpp", which.stage_file));
    for (const edit& each : which.additions) apply(each, text);
    const std::string old_space = fmt::format("namespace calc::{}", which.stage_file);
    for (const char* ending : {" {", "\n"})
        apply({old_space + ending, fmt::format("namespace calc::{}{}", which.name, ending)}, text);
    return as_comment(which.task) + text.substr(offset_of("#pragma once", text));
}

std::string handout_of(const exercise& which) {
    std::string text = solution_of(which);
    for (const edit& each : which.removals) apply(each, text);
    for (const std::string_view each : which.blanks)
        blank_out(each, which.stage == 1 ? "integer" : "expressed_value", text);
    return text;
}

std::string tests_of(const exercise& which) {
    std::string text = bundled(which.additions.empty()
                                   ? fmt::format("tests/stages/{}.cpp", which.name)
                                   : fmt::format("calc/cli/learn/workbook/{}.cpp.in", which.name));
    apply({fmt::format("calc/stages/{}.hpp", which.name),
           fmt::format("exercises/{}.hpp", numbered_name(which))},
          text);
    return text + R"(
// When the tests above pass, `calc learn` puts the grader's programs to your `eval` through this.
TEST_CASE("the grader", "[.grader]") {
    calc::helpers::detail::answer_each_line<term>([](const term& t) { return eval(t, {}); });
}
)";
}

}  // namespace calc::detail
