// The features are judged in their order, each on the programs that have no later one. A wrong
// answer is shrunk and blamed on one feature, and from then on `trust` keeps that fault out.
#include "calc/course/grade/marks/marks.hpp"

#include <map>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/stable_partition.hpp>

#include "calc/course/grade/diagnosis.hpp"
#include "calc/course/grade/marks/blame.hpp"
#include "calc/course/grade/marks/trust.hpp"
#include "calc/course/grade/search.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/course/programs/suite.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// A point needs this many right answers, or else all that the grading could ask for.
constexpr std::size_t enough_evidence = 8;
constexpr std::string_view nothing_to_ask = "cannot be tested without what the file lacks";

bool is_sound(const term& t) { return !has_any(features_in(t), kinds_of_error()); }

class marker {
public:
    marker(const examinee& ask, const grading& how)
        : exam_(ask, how.timeout),
          how_(how),
          vary_(how.stage, how.seed),
          suite_(grading_suite(how, vary_)),
          trust_(exam_, how_) {
        for (const feature each : features_to_mark(how)) marks_[each] = {each, true};
    }

    marks_report run() {
        if (marks_.empty()) return {};
        for (const auto& [which, unused] : marks_) check_constructors(which);
        judge(std::nullopt);
        for (const auto& [which, unused] : marks_) {
            if (kinds_of_error().contains(which)) {
                check_evidence(which);
            } else if (!trust_.faulty().contains(which)) {
                judge(which);
            }
        }
        if (const auto& leftover = exam_.leftover()) charge(*leftover, marks_.begin()->first);
        marks_report report{exam_.asked()};
        for (auto& [which, each] : marks_) report.features.push_back(std::move(each));
        return report;
    }

private:
    struct evidence {
        std::size_t possible = 0, given = 0;
        std::set<std::string> answers;
    };

    void lose(feature which, std::string reason) {
        if (marks_.at(which).ok) marks_[which] = {which, false, std::nullopt, std::move(reason)};
        trust_.avoid(which);
    }

    // With no Constant there is no value to start from, so no feature can show that it works.
    void check_constructors(feature which) {
        if (ranges::contains(how_.lacks, "Constant")) lose(which, "has no Constant");
        for (const std::string_view each : constructors_of(which)) {
            if (ranges::contains(how_.lacks, each)) lose(which, "has no " + std::string(each));
        }
    }

    // Those whose last form is this one. The closed ones with a type come first.
    std::vector<term> programs_for(std::optional<feature> form) {
        std::vector<term> programs;
        const auto add = [&](const term& t) {
            if (last_form_in(t) == form && expected_answer(how_, t)) programs.push_back(t);
        };
        for (const term& t : suite_) add(t);
        if (!form) return programs;
        feature_set unwanted = trust_.faulty();
        for (const feature each : features_of_stage(4)) {
            if (each > *form || how_.without.contains(each)) unwanted.insert(each);
        }
        if (form == feature::conditional) unwanted.erase(feature::iszero);
        const int stage = stage_with(*form);
        for (const term& t : chosen_programs(stage)) add(rewritten_without(unwanted, t));
        for (const term& t : generated_programs(stage, 250, vary_))
            add(rewritten_without(unwanted, t));
        ranges::stable_partition(programs, is_sound);
        return programs;
    }

    // With no form, it judges constants and variables, which the first feature pays for.
    void judge(std::optional<feature> form) {
        const std::vector<term> programs = programs_for(form);
        if (form == feature::conditional && trust_.faulty().contains(feature::iszero))
            trust_.admit_right_tests(programs);
        if (form == feature::letrec && trust_.faulty().contains(feature::functions))
            trust_.admit_right_calls(programs);

        const feature payer = form.value_or(marks_.begin()->first);
        while (!form || !trust_.faulty().contains(*form)) {
            std::optional<counterexample> found = next_fault(programs, form);
            if (!found) break;
            const bool is_constant = found->program.as<Constant>() != nullptr;
            if (is_constant) trust_.avoid_wrong_constants(suite_);
            charge(*found, payer);
            if (trust_.is_usable(found->program)) break;
        }
        if (form) count_values(programs, *form);
        if (form && programs.empty()) lose(*form, std::string(nothing_to_ask));
        if (form) check_evidence(*form);
        count_errors(programs);
    }

    // Shrinking brings in no error that was not there, since that might show another fault.
    std::optional<counterexample> next_fault(std::span<const term> programs,
                                             std::optional<feature> form) {
        for (const bool may_have_errors : {false, true}) {
            const answer_key key = [&](const term& t) {
                const bool is_fair = last_form_in(t) <= form && (may_have_errors || is_sound(t)) &&
                                     trust_.is_usable(t);
                return is_fair ? expected_answer(how_, t) : std::nullopt;
            };
            if (auto found = smallest_counterexample(exam_, programs, key, vary_)) {
                found->fits = mistake_in(*found, form);
                return found;
            }
        }
        return std::nullopt;
    }

