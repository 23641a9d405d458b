// Runs phrases for `calc --evaluator`, and counts and traces the calls of `eval`. To intercept
// those calls, calc compiles a copy of the evaluator's file in which `eval` starts with
//
//     if (is_watched()) return watched_call([&](auto&&... all) { return eval(all...); }, t, g);
//
// A request is `TRACED HOLE TERM`. Tracing starts at the term whose number is TRACED, unless that
// is 0. Each call then writes `call TERM ASSIGNMENT`, and later `value VALUE` or `threw`. A long
// run writes `alive` at intervals. The last line is `done STEPS BINDINGS PEAK`, and then one of
//
//     value VALUE      error NUMBER MESSAGE      misread NUMBER MESSAGE      limit NUMBER MESSAGE
//     defined
//
// A definition is sent as `let x = ... in HOLE`. When `eval` comes to the hole, it does not return:
// the later phrases are evaluated from there, under the assignment that it was given.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <deque>

#include "calc/course/student/harness/dump.hpp"
#include "calc/course/student/harness/links.hpp"

namespace calc::harness {

// Requests come on file descriptor 4, and answers go to 3. So `eval` is free to read and to print.
inline bool read_request(std::string& line) {
    static std::FILE* const requests = fdopen(4, "r");
    static char* text = nullptr;
    static std::size_t room = 0;
    const ssize_t size = getline(&text, &room, requests);
    if (size > 0) line.assign(text, size - 1);
    return size > 0;
}

inline void send(const std::string& line) {
    static std::FILE* const answers = fdopen(3, "w");
    std::fprintf(answers, "%s\n", line.substr(0, line.find('\n')).c_str());
    std::fflush(answers);
}

struct watcher {
    static constexpr std::size_t stack_bytes = std::size_t{256} << 20;
    struct not_now {};

    std::uint64_t max_steps, max_depth;
    std::uintptr_t stack_top = 0;
    link_counts* links = nullptr;  // Once `eval` has been given an assignment that is a list.
    struct {
        int traced = 0, hole = 0, failed_at = 0;
        std::uint64_t steps = 0, depth = 0;
        bool is_tracing = false;
    } phrase{};
    bool is_asking = false, lets_next_call_pass = false;

    void finish(const std::string& how) const {
        const std::string bindings =
            links == nullptr
                ? "- -"
                : std::to_string(std::exchange(links->made, 0)) + " " + std::to_string(links->peak);
        send("done " + std::to_string(phrase.steps) + " " + bindings + " " + how);
    }

    // An exception could be caught by the student's code, so a limit ends the process.
    void begin_call(int number) {
        const auto check = [&](bool is_within, const auto& message) {
            if (is_within) return;
            finish("limit " + std::to_string(number) + " " + message());
            std::_Exit(0);
        };
        const auto passed = [](std::uint64_t most, const char* what) {
            return [=] { return "evaluation passed the limit of " + std::to_string(most) + what; };
        };
        const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
        if (stack_top == 0) stack_top = here;
        check(stack_top < here + stack_bytes / 8 * 7,
              [] { return "the recursion is too deep for the stack"; });
        check(++phrase.steps <= max_steps, passed(max_steps, " steps (--max-steps)"));
        check(++phrase.depth <= max_depth,
              passed(max_depth, " waiting calls of eval (--max-depth)"));
        if (phrase.steps % 16'384 == 0) send("alive");
        phrase.failed_at = 0;
        if (phrase.traced != 0 && number == phrase.traced) phrase.is_tracing = true;
    }
};

inline watcher* watching = nullptr;

// The words for the value of a phrase. The end of the program that calc builds defines this.
template <class value>
std::string shown(const value& result);

// `value_of` evaluates a term, and gives the words for its value.
template <class term>
[[noreturn]] void serve_phrases(const std::function<std::string(const term&)>& value_of) {
    static auto& kept = *new std::deque<term>;  // So that no address comes to stand for two terms.
    for (std::string line; read_request(line);) {
        std::string_view words = line;
        const auto number = [&] { return std::stoi(std::string(take_word(words))); };
        watching->phrase = {number(), number()};
        const auto failure = [](const std::string& message) {
            watching->finish("error " + std::to_string(watching->phrase.failed_at) + " " + message);
        };
        try {
            watching->finish("value" + value_of(kept.emplace_back(received::read<term>(words))));
        } catch (const testing::detail::misread& problem) {
            watching->finish("misread " + std::to_string(problem.where.column) + " " +
                             problem.cause);
        } catch (const std::exception& problem) {
            failure(boost::core::demangle(typeid(problem).name()) + "\t" + problem.what());
        } catch (...) {
            failure("something was thrown that is no std::exception");
        }
    }
    std::_Exit(0);
}

}  // namespace calc::harness
