// What each call of a student's `eval` does first, under `calc --evaluator`. See watch.hpp.
#pragma once

#include "calc/course/student/harness/links.hpp"
#include "calc/course/student/harness/watch.hpp"

namespace calc::harness {

inline bool is_watched() {
    return watching != nullptr && !std::exchange(watching->lets_next_call_pass, false);
}

// Exists for the duration of one call of `eval`. If the call throws, the destructor records which
// term failed.
struct call_in_hand {
    int number;
    bool has_returned = false;

    ~call_in_hand() {
        --watching->phrase.depth;
        if (has_returned) return;
        if (watching->phrase.failed_at == 0) watching->phrase.failed_at = number;
        if (watching->phrase.is_tracing) send("threw");
    }
};

// Writes an assignment that is a function. Its bindings cannot be listed, so this calls it with
// each variable name in the program, starting with the name that was read last.
template <class assignment>
void write_function(dump& words, const assignment& g) {
    watching->is_asking = true;
    words.word("[(");
    for (std::size_t at = received::names.size(); at-- > 0;) {
        const std::string& var = received::names[at];
        const std::size_t before = words.text.size();
        words.word(",( '" + encoded(var));
        try {
            if constexpr (requires { g(var); }) {
                words.write(g(var));
            } else {
                words.write(g(var[0]));
            }
            words.word(")");
        } catch (const watcher::not_now&) {
            words.word("*Unevaluated( ) )");
        } catch (...) {
            words.text.resize(before);
        }
    }
    words.word(")");
    watching->is_asking = false;
}

template <class term, class assignment = std::nullptr_t, class... others>
[[gnu::noinline]] void note_call(const term& t, const assignment& g = nullptr,
                                 const others&... /*more*/) {
    if constexpr (helper::is_list<assignment>)
        watching->links = &links_of<typename assignment::value_type>;
    if (!watching->phrase.is_tracing) return;
    dump words{100};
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
    send("call" + words.text);
}

// `eval` calls the student's function. `t` and `more` are the parameters of the present call.
template <class function, class term, class... others>
auto watched_call(const function& eval, term&& t, others&&... more)
    -> decltype(eval(std::forward<term>(t), std::forward<others>(more)...)) {
    if (watching->is_asking) throw watcher::not_now();
    int number = 0;
    if constexpr (helper::any_sum<term>) number = received::number_of(&t.contents());
    // With no assignment to keep, a definition has to be sent again with each phrase that uses it.
    if constexpr (helper::any_sum<term> && sizeof...(more) > 0 &&
                  (std::is_copy_constructible_v<std::decay_t<others>> && ...)) {
        if (number != 0 && number == watching->phrase.hole) {
            watching->finish("defined");
            serve_phrases<helper::sum_in<term>>([&](helper::sum_in<term> next) {
                const auto call = [&](std::decay_t<others>... copy) {
                    return eval(static_cast<term&&>(next), static_cast<others&&>(copy)...);
                };
                return shown(call(more...));
            });
        }
    }
    watching->begin_call(number);
    note_call(t, more...);
    call_in_hand current{number};
    watching->lets_next_call_pass = true;
    decltype(auto) result = eval(std::forward<term>(t), std::forward<others>(more)...);
    current.has_returned = true;
    if (watching->phrase.is_tracing) send("value" + words_for(result, 100));
    return result;
}

}  // namespace calc::harness
