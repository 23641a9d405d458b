#include "calc/grade/difference.hpp"

#include "calc/grade/nodes.hpp"
#include "calc/grade/shrink.hpp"
#include "calc/grade/suite.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

// An engine that runs many small programs. A session for each would take most of the time.
class contender {
public:
    contender(const setup& chosen, const limits& budget) : chosen_(chosen), machine_(budget) {}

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
    machine machine_;
};

class rivals {
public:
    rivals(const setup& one, const setup& other)
        : one_(one, brief),
          other_(other, brief),
          one_again_(one, ample),
          other_again_(other, ample) {}

    // One strategy may only be slower, so a difference must last through a larger budget.
    bool differ_on(const full_term& t) {
        return one_.outcome(t) != other_.outcome(t) &&
               one_again_.outcome(t) != other_again_.outcome(t);
    }

private:
    static constexpr limits brief{.max_steps = 1'000, .max_depth = 30};
    static constexpr limits ample{.max_steps = 300'000, .max_depth = 3'000};
    contender one_, other_, one_again_, other_again_;
};

}  // namespace

difference_search find_difference(const setup& one, const setup& other) {
    rivals pair(one, other);
    difference_search search;
    const auto differs = [&](const full_term& t) {
        if (!has_letrec(t)) return false;
        ++search.tried;
        search.largest = std::max(search.largest, size_of(t));
        return pair.differ_on(t);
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
    if (const auto found = first(generated_programs(stage, 10'000, vary)))
        search.program = shrink(*found, first, vary, 20);
    return search;
}

}  // namespace calc::detail
