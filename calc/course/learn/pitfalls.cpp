#include "calc/course/learn/pitfalls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "calc/base/core/text.hpp"
#include "calc/course/student/cpp/scanner.hpp"

namespace calc::detail {
namespace {

// Whether a lambda that takes a name, and so is an assignment, captures by reference.
bool has_assignment_by_reference(std::string_view spaced) {
    for (const char* start :
         {"] ( const name ", "] ( name ", "] ( const auto & var ", "] ( auto "}) {
        for (auto close = spaced.find(start); close != std::string::npos;
             close = spaced.find(start, close + 1)) {
            if (spaced.find('&', spaced.rfind('[', close)) < close) return true;
        }
    }
    return false;
}

// The code with a space on each side of every token, so that a search ignores its layout.
std::string evenly_spaced(std::string_view code) {
    std::string text = " ";
    for (const std::string_view each : tokens_of(code)) text += fmt::format("{} ", each);
    return text;
}

// The place of the first `}` after `at` that closes a brace which was open there.
std::size_t end_of_block(std::string_view code, std::size_t at) {
    for (int depth = 0; at < code.size(); ++at) {
        if (code[at] == '{') ++depth;
        if (code[at] == '}' && --depth < 0) break;
    }
    return at;
}

// A variable that a [=] lambda uses, and that is set by the lambda's own statement or a later one.
// It is `v` in `v = ...` and in `v.savedg = ...`. Empty if there is none.
std::string copied_too_early(std::string_view spaced) {
    for (auto at = spaced.find(" [ = ] "); at != std::string::npos;
         at = spaced.find(" [ = ] ", at + 1)) {
        const std::size_t open = std::min(spaced.find('{', at), spaced.size() - 1);
        const std::size_t close = end_of_block(spaced, open + 1);
        const std::size_t start = spaced.find_last_of(";{", at) + 1;
        const auto body = tokens_of(spaced.substr(open, close - open));
        const std::string around =
            fmt::format(";{}{} ;", spaced.substr(start, at - start),
                        spaced.substr(close, end_of_block(spaced, close + 1) - close));
        const auto words = tokens_of(around);
        for (std::size_t next = 2; next + 1 < words.size(); ++next) {
            if (words[next] != "=" || words[next + 1] == "=") continue;
            const std::size_t set = words[next - 2] == "." ? next - 3 : next - 1;
            // A copy of a pointer does see what is stored through that pointer.
            if (words[set - 1] == "*" || words[set - 1] == ">") continue;
            const auto is_use = [&](auto a, auto b) { return a != "." && b == words[set]; };
            if (std::isalpha(static_cast<unsigned char>(words[set][0])) != 0 &&
                std::adjacent_find(body.begin(), body.end(), is_use) != body.end())
                return std::string(words[set]);
        }
    }
    return "";
}

}  // namespace

std::vector<std::string> pitfalls_behind(std::string_view failure, const exercise& which,
                                         std::string_view code) {
    const auto says = [&](const char* part) { return failure.find(part) != std::string::npos; };
    if (says("t1 is evaluated before t2") && says("unbound variable 'b'")) {
        return {
            "C++ does not fix the order of the two sides of `+` or `*`, so eval(t1, g) + "
            "eval(t2, g) may evaluate t2 first. Store each result in a variable, in separate "
            "statements."};
    }
    if (which.name != "function_assignments") return {};

    std::vector<std::string> found;
    const std::string spaced = evenly_spaced(code);
    if (has_assignment_by_reference(spaced)) {
        found.emplace_back(
            "A lambda that captures with [&] holds references to local variables. An assignment "
            "is called after those variables have been destroyed. Capture with [=], which "
            "copies them.");
    }
    const std::string early = copied_too_early(spaced);
    const bool called_empty = says("bad_function_call");
    const bool lost_a_name = says("exception with message:\n    unbound variable");
    if (!early.empty() && (called_empty || lost_a_name || says("A test crashed"))) {
        found.push_back(fmt::format(
            "A [=] lambda copies `{0}` when the lambda is made, and your code sets `{0}` only "
            "after that. The copy never gets the new value, so an assignment that was empty stays "
            "empty in it. To get a closure that can call itself, call `recursive` inside the "
            "lambda.",
            early));
    }
    const auto calls = [&](const char* start) { return spaced.find(start) != std::string::npos; };
    if (called_empty && (calls(" g ( ") || calls("_g ( ") || calls("savedg ( "))) {
        found.emplace_back(
            "The empty assignment is an empty std::function, and calling that, as g(var) does, "
            "throws bad_function_call. Use lookup(var, g), which reports an unbound variable.");
    } else if (called_empty && found.empty()) {
        found.emplace_back(
            "bad_function_call means that an empty assignment was called. Does your code return "
            "one, leave one in a savedg, copy one before it is set, or call one without `lookup`?");
    }
    const std::string endless =
        "The usual cause is an assignment that looks a name up in itself, and so calls itself for "
        "ever: it must pass other names on to the older assignment. Another is a call of "
        "`recursive` by itself outside the lambda.";
    if (says("too deep for the stack")) found.push_back("The stack overflowed. " + endless);
    // Only a call through `lookup` or `shared` checks the stack. A crash does not tell its cause.
    if (says("A test crashed: Segmentation fault"))
        found.push_back("A crash like this often means that the stack overflowed. " + endless);
    return found;
}

}  // namespace calc::detail
