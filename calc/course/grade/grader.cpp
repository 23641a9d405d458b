#include "calc/course/grade/grader.hpp"

#include "calc/course/grade/diagnosis.hpp"
#include "calc/course/grade/search.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/course/programs/suite.hpp"

namespace calc::detail {
namespace {

answer_key key_for(const grading& how) {
    return [&how](const full_term& t) { return expected_answer(how, t); };
}

// Any other mistake is a fault in evaluating, even if it takes an error to show it.
bool is_about_errors(const mistake* made) {
    return made == nullptr || made->which == mistake_kind::unbound_is_zero ||
           made->which == mistake_kind::numbers_as_booleans;
}

class grader {
public:
    grader(const examinee& ask, const grading& how)
        : exam_(ask, how.timeout),
          how_(how),
          vary_(how.stage, how.seed),
          suite_(grading_suite(how, vary_)) {}

    grade_report run() {
        const program_filter allows = [&](const full_term& t) { return is_allowed(how_, t); };
        grade_report report;
        auto found = smallest_counterexample(exam_, suite_, key_for(how_), vary_);
        report.ran_out_of_time = exam_.ran_out_of_time();
        if (found) {
            found->fits = mistake_that_fits(*found, exam_, how_, suite_, allows);
            report.found = found;
            if (is_about_errors(found->fits) && !found->actual.is<hung>())
                report.passes_without = features_behind_all_faults(found->program);
        } else if (exam_.leftover()) {
            report.found = exam_.leftover();
        } else if (how_.stage >= 4) {
            report.behaves_like = strategies_that_fit(exam_, how_, suite_, allows);
            report.ran_out_of_time = exam_.ran_out_of_time();
        }
        report.programs = exam_.asked();
        report.is_slow = exam_.is_slow();
        return report;
    }

private:
    // Leaves out one feature for each wrong program, until none is wrong or none is to blame.
    feature_set features_behind_all_faults(full_term wrong) {
        feature_set left_out;
        const answer_key rest = [&](const full_term& t) {
            return has_any(features_in(t), left_out) ? std::nullopt : expected_answer(how_, t);
        };
        while (const auto cause = feature_behind(wrong)) {
            left_out.insert(*cause);
            const auto next = smallest_counterexample(exam_, suite_, rest, vary_);
            if (!next) return passes_without(left_out) ? left_out : feature_set{};
            wrong = next->program;
        }
        return {};
    }

    std::optional<feature> feature_behind(const full_term& wrong) {
        const feature_set features = features_in(wrong);
        for (const feature each : features) {
            if (!kinds_of_error().contains(each) && is_missing(each)) return each;
        }
        for (const feature each : {feature::unbound_variables, feature::type_errors}) {
            if (features.contains(each)) return each;
        }
        return std::nullopt;
    }

    // Whether the first few programs of this form that have a value are all refused.
    bool is_missing(feature form) {
        std::vector<full_term> uses;
        for (const full_term& t : suite_) {
            if (uses.size() == 8) break;
            if (feature_of(t) == form && expected_answer(how_, t).value_or("error") != "error")
                uses.push_back(t);
        }
        const answer_key refusal = [](const full_term& /*t*/) { return "error"; };
        return !uses.empty() && !exam_.first_wrong(uses, refusal);
    }

    // It is asked just what a grading with these left out would ask.
    bool passes_without(const feature_set& left_out) {
        grading other = how_;
        other.without.insert(left_out.begin(), left_out.end());
        variations vary(other.stage, other.seed);
        return !exam_.first_wrong(grading_suite(other, vary), key_for(other)) &&
               !exam_.ran_out_of_time() && !exam_.leftover();
    }

    examination exam_;
    grading how_;
    variations vary_;
    std::vector<full_term> suite_;
};

}  // namespace

grade_report grade(const examinee& ask, const grading& how) { return grader(ask, how).run(); }

}  // namespace calc::detail