    // A fault that has not been found yet would spoil the fit, so it is tried on fewer programs
    // too.
    const mistake* mistake_in(const counterexample& found, std::optional<feature> form) {
        const auto fit = [&](const program_filter& is_in_scope) {
            return mistake_that_fits(found, exam_, how_, suite_, [&](const term& t) {
                return is_in_scope(t) && is_allowed(how_, t) && trust_.is_usable(t);
            });
        };
        const mistake* fits = fit([](const term& /*t*/) { return true; });
        if (fits == nullptr) fits = fit([&](const term& t) { return last_form_in(t) <= form; });
        if (fits == nullptr && is_sound(found.program))
            fits = fit([&](const term& t) { return last_form_in(t) <= form && is_sound(t); });
        // Refusing a free variable in a branch looks like running the branch. A lambda tells.
        const bool refuses_early = fits != nullptr && fits->which == mistake_kind::eager_if &&
                                   trust_.are_right(terms_in("lambda x -> x", how_.stage)) &&
                                   !trust_.are_right(terms_in("lambda x -> y", how_.stage));
        return refuses_early ? nullptr : fits;
    }

    // A feature keeps its first counterexample.
    void charge(const counterexample& found, feature otherwise) {
        feature which = feature_to_blame(found).value_or(otherwise);
        if (!marks_.contains(which)) which = otherwise;
        if (marks_.at(which).ok) marks_[which] = {which, false, found};
        if (found.fits != nullptr) trust_.avoid(*found.fits);
        if (found.fits == nullptr || kinds_of_error().contains(which)) trust_.avoid(which);
    }

    void count_evidence(feature which, const term& t, const std::string& answer) {
        evidence& so_far = evidence_[which];
        ++so_far.possible;
        if (is_enough(which) || !trust_.is_usable(t)) return;
        ++so_far.given;
        so_far.answers.insert(answer);
    }

    // The same value every time could be a guess.
    bool is_enough(feature which) {
        const evidence& so_far = evidence_[which];
        return so_far.given >= enough_evidence &&
               (so_far.answers.size() > 1 || kinds_of_error().contains(which));
    }

    void count_values(std::span<const term> programs, feature form) {
        for (const term& t : programs) {
            if (feature_of(t) != form) continue;
            const std::string answer = expected_answer(how_, t).value();
            if (answer != "error") count_evidence(form, t, answer);
        }
    }

    void count_errors(std::span<const term> programs) {
        for (const term& t : programs) {
            if (is_enough(feature::type_errors) && is_enough(feature::unbound_variables)) return;
            if (expected_answer(how_, t) != "error") continue;
            for (const feature each : features_in(t)) {
                if (kinds_of_error().contains(each)) count_evidence(each, t, "error");
            }
        }
    }

    void check_evidence(feature which) {
        if (!marks_.at(which).ok) return;
        const bool is_shown = is_enough(which) ||
                              evidence_[which].given == evidence_[which].possible ||
                              (which == feature::conditional && follows_its_own_tests());
        if (exam_.ran_out_of_time()) {
            lose(which, "not judged in time");
        } else if (kinds_of_error().contains(which) && evidence_[which].possible == 0) {
            lose(which, std::string(nothing_to_ask));
        } else if (!is_shown) {
            lose(which, "cannot be tested until the other faults are fixed");
        }
    }

    // No use of `iszero` is right if it gives numbers or the opposite answer, but `if` may be.
    bool follows_its_own_tests() {
        const std::vector<term> tests = terms_in("iszero 0;; iszero 1", 2);
        const answer_key opposite = [&](const term& t) { return t == tests[0] ? "false" : "true"; };
        const mistake_kind seeming = exam_.first_wrong(tests, opposite)
                                         ? mistake_kind::none
                                         : mistake_kind::swapped_branches;
        const std::vector<term> choices = terms_in(
            "if iszero 0 then 1 else 2;; if iszero 1 then 1 else 2;; if iszero 0 then 7 else 0;;"
            "if iszero 1 then 0 else 7;; if iszero 0 then if iszero 1 then 3 else 4 else 5",
            2);
        return !exam_.first_wrong(
            choices, [&](const term& t) { return answer_under({.makes = seeming}, t); });
    }

    examination exam_;
    grading how_;
    variations vary_;
    std::vector<term> suite_;
    trust trust_;
    std::map<feature, feature_mark> marks_;
    std::map<feature, evidence> evidence_;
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
