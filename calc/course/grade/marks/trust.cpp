#include "calc/course/grade/marks/trust.hpp"

#include <range/v3/algorithm/all_of.hpp>

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// Each wrong witness may cost a new process, and a hang costs a second too.
constexpr std::size_t most_witnesses = 150;
constexpr int most_hung_witnesses = 2;
constexpr std::size_t largest_unrolled = 25;

std::string spelling_of(const term& t) { return show_term(t, syntax_kind::ocaml); }

std::vector<term> constants_in(std::span<const term> programs) {
    std::set<std::string> seen;
    std::vector<term> constants;
    for (const term& t : programs) {
        for (const term* node : nodes_of(t)) {
            const auto* constant = node->as<Constant>();
            if (constant != nullptr && seen.insert(constant->x.to_string()).second)
                constants.push_back(*node);
        }
    }
    return constants;
}

// Each `letrec` becomes three nested `let`s, so that a function can call itself twice.
term unrolled(const term& t) {
    term made = map_subterms(t, [](const term& part) { return unrolled(part); });
    const auto* letrec = made.as<Letrec<term>>();
    if (letrec == nullptr) return made;
    const name f = letrec->var_to_bind;
    term function = Lambda<term>{f, term(Variable{f})};
    for (int copies = 0; copies < 3; ++copies)
        function = term(Let<term>{f, std::move(function), letrec->t1});
    return Let<term>{f, std::move(function), letrec->t2};
}

}  // namespace

void trust::admit_right_tests(std::span<const full_term> programs) {
    std::vector<term> tests;
    for (term& each : constants_in(programs)) tests.emplace_back(Iszero<term>{std::move(each)});
    admit(tests, tests);
}

void trust::admit_right_calls(std::span<const full_term> programs) {
    std::vector<term> uses;
    std::vector<term> witnesses;
    for (const term& t : programs) {
        if (uses.size() == most_witnesses || size_of(t) > largest_unrolled) continue;
        feature_set others = features_in(t);
        others.erase(feature::functions);
        if (has_any(others, faulty_)) continue;
        term witness = rewritten_without(how_.without, unrolled(t));
        const auto answer = expected_answer(how_, t);
        if (!answer || expected_answer(how_, witness) != answer) continue;
        uses.push_back(t);
        witnesses.push_back(std::move(witness));
    }
    admit(uses, witnesses);
}

void trust::avoid_wrong_constants(std::span<const full_term> programs) {
    checks_constants_ = true;
    const std::vector<term> constants = constants_in(programs);
    admit(constants, constants);
}

bool trust::is_usable(const full_term& t) const {
    const letrec_semantics knot = how_.exactly.value_or(letrec_semantics::closure);
    for (const mistake_kind each : mistakes_) {
        if (answer_under({knot, each}, t) != answer_under({knot}, t)) return false;
    }
    if (faulty_.empty()) return true;
    feature_set features = features_in(t);
    if (is_admitted(t)) features.erase(feature::functions);
    features.erase(feature::iszero);
    return !has_any(features, faulty_) && ranges::all_of(nodes_of(t), [&](const term* node) {
        const bool is_doubtful =
            node->as<Constant>() != nullptr
                ? checks_constants_
                : feature_of(*node) == feature::iszero && faulty_.contains(feature::iszero);
        return !is_doubtful || is_admitted(*node);
    });
}

bool trust::are_right(std::span<const full_term> programs) {
    return !exam_.first_wrong(programs, [&](const term& t) { return expected_answer(how_, t); });
}

bool trust::is_admitted(const full_term& t) const {
    return !admitted_.empty() && size_of(t) <= largest_unrolled &&
           admitted_.contains(spelling_of(t));
}

void trust::admit(std::span<const full_term> uses, std::span<const full_term> witnesses) {
    const answer_key key = [&](const term& t) { return expected_answer(how_, t); };
    const int last_hang = exam_.hangs() + most_hung_witnesses;
    for (std::size_t place = 0; place < uses.size() && exam_.hangs() < last_hang; ++place) {
        const auto wrong = exam_.first_wrong(witnesses.subspan(place), key);
        for (const std::size_t end = wrong ? place + *wrong : uses.size(); place < end; ++place)
            admitted_.insert(spelling_of(uses[place]));
    }
}

}  // namespace calc::detail
