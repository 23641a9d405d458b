// calc::programs<term>(1000) is a thousand random programs to test an evaluator on.
#pragma once

#include <set>

#include "calc/testing/generator.hpp"
#include "calc/testing/program_text.hpp"

namespace calc::testing::detail {

// `count` different programs that end, the smallest first, of sizes up to about `largest`.
inline std::vector<tree> program_trees(generator source, std::size_t count,
                                       std::size_t largest = 40) {
    std::multimap<std::size_t, tree> by_size;
    std::set<std::string> seen;
    for (int repeats = 0; by_size.size() < count;) {
        tree t =
            source.program(static_cast<int>(1 + by_size.size() * largest / count) + repeats / 4);
        const bool is_wanted =
            (seen.insert(program_text(t)).second || repeats > 100) && trial_run::ends(t);
        repeats = is_wanted ? 0 : repeats + 1;
        if (is_wanted) by_size.emplace(size_of(t), t);
    }
    std::vector<tree> all;
    for (auto& [size, t] : by_size) all.push_back(std::move(t));
    return all;
}

}  // namespace calc::testing::detail

namespace calc {

// Closed terms, the smallest first, that use every constructor of `term` and often shadow a name.
// A seed gives the same terms on every machine.
template <class term>
std::vector<term> programs(std::size_t count, std::uint64_t seed = 1) {
    std::vector<term> all;
    const testing::detail::generator source(testing::detail::samplers_for(term()), seed);
    for (const auto& t : testing::detail::program_trees(source, count))
        all.push_back(testing::detail::build<term>(t));
    return all;
}

}  // namespace calc
