#include "calc/course/grade/difference.hpp"

#include <range/v3/algorithm/contains.hpp>

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/shrink.hpp"
#include "calc/course/programs/suite.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

// An engine that runs many small programs. A session for each would take most of the time.
class contender {
public:
    explicit contender(setup chosen) : chosen_(std::move(chosen)) {}

    std::string outcome(const full_term& t) {
        return machine_.run([&] {
            const std::unique_ptr<engine> running = chosen_.letrec->make(chosen_.assignment);
            try {
                return print_value(running->evaluate(t), syntax_kind::calc, {}, closures::alike);
            } catch (const fault& problem) {
                return "error: " + std::string(to_string(problem.kind));
            }
        });
    }

private:
    setup chosen_;
    machine machine_{{.max_steps = 2'000, .max_depth = 60}};
};

// A shrunken program has whatever names the random one had.
full_term with_function_named_f(const full_term& t) {
    if (ranges::contains(names_used(t), name('f'))) return t;
    for (const full_term* node : nodes_of(t)) {
        const auto* letrec = node->as<Letrec<full_term>>();
        if (letrec != nullptr && letrec->t1->as<Lambda<full_term>>() != nullptr)
            return renamed(t, letrec->var_to_bind, 'f');
    }
    return t;
}

// (letrec f = a in b) c is as large as letrec f = a in b c, which is easier to read.
full_term with_letrec_outside(const full_term& t) {
    const auto* call = t.as<Apply<full_term>>();
    if (call == nullptr) return t;
    const full_term function = with_letrec_outside(*call->t1);
    const auto* letrec = function.as<Letrec<full_term>>();
    if (letrec == nullptr) return t;
    return Letrec<full_term>{letrec->var_to_bind, letrec->t1,
                             full_term(Apply<full_term>{letrec->t2, call->t2})};
}

}  // namespace

difference_search find_difference(const setup& one, const setup& other) {
    contender left(one);
    contender right(other);
    difference_search search;
    const auto differs = [&](const full_term& t) {
        if (!has_letrec(t)) return false;
        ++search.tried;
        search.largest = std::max(search.largest, size_of(t));
        const std::string answer = left.outcome(t);
        if (answer == "error: limit") return false;
        const std::string other_answer = right.outcome(t);
        return other_answer != "error: limit" && other_answer != answer;
    };
    const first_showing first = [&](std::span<const full_term> programs) {
        for (const full_term& t : programs) {
            if (differs(t)) return std::optional(t);
        }
        return std::optional<full_term>();
    };

    const int stage = std::min(one.stage->number, 6);
    variations vary(stage, 1);
    for (std::size_t size = 1; size <= 5; search.all_up_to = size++) {
        vary.for_each_of_size(size, [&](const full_term& t) {
            if (differs(t)) search.program = t;
            return !search.program;
        });
        if (search.program) return search;
    }
    if (const auto found = first(generated_programs(stage, 10'000, vary))) {
        const full_term smallest = shrink(*found, first, vary, 10);
        const full_term tidier = with_letrec_outside(smallest);
        search.program = with_function_named_f(differs(tidier) ? tidier : smallest);
    }
    return search;
}

}  // namespace calc::detail
