#include "tests/engine/letrec/suite.hpp"

#include "calc/course/programs/random_term.hpp"
#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

struct sample {
    const char* title;
    const char* text;
    const char* expected;
};

constexpr sample samples[] = {
    {"a call", "let x = 1 in let f y = x + y in f 2", "3"},
    {"two nested calls", "letrec f n = if n = 0 then 0 else 1 + f (n - 1) in f 1", "1"},
    {"factorial", "letrec f n = if n = 0 then 1 else n * f (n - 1) in f 10", "3628800"},
    {"fib", "letrec f n = if n < 2 then n else f (n - 1) + f (n - 2) in f 10", "55"},
    {"lexical scope", "let x = 1 in let f y = x in let x = 2 in f 0", "1"},
    {"a closure outlives its scope", "let add x y = x + y in add 1 2", "3"},
    {"a free variable stays free", "let f y = x in let x = 2 in f 0", "error: unbound-variable"},
    {"a parameter is not captured", "(lambda x -> let f y = x in (lambda x -> f 0) 2) 1", "1"},
    {"a parameter hides the function", "letrec f f = f in f 7", "7"},
    {"an outer function is hidden",
     "let f n = 100 in letrec f n = if n = 0 then 0 else f (n - 1) in f 5", "0"},
    {"a function leaves its letrec",
     "let g = letrec f n = if n = 0 then 0 else 2 + f (n - 1) in f in let f = 0 in g 4", "8"},
    {"the names in Z are not special",
     "let x = 1 in let v = 2 in let h = 3 in "
     "letrec f n = if n = 0 then x + v + h else f (n - 1) in f 3",
     "6"},
    {"mutual recursion",
     "letrec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) "
     "in (even 9, odd 9)",
     "(false, true)"},
    {"a group of three",
     "letrec a n = if n = 0 then 0 else b (n - 1) and b n = if n = 0 then 1 else c (n - 1) "
     "and c n = if n = 0 then 2 else a (n - 1) in (a 9, (a 10, a 11))",
     "(0, (1, 2))"},
    {"each entry has its own knot",
     "let make k = letrec f n = if n = 0 then k else f (n - 1) in f in "
     "let one = make 1 in let two = make 2 in (one 4, two 4)",
     "(1, 2)"},
};

// Goes through a session, which can run a strategy that is not in the table.
std::string answer(const contestant& who, const detail::full_term& t) {
    detail::setup chosen({.assignment = who.assignment, .bounds = small_budget}, syntax_kind::calc);
    chosen.letrec = who.letrec;
    detail::session running(chosen);
    try {
        return detail::print_value(running.evaluate(t), chosen.syntax, t.where);
    } catch (const error& problem) {
        return "error: " + std::string(to_string(problem.kind));
    }
}

// `compiled` shares no evaluator with the others, so it judges them, and the default judges it.
std::string second_opinion(const contestant& who, const detail::full_term& t) {
    return outcome(
        t,
        {.stage = 6, .letrec = who.name() == "compiled" ? "" : "compiled", .bounds = small_budget});
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const contestant& who) {
    return out << who.name() << ", " << detail::name_of(who.assignment);
}

std::vector<contestant> every_strategy() {
    std::vector<contestant> all;
    for (const detail::strategy& each : detail::strategies()) {
        all.push_back({&each, assignment_kind::list});
        if (each.has_assignment) all.push_back({&each, assignment_kind::function});
    }
    return all;
}

std::vector<contestant> all_but_naive() {
    std::vector<contestant> all = every_strategy();
    std::erase_if(all, [](const contestant& who) { return who.name() == "naive"; });
    return all;
}

std::vector<std::string> failed_programs(const contestant& who) {
    std::vector<std::string> failed;
    for (const auto& [title, text, expected] : samples) {
        if (answer(who, stage6::parse(text)) != expected) failed.emplace_back(title);
    }
    return failed;
}

std::optional<unsigned> first_failed_seed(const contestant& who) {
    int values = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        const int stage = 4 + static_cast<int>(seed % 3);
        const auto t =
            detail::random_term(seed, {.stage = stage, .letrec_binds_only_lambdas = true});
        const std::string expected = second_opinion(who, t);
        if (answer(who, t) != expected) return seed;
        if (!expected.starts_with("error")) ++values;
    }
    CHECK(values > 150);
    return std::nullopt;
}

}  // namespace calc::tests
