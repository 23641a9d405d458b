// Runs one program for `calc --evaluator`, and counts and traces the calls of `eval`. To intercept
// those calls, calc compiles a copy of the evaluator's file in which `eval` starts with
//
//     if (is_watched()) return watched_call([&] { return eval(t, g); }, t, g);
//
// While tracing, each call writes the line `call TERM ASSIGNMENT`, and then `value VALUE` or
// `threw`. A long run writes `alive` at intervals. The last line is `result STEPS VALUE` or
// `error STEPS NODE MESSAGE`.
#pragma once

#include <sys/resource.h>

#include <cstdio>
#include <cstdlib>

#include "calc/course/student/harness/dump.hpp"

namespace calc::helpers::detail {

struct watcher {
    static constexpr std::size_t stack_bytes = std::size_t{256} << 20;
    static constexpr std::size_t nowhere = SIZE_MAX;
    struct not_now {};

    std::ostream& out;
    std::uint64_t traced_node, max_steps, max_depth, max_memory;
    program_parts program{};
    std::uint64_t steps = 0, depth = 0;
    std::size_t failed_at = nowhere;
    std::uintptr_t stack_top = 0;
    bool is_tracing = false, is_asking = false, lets_next_call_pass = false;

    std::size_t place_of(const void* t) const {
        const auto found = program.places.find(t);
        return found != program.places.end() ? found->second : nowhere;
    }

    [[noreturn]] void finish(const char* how, const std::string& rest) const {
        out << how << ' ' << steps << rest << std::endl;
        std::fflush(nullptr);
        std::_Exit(0);
    }
    [[noreturn]] void fail(std::size_t place, const std::string& message) const {
        finish("error", " " + std::to_string(place) + " " + message.substr(0, message.find('\n')));
    }

    void begin_call(const void* t) {
        if (is_asking) throw not_now();
        const auto check = [&](std::uint64_t used, std::uint64_t most, const char* what) {
            if (used > most)
                fail(place_of(t), "evaluation passed the limit of " + std::to_string(most) + what);
        };
        const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
        if (steps == 0) stack_top = here;
        if (stack_top - here > stack_bytes / 8 * 7)
            fail(place_of(t), "the recursion is too deep for the stack");
        check(++steps, max_steps, " steps (--max-steps)");
        check(++depth, max_depth, " waiting calls of eval (--max-depth)");
        if (steps % 16'384 == 0) {
            check(bytes_in_use(), max_memory, " bytes (--max-memory)");
            out << "alive" << std::endl;
        }
        failed_at = nowhere;
        if (!is_tracing && traced_node != nowhere)
            is_tracing = traced_node == 0 || place_of(t) == traced_node;
    }

    static std::uint64_t bytes_in_use() {
        rusage used{};
        getrusage(RUSAGE_SELF, &used);
#ifdef __APPLE__
        return used.ru_maxrss;
#else
        return used.ru_maxrss * 1024;
#endif
    }
};

inline watcher* watching = nullptr;

inline bool is_watched() {
    return watching != nullptr && !std::exchange(watching->lets_next_call_pass, false);
}

// Exists for the duration of one call of `eval`. If the call throws, the destructor records which
// node failed.
struct call_in_hand {
    const void* t;
    bool has_returned = false;

    ~call_in_hand() {
        --watching->depth;
        if (has_returned) return;
        if (watching->failed_at == watcher::nowhere) watching->failed_at = watching->place_of(t);
        if (watching->is_tracing) watching->out << "threw" << std::endl;
    }
};

// Writes an assignment that is a function. Its bindings cannot be listed, so this calls it with
// each variable name in the program, starting with the name that was read last.
template <class term, class assignment>
void write_function(dump<term>& words, const assignment& g) {
    watching->is_asking = true;
    words.word("[(");
    const std::vector<std::string>& names = watching->program.names;
    for (std::size_t at = names.size(); at-- > 0;) {
        const std::size_t before = words.text.size();
        words.word(",( '" + names[at]);
        try {
            if constexpr (requires { g(names[at]); }) {
                words.write(g(names[at]));
            } else {
                words.write(g(names[at][0]));
            }
            words.word(")");
        } catch (const watcher::not_now&) {
            words.word("Unevaluated( ) )");
        } catch (...) {
            words.text.resize(before);
        }
    }
    words.word(")");
    watching->is_asking = false;
}

template <class term, class assignment = std::nullptr_t, class... others>
[[gnu::noinline]] void trace_call(const term& t, const assignment& g = nullptr,
                                  const others&... /*more*/) {
    dump<term> words{watching->program, 100};
    words.write(t);
    words.room = 1'000;
    if constexpr (requires { g.begin() != g.end(); }) {
        words.write_list(g, 32);
    } else if constexpr (
        requires { g('x'); } || requires { g(std::string()); }) {
        write_function(words, g);
    } else if constexpr (!std::is_null_pointer_v<assignment>) {
        words.word("?");
    }
    watching->out << "call" << words.text << std::endl;
}

template <class term, class value>
[[gnu::noinline]] std::string words_for(const value& result, std::size_t room) {
    dump<term> words{watching->program, room};
    words.write(result);
    return words.text;
}

template <class function, class term, class... others>
auto watched_call(const function& call, const term& t, const others&... more) -> decltype(call()) {
    const void* address = &t;
    if constexpr (requires { t.contents(); }) address = &t.contents();
    watching->begin_call(address);
    if (watching->is_tracing) trace_call(t, more...);
    call_in_hand current{address};
    watching->lets_next_call_pass = true;
    decltype(auto) result = call();
    current.has_returned = true;
    if (watching->is_tracing) watching->out << "value" << words_for<term>(result, 100) << std::endl;
    return result;
}

// Calls `task` in a new thread with a very large stack, or directly if that thread cannot be made.
inline void on_large_stack(void* (*task)(void*), void* data) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, watcher::stack_bytes);
    pthread_t thread{};
    if (pthread_create(&thread, &attributes, task, data) != 0) task(data);
    pthread_join(thread, nullptr);
}

// `request` is the word `watch`, four numbers (traced_node, max_steps, max_depth and max_memory),
// and a term. This function evaluates the term, writes the outcome and ends the process.
template <class term>
void watch_program(word_reader& request, const auto& evaluate, std::ostream& out) {
    const auto number = [&](int at) { return std::stoull(request.words.at(at)); };
    watcher run{out, number(1), number(2), number(3), number(4)};
    request.next = 5;
    auto task = [&] {
        try {
            term t;
            request.fill(t);
            watching = &run;
            words_for<term>(t, SIZE_MAX);
            run.program.is_complete = true;
            run.finish("result", words_for<term>(evaluate(t), 4'000'000));
        } catch (const std::exception& problem) {
            const std::string type = boost::core::demangle(typeid(problem).name());
            run.fail(run.failed_at, type + "\t" + problem.what());
        } catch (...) {
            run.fail(run.failed_at, "something was thrown that is no std::exception");
        }
    };
    on_large_stack(
        [](void* data) -> void* { return (*static_cast<decltype(task)*>(data))(), data; }, &task);
}

}  // namespace calc::helpers::detail
