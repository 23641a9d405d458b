// Answers calc's requests, in the program that calc builds around a student's `eval`. A request is
//
//     describe              for what the evaluator has; see `abilities` in evaluator.hpp
//     watch STEPS DEPTH     after which the requests are those of watch.hpp, under these limits
//     a term                for its value, as a command gives it to `calc grade`
#pragma once

#include <iostream>

#include "calc/course/student/harness/watched_call.hpp"

namespace calc::harness {

inline std::string answer_for(std::int64_t n) { return std::to_string(n); }

template <class field>
constexpr bool is_plain_data =
    std::is_arithmetic_v<field> || std::is_enum_v<field> || std::is_same_v<field, const char*> ||
    std::is_same_v<field, std::string> || std::is_same_v<field, helpers::name> ||
    std::is_same_v<field, helpers::integer>;

// Stage 4 has only three kinds of value, and a student may give them any name. So what is not an
// Int or a Bool is a function, unless it is plain data or is named as an error is.
template <class... alternatives>
std::string answer_for(const helpers::sum<alternatives...>& value) {
    return value.template visit<std::string>([]<class constructor>(const constructor& c) {
        static const std::string kind = helper::name_of<constructor>();
        const auto holds_code = []<class... field>(const field&...) {
            return (!is_plain_data<field> || ...);
        };
        const bool is_answer = kind == "Int" || kind == "Bool";
        if (!is_answer && kind.find("Err") == std::string::npos &&
            (kind.find("Clos") != std::string::npos || helper::with_fields(c, holds_code)))
            return '<' + kind + '>';
        std::string text = kind;
        if constexpr (helper::field_count<constructor> == 1) text = helpers::to_string(c);
        return is_answer ? text : "error: " + text;
    });
}

template <class... alternatives>
std::string description_of(const helpers::sum<alternatives...>& /*any*/, bool takes_assignment) {
    using boost::mp11::mp_contains;
    std::string constructors;
    bool has_letters = false;
    const auto add = [&](const std::string& kind, std::size_t fields, bool has_char) {
        constructors += " " + kind + "/" + std::to_string(fields);
        has_letters |= has_char && (kind == "Variable" || kind == "Let" || kind == "Lambda" ||
                                    kind == "Letrec");
    };
    (add(helper::name_of<helper::unwrapped<alternatives>>(),
         helper::field_count<helper::unwrapped<alternatives>>,
         mp_contains<helper::field_types<helper::unwrapped<alternatives>>, const char&>::value),
     ...);
    return std::string(has_letters ? "letters" : "words") +
           (takes_assignment ? " assignment" : " alone") + constructors;
}

// Calls `task` in a new thread with a very large stack, or directly if that thread cannot be made.
inline void on_large_stack(std::function<void()> task) {
    const auto start = [](void* data) -> void* {
        return (*static_cast<decltype(task)*>(data))(), data;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, watcher::stack_bytes);
    pthread_t thread{};
    if (pthread_create(&thread, &attributes, start, &task) != 0) task();
    pthread_join(thread, nullptr);
}

// This is called before `main`, and never returns if calc has started the program to ask it things.
template <class term>
bool serve_if_asked(const auto& evaluate, bool takes_assignment) {
    std::setvbuf(stdout, nullptr, _IONBF, 0);  // What is printed before a crash is not to be lost.
    std::cout << std::unitbuf;
    if (std::getenv("CALC_SERVES") == nullptr) return false;
    for (std::string line; read_request(line);) {
        std::string_view words = line;
        try {
            if (line == "describe") {
                send(description_of(term(), takes_assignment));
            } else if (take_word(words) == "watch") {
                const auto limit = [&] { return std::stoull(std::string(take_word(words))); };
                watching = new watcher{limit(), limit()};
                received::keeps_numbers = true;
                on_large_stack([&] {
                    serve_phrases<term>([&](const term& t) { return shown(evaluate(t)); });
                });
            } else {
                send(answer_for(evaluate(received::read<term>(line))));
            }
        } catch (const std::exception& problem) {
            send(std::string("error: ") + problem.what());
        } catch (...) {
            send("error");
        }
    }
    std::_Exit(0);
}

}  // namespace calc::harness
