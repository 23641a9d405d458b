// Property-based testing: state what should hold of every program, and let calc look for one of
// which it does not.
#pragma once

#include <optional>

#include "calc/testing/programs.hpp"
#include "calc/testing/shrink.hpp"

namespace calc::testing::detail {

// Shrinking can get stuck short of the smallest program, so it starts from several.
inline std::optional<tree> smallest_showing(const std::vector<tree>& programs,
                                            const std::function<bool(const tree&)>& shows_bug) {
    std::optional<tree> best;
    int starts_left = 5;
    for (const tree& each : programs) {
        if (!shows_bug(each)) continue;
        tree shrunk = shrink(each, shows_bug);
        if (!best || simplicity_of(shrunk) < simplicity_of(*best)) best = std::move(shrunk);
        if (--starts_left == 0) break;
    }
    return best;
}

// Writes x as a C++ expression.
template <class type>
void write_cpp(std::ostream& out, const type& x) {
    const char* separator = "";
    const auto write_parts = [&](const auto&... part) {
        ((out << std::exchange(separator, ", "), write_cpp(out, part)), ...);
    };
    if constexpr (helper::any_sum<type>) {
        x.template visit<void>(write_parts);
    } else if constexpr (is_optional<type>) {
        x ? write_parts(*x) : void(out << "std::nullopt");
    } else if constexpr (is_pair<type>) {
        out << '{', write_parts(x.first, x.second), out << '}';
    } else if constexpr (is_sequence<type>) {
        out << '{';
        for (const typename type::value_type& each : x) write_parts(each);
        out << '}';
    } else if constexpr (helper::plain_struct<type>) {
        // To C++, Iszero{Iszero{t}} is a copy of Iszero{t}, so the inner one is made a `term`
        // first.
        const std::vector<tree> fields = tree_of<void>(x).parts;
        const bool would_copy = fields.size() == 1 && fields[0].text == helper::name_of<type>();
        out << helper::name_of<type>() << (would_copy ? "{term{" : "{");
        helper::with_fields(x, write_parts);
        out << (would_copy ? "}}" : "}");
    } else {
        if constexpr (std::is_enum_v<type>) out << helper::name_of<type>() << "::";
        helper::printer{out}.print(x, false);
    }
}

}  // namespace calc::testing::detail

namespace calc {

// The smallest closed term that could be found for which `property` is false or throws, if any.
template <class term, class predicate>
std::optional<term> counterexample(predicate&& property, std::uint64_t seed = 1) {
    namespace tools = testing::detail;
    const auto shows_bug = [&](const tools::tree& candidate) {
        std::optional<term> t;
        try {
            t = tools::build<term>(candidate);
            return !property(std::as_const(*t));
        } catch (...) {
            return t.has_value();  // Shrinking may make a tree that is no `term`.
        }
    };
    const std::vector<tools::sampler> samplers = tools::samplers_for(term());
    auto all = tools::program_trees({samplers, seed}, 2500);
    const auto careless = tools::program_trees({samplers, seed, true}, 500, 5);
    all.insert(all.begin() + 250, careless.begin(), careless.end());  // After those as small.
    const auto found = tools::smallest_showing(all, shows_bug);
    return found ? std::optional(tools::build<term>(*found)) : std::nullopt;
}

namespace helpers {

// So that a failed CHECK_FALSE(counterexample<term>(...)) shows the term as C++, ready to paste.
template <class... alternatives>
std::ostream& operator<<(std::ostream& out, const std::optional<sum<alternatives...>>& found) {
    testing::detail::write_cpp(out, found);
    return out;
}

}  // namespace helpers
}  // namespace calc
