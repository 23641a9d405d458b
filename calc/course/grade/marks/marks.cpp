// Every program belongs to one feature: see sections.hpp. They are asked in the features' order,
// small first. A wrong answer is shrunk, and costs the feature that the shrunk program belongs to.
// From then on the programs keep clear of that fault. A feature earns its points with right
// answers.
#include "calc/course/grade/marks/marks.hpp"

#include <map>
#include <range/v3/algorithm/contains.hpp>

#include "calc/course/grade/diagnosis.hpp"
#include "calc/course/grade/marks/evidence.hpp"
#include "calc/course/grade/search.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/suite.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// Each wrong answer costs a second question where functions are faulty, so there fewer are asked.
constexpr std::size_t most_with_faulty_functions = 600;

constexpr std::string_view blocked = "cannot be tested until the other faults are fixed";

class marker {
public:
    marker(const examinee& ask, const grading& how)
        : exam_(ask, how.timeout),
          how_(how),
          vary_(how.stage, how.seed),
          suite_(grading_suite(how, vary_)),
          faults_(exam_, how_) {
        for (const feature each : features_to_mark(how)) marks_[each] = {each, true};
    }

    marks_report run() {
        if (marks_.empty()) return {};
        std::vector<std::optional<feature>> forms{std::nullopt};
        for (const auto& [which, unused] : marks_) {
            check_constructors(which);
            if (!kinds_of_error().contains(which)) forms.emplace_back(which);
        }
        // So that one slow feature cannot use up the others' time, each has twice its fair share.
        for (std::size_t at = 0; at < forms.size(); ++at) {
            exam_.allow(exam_.time_left() * 2 / static_cast<double>(forms.size() - at + 1));
            gather(forms[at]);
            judge(forms[at], false);
            if (const auto form = forms[at]) check_evidence(*form);
        }
        exam_.allow(exam_.time_left());
        for (const feature each : kinds_of_error()) check_evidence(each);
        // An evaluator that is too slow for the large programs loses nothing by that.
        exam_.allow(std::max(seconds(10), 5 * (how_.timeout - exam_.time_left())));
        for (const std::optional<feature> form : forms) judge(form, true);
        if (const auto& leftover = exam_.leftover()) charge(*leftover);

        marks_report report{exam_.asked(), exam_.is_slow() || exam_.ran_out_of_time()};
        for (auto& [which, each] : marks_) report.features.push_back(std::move(each));
        return report;
    }

private:
    void lose(feature which, std::string reason) {
        if (marks_.at(which).ok) marks_[which] = {which, false, std::nullopt, std::move(reason)};
    }

    // With no Constant there is no value to start from, so no feature can show that it works.
    void check_constructors(feature which) {
        std::vector<std::string_view> needed = constructors_of(which);
        needed.insert(needed.begin(), "Constant");
        for (const std::string_view each : needed) {
            if (!ranges::contains(how_.lacks, each)) continue;
            lose(which, "has no " + std::string(each));
            faults_.add_lacking(which);
        }
    }

    // Those whose last form is this one: from the suite, and more that keep clear of the faults.
    void gather(std::optional<feature> form) {
        std::multimap<std::size_t, placed_program> by_size;
        const auto add = [&](const term& t) {
            const auto expected = last_form_in(t) == form ? expected_answer(how_, t) : std::nullopt;
            if (expected)
                by_size.emplace(size_of(t), placed_program{t, *expected, placing_of(t, *expected)});
        };
        for (const term& t : suite_) add(t);
        feature_set unwanted = faults_.avoided();
        for (const feature each : features_of_stage(4)) {
            if (each > form || how_.without.contains(each)) unwanted.insert(each);
        }
        if (form == feature::letrec) unwanted.erase(feature::functions);
        if (form == feature::conditional) unwanted.erase(feature::iszero);
        const int stage = form ? stage_with(*form) : 1;
        for (const auto& more : {chosen_programs(stage), scope_programs(stage, vary_),
                                 generated_programs(stage, 250, vary_)}) {
            for (const term& t : more) add(rewritten_without(unwanted, t));
        }
        for (auto& [size, each] : by_size) programs_[form].push_back(std::move(each));
    }

    bool is_fair(const term& t, const placing& place, const std::string& expected) {
        return faults_.allows(t, place, expected) && !faults_.is_changed(t, expected);
    }

