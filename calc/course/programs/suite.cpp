#include "calc/course/programs/suite.hpp"

#include <map>

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/random_term.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {

extern const std::string_view grade_chosen, grade_scopes;

namespace {

// Under `letrec f = lambda ...` the closure's savedg is g, which hides any mixing up of the two.
// So each name of the program is in turn bound again around a right side.
void add_other_right_sides(const full_term& t, std::vector<full_term>& programs) {
    for (const full_term* node : nodes_of(t)) {
        const auto* letrec = node->as<Letrec<full_term>>();
        if (letrec == nullptr) continue;
        const full_term& right_side = *letrec->t1;
        for (const name& var : names_used(t)) {
            const full_term rebound =
                Let<full_term>{var, full_term(Constant{9}), full_term(right_side)};
            programs.push_back(with_node(t, &right_side, rebound));
        }
    }
}

// `rebound` gives the name to bind again at each place of a pattern, if any. `places` counts them.
full_term filled_in(const full_term& pattern, int& places,
                    const std::function<std::optional<name>(int)>& rebound) {
    const auto fill = [&](const full_term& part) { return filled_in(part, places, rebound); };
    const auto* call = pattern.as<Apply<full_term>>();
    if (call == nullptr || *call->t1 != full_term(Variable{"again"}))
        return map_subterms(pattern, fill);
    const int place = places++;
    const std::optional<name> var = rebound(place);
    if (!var) return fill(*call->t2);
    return Let<full_term>{*var, full_term(Constant{10 + place * (place + 3)}), fill(*call->t2)};
}

std::vector<full_term> with_own_programs(std::vector<full_term> suite, const grading& how) {
    suite.insert(suite.end(), how.own_programs.begin(), how.own_programs.end());
    return suite;
}

}  // namespace

std::vector<full_term> chosen_programs(int stage) { return terms_in(grade_chosen, stage); }

std::vector<full_term> scope_programs(int stage, variations& vary) {
    std::vector<full_term> programs;
    for (const full_term& pattern : terms_in(grade_scopes, stage)) {
        int places = 0;
        const auto add = [&](const auto& rebound) {
            programs.push_back(filled_in(pattern, places = 0, rebound));
        };
        add([](int /*place*/) { return std::nullopt; });
        const std::vector<name> names = names_used(programs.back());
        const int count = places;
        for (int first = 0; first < count; ++first) {
            for (const name var : names)
                add([&](int place) { return place == first ? std::optional(var) : std::nullopt; });
            for (int second = 0; second < first; ++second)
                add([&](int place) {
                    return place == first || place == second ? std::optional<name>('x')
                                                             : std::nullopt;
                });
            add([&](int /*place*/) {
                return vary.below(3) == 0 ? names[vary.below(names.size())] : name('x');
            });
        }
    }
    return programs;
}

std::vector<full_term> generated_programs(int stage, std::size_t count, variations& vary) {
    const std::vector<full_term> chosen = chosen_programs(stage);
    std::multimap<std::size_t, full_term> by_size;
    while (by_size.size() < count) {
        const auto seed = static_cast<unsigned>(vary.below(UINT32_MAX));
        const term_shape shape{stage, 1 + static_cast<int>(vary.below(3)), vary.below(4) != 0};
        // The later of the chosen programs have more to offer.
        const std::size_t later = std::max(vary.below(chosen.size()), vary.below(chosen.size()));
        const bool is_fresh = vary.below(3) == 0;
        full_term t = is_fresh ? random_term(seed, shape) : chosen[later];
        for (auto changes = vary.below(2) + (is_fresh ? 0 : 1); changes > 0; --changes)
            t = vary.changed(t, chosen);
        const std::size_t size = size_of(t);
        if (size > 4 && size <= 80) by_size.emplace(size, std::move(t));
    }
    std::vector<full_term> programs;
    for (auto& [size, t] : by_size) programs.push_back(std::move(t));
    return programs;
}

std::vector<full_term> grading_suite(const grading& how, variations& vary) {
    const int stage = how.stage;
    std::vector<full_term> suite = chosen_programs(stage);
    for (std::size_t size = 1; size <= 5; ++size) {
        vary.for_each_of_size(size, [&](const full_term& t) {
            if (size < 5 || free_variables(t).empty()) suite.push_back(t);
            return true;
        });
    }
    for (const full_term& t : chosen_programs(stage)) add_other_right_sides(t, suite);
    for (full_term& t : scope_programs(stage, vary)) suite.push_back(std::move(t));
    for (full_term& t : generated_programs(stage, std::size_t{600} * stage, vary))
        suite.push_back(std::move(t));
    if (how.without.empty() && how.lacks.empty()) return with_own_programs(std::move(suite), how);

    // Most programs have most features, so dropping those would leave too few.
    for (full_term& t : suite) t = rewritten_without(how.without, t);
    if (has_any(how.without, kinds_of_error())) {
        for (const full_term& t : generated_programs(stage, std::size_t{300} * stage, vary))
            suite.push_back(rewritten_without(how.without, t));
    }
    std::erase_if(suite, [&](const full_term& t) { return !is_allowed(how, t); });
    return with_own_programs(std::move(suite), how);
}

}  // namespace calc::detail
