#include "calc/session/backtrace.hpp"

#include <range/v3/algorithm/count.hpp>

#include "calc/base/core/text.hpp"
#include "calc/engine/observer.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

using term = full_term;

bool is_lambda(const term* t) { return t->as<Lambda<term>>() != nullptr; }

// The name that a definition gives to one of its right sides, or nothing.
std::string name_given(const term& definition, const term* right_side) {
    if (is_lambda(&definition) || right_side == &body_of(definition)) return {};
    const std::vector<name> names = names_bound(definition);
    std::size_t index = 0;
    std::string found;
    for_each_subterm(definition, [&](const term& part) {
        if (&part == right_side && index < names.size()) found = function_title(names[index]);
        ++index;
    });
    return found;
}

std::string as_argument(object value, syntax_kind syntax) {
    if (value.describer == nullptr) return "_";
    if (const description it = value.describe(); it.kind == shape::cell)
        value = it[part_role::contents];
    return value.describe().kind == shape::closure ? "<closure>" : brief_operand(value, syntax);
}

}  // namespace

void backtrace::wrong_value(object found) noexcept try {
    found_ = brief_value(found, chosen_.syntax, 70);
} catch (...) {
    found_.clear();  // The error itself matters more.
}

void backtrace::waiting_call(span at, std::int64_t depth, const argument_finder& find) noexcept
    try {
    constexpr std::int64_t nearest = 24;
    constexpr std::int64_t outermost = 8;
    outside_ = depth - 1;
    ++heard_ <= nearest || depth <= outermost ? add_call(at, find) : pass_over(1);
} catch (...) {
    outside_ = depth;
}

// The function that was called is the run of lambdas nearest around `at`. If `at` is itself a
// lambda, the call is one that a strategy added, and is left out.
void backtrace::add_call(span at, const argument_finder& find) {
    const ancestry path = so_far_.path_to(at);
    if (path.empty() || is_lambda(path[0])) return;
    std::vector<name> newer;
    std::size_t index = 1;
    for (; index < path.size() && !is_lambda(path[index]); ++index) {
        if (!binds_in(*path[index], *path[index - 1])) continue;
        for (const name var : names_bound(*path[index])) newer.push_back(var);
    }
    std::string arguments;
    for (; index < path.size() && is_lambda(path[index]); ++index) {
        const name parameter = path[index]->as<Lambda<term>>()->arg_var;
        if (arguments.size() > 400) continue;
        const object value = find(parameter, ranges::count(newer, parameter));
        arguments.insert(0, " " + as_argument(value, chosen_.syntax));
        newer.push_back(parameter);
    }
    if (arguments.empty()) return;
    std::string function = index < path.size() ? name_given(*path[index], path[index - 1]) : "";
    if (function.empty())
        function = "(" + brief_term(refer_to(*path[index - 1]), chosen_.syntax, 30) + ")";
    entries_.push_back({function, shorten(function + arguments, 70)});
}

void backtrace::pass_over(std::int64_t count) {
    if (entries_.empty() || !entries_.back().text.empty()) entries_.push_back({{}, {}, 0});
    entries_.back().count += count;
}

// Of each function, the nearest three calls are shown, and the outermost. So is any single call.
std::vector<std::string> backtrace::folded() const {
    std::vector<std::string> lines;
    std::map<std::string, std::size_t> seen;
    std::int64_t left_out = 0;
    const auto close_gap = [&] {
        if (left_out > 0) lines.push_back("… " + with_commas(std::exchange(left_out, 0)) + " more");
    };
    for (const entry& each : entries_) {
        const auto calls =
            static_cast<std::size_t>(ranges::count(entries_, each.function, &entry::function));
        const std::size_t turn = ++seen[each.function];
        const bool is_outermost = turn == calls && outside_ == 0;
        const bool has_room = lines.size() < 9 || entries_.data() + entries_.size() - &each <= 2;
        if (each.text.empty() || !has_room || (turn > 3 && calls > 5 && !is_outermost)) {
            left_out += each.count;
        } else {
            close_gap();
            lines.push_back(each.text);
        }
    }
    left_out += outside_;
    close_gap();
    return lines;
}

void backtrace::give_to(fault& problem) {
    problem.found = std::exchange(found_, {});
    if (!entries_.empty()) problem.calls = folded();
    entries_.clear();
    heard_ = outside_ = 0;
}

}  // namespace calc::detail