    void judge(std::optional<feature> form, bool are_large) {
        const bool needs_excuses =
            form == feature::letrec && faults_.avoided().contains(feature::functions);
        if (needs_excuses)
            exam_.excuse(
                [&](const term& t) { return has_letrec(t) && faults_.fails_without_letrec(t); });
        for (const auto part : {section::without_errors, section::errors_alone,
                                section::errors_within, section::unused_variables}) {
            std::vector<term> programs;
            for (const auto& [t, expected, place] : programs_[form]) {
                if (place.in.which == part && (size_of(t) > largest_that_must_end) == are_large)
                    programs.push_back(t);
            }
            if (needs_excuses)
                programs.resize(std::min(programs.size(), most_with_faulty_functions));
            judge(programs, {form, part}, are_large);
            // An error is the same answer whatever its cause, so it cannot tell the two apart.
            if (needs_excuses) break;
        }
        exam_.excuse(nullptr);
    }

    void judge(std::span<const term> programs, const section& now, bool are_large) {
        const answer_key key = [&](const term& t) -> std::optional<std::string> {
            auto expected = last_form_in(t) <= now.form ? expected_answer(how_, t) : std::nullopt;
            if (!expected) return std::nullopt;
            const placing place = placing_of(t, *expected);
            return place.in <= now && is_fair(t, place, *expected) ? expected : std::nullopt;
        };
        exam_.forgive_fatal_errors();
        while (auto found = smallest_counterexample(exam_, programs, key, vary_)) {
            found->fits = mistake_in(*found, now.form);
            charge(*found);
        }
        if (are_large || !exam_.ran_out_of_time()) return;
        for (const term& t : programs) {
            const auto expected = expected_answer(how_, t).value();
            const feature owner = placing_of(t, expected).owner.value_or(marks_.begin()->first);
            if (marks_.contains(owner) && !exam_.has_reply_to(t)) lose(owner, "not judged in time");
        }
    }

    // A fault in a later feature would spoil the fit, so it is tried without those too.
    const mistake* mistake_in(const counterexample& found, std::optional<feature> form) {
        std::vector<term> programs;
        for (const placed_program& each : programs_[form]) programs.push_back(each.t);
        programs.insert(programs.end(), suite_.begin(), suite_.end());
        for (const std::optional<feature> last : {std::optional(feature::letrec), form}) {
            const auto is_in_scope = [&](const term& t) {
                const auto expected =
                    last_form_in(t) <= last ? expected_answer(how_, t) : std::nullopt;
                return expected && is_fair(t, placing_of(t, *expected), *expected);
            };
            if (const mistake* fits = mistake_that_fits(found, exam_, how_, programs, is_in_scope))
                return fits;
        }
        return nullptr;
    }

    // A feature keeps its first counterexample. A wrong constant costs the first feature.
    void charge(const counterexample& found) {
        const feature which =
            placing_of(found.program, found.expected).owner.value_or(marks_.begin()->first);
        if (which == feature::functions && faults_.fails_without_functions(found))
            lose(which, std::string(blocked));
        if (marks_.contains(which) && marks_.at(which).ok) marks_[which] = {which, false, found};
        faults_.add(found);
    }

    void check_evidence(feature which) {
        if (!marks_.contains(which) || !marks_.at(which).ok) return;
        std::vector<const placed_program*> own;
        for (const auto& [form, programs] : programs_) {
            for (const placed_program& each : programs) {
                if (each.place.owner == which) own.push_back(&each);
            }
        }
        if (!is_shown_to_work(which, own, exam_, faults_, how_)) lose(which, std::string(blocked));
    }

    examination exam_;
    grading how_;
    variations vary_;
    std::vector<term> suite_;
    known_faults faults_;
    std::map<std::optional<feature>, std::vector<placed_program>> programs_;  // By their last form.
    std::map<feature, feature_mark> marks_;
};

}  // namespace

feature_set features_to_mark(const grading& how) {
    feature_set features = features_of_stage(how.stage);
    for (const feature each : how.without) features.erase(each);
    if (!features.contains(feature::functions)) features.erase(feature::letrec);
    if (!has_any(features, {feature::iszero, feature::conditional, feature::functions}))
        features.erase(feature::type_errors);
    return features;
}

marks_report mark(const examinee& ask, const grading& how) { return marker(ask, how).run(); }

}  // namespace calc::detail
