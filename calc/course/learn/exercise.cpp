#include "calc/course/learn/exercise.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "calc/base/core/text.hpp"
#include "calc/course/build/bundle.hpp"

namespace calc::detail {
namespace {

std::size_t offset_of(std::string_view part, const std::string& text, std::size_t from = 0) {
    const std::size_t at = text.find(part, from);
    if (at != std::string::npos) return at;
    throw std::logic_error("an exercise is cut from a stage that lacks " + backquoted(part));
}

void replace_all(std::string_view part, std::string_view replacement, std::string& text) {
    for (std::size_t at = offset_of(part, text); at != std::string::npos;
         at = text.find(part, at + replacement.size())) {
        text.replace(at, part.size(), replacement);
    }
}

// A file of ours, with the exercise's namespace in place of its source's.
std::string renamed(const exercise& which, const std::string& path) {
    std::string text = bundled(path);
    replace_all(fmt::format("calc::{}", which.source.substr(which.source.find('/') + 1)),
                fmt::format("calc::{}", which.name), text);
    return text;
}

// An arm is given its return type, so that a student's `return`s need not all be of one kind.
void blank_out(std::string_view start, std::string_view arm_type, std::string& text) {
    const bool is_arm = start.starts_with("[&]");
    const std::size_t at =
        offset_of(start, text, is_arm ? offset_of(" eval(const term&", text) : 0);
    const std::string indent(at - (text.rfind('\n', at) + 1), ' ');
    const std::size_t open = offset_of("{\n", text, at);
    const std::size_t close = offset_of("\n" + indent + "}", text, open);
    const std::string_view last_word = trim(start).substr(trim(start).rfind(' ') + 1);
    const std::string_view what = last_word.substr(0, last_word.size() - 1);
    text.replace(open, close - open,
                 fmt::format("{}{{\n{}    throw std::logic_error(\"TODO: write {}{}\");",
                             is_arm ? fmt::format("-> {} ", arm_type) : "", indent,
                             is_arm ? "the arm for " : "", what));
    if (is_arm) return;

    // The comment above a function may say how it works, so that goes too.
    const std::size_t comment = text.rfind("\n\n", at) + 2;
    if (text.compare(comment, 2, "//") == 0) text.erase(comment, at - comment);
}

std::string as_comment(std::string_view text) {
    const std::string lines = wrapped(text, 0, 96);
    std::string comment;
    for (const std::string_view line : split(lines, '\n')) comment += fmt::format("// {}\n", line);
    return comment;
}

// The task takes the place of the source's opening comment, which tells how it works.
std::string listing_of(const exercise& which) {
    std::string text = renamed(which, fmt::format("calc/{}.hpp", which.source));
    text.insert(text.rfind("\n}") + 1, which.appendix);
    text.insert(offset_of("\nnamespace ", text), which.more_includes);
    return as_comment(which.task) + text.substr(offset_of("#pragma once", text));
}

}  // namespace

std::string numbered_name(const exercise& which) {
    return fmt::format("{}-{}", &which - exercises().data() + 1, which.name);
}

std::string solution_of(const exercise& which) {
    std::string text = listing_of(which);
    for (const insertion& each : which.insertions)
        text.insert(offset_of(each.before, text), each.text);
    return text;
}

std::string handout_of(const exercise& which) {
    std::string text = listing_of(which);
    for (const std::string_view each : which.blanks)
        blank_out(each, which.stage == 1 ? "integer" : "expressed_value", text);
    return text;
}

std::string tests_of(const exercise& which) {
    std::string text = renamed(which, fmt::format("tests/{}.cpp", which.source));
    replace_all(fmt::format("calc/{}.hpp", which.source),
                fmt::format("exercises/{}.hpp", numbered_name(which)), text);
    if (!which.appendix.empty())
        text += "\n" + bundled(fmt::format("calc/course/learn/workbook/{}.cpp.in", which.name));
    return text;
}

}  // namespace calc::detail
