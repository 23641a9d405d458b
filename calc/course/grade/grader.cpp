#include "calc/course/grade/grader.hpp"

#include "calc/course/grade/diagnosis.hpp"
#include "calc/course/grade/examination.hpp"
#include "calc/course/grade/nodes.hpp"
#include "calc/course/grade/shrink.hpp"
#include "calc/course/grade/suite.hpp"

namespace calc::detail {
namespace {

// A hang costs a second or two, so shrinking stops after this many.
constexpr int most_hangs = 7;
// No program is more than three nodes smaller than this, bar those that have all been tried.
constexpr std::size_t small_enough = 7;

class grader {
public:
    grader(const examinee& ask, const grading& how)
        : exam_(ask, how.timeout),
          how_(how),
          vary_(how.stage, how.seed),
          suite_(grading_suite(how.stage, vary_)) {}

    grade_report run() {
        const program_filter any = [](const full_term& /*t*/) { return true; };
        grade_report report;
        auto smallest = smallest_wrong();
        if (smallest && !exam_.confirms(*smallest, ours(*smallest).value()))
            smallest = smallest_wrong();
        report.ran_out_of_time = exam_.ran_out_of_time();
        if (smallest) {
            report.found = {*smallest, ours(*smallest).value(), exam_.reply_to(*smallest)};
            report.found->fits = mistake_that_fits(*report.found, exam_, how_, suite_, any);
            reply& actual = report.found->actual;
            if (actual.ended_the_process && actual.answer == "error") actual.answer = "crash";
        } else if (exam_.leftover()) {
            report.found = exam_.leftover();
        } else if (how_.stage >= 4) {
            report.behaves_like = strategies_that_fit(exam_, how_, suite_, any);
        }
        report.programs = exam_.asked();
        return report;
    }

private:
    model_rules rules(slip makes) const { return {how_.exactly.value_or(tying::closure), makes}; }

    std::optional<std::string> ours(const full_term& t) const {
        if (!how_.exactly && !binds_only_lambdas(t)) return std::nullopt;
        return answer_under(rules(slip::none), t);
    }

    std::optional<std::size_t> first_wrong(std::span<const full_term> programs) {
        if (exam_.hangs() >= most_hangs) return std::nullopt;
        return exam_.first_wrong(programs, [&](const full_term& t) { return ours(t); });
    }

    // Shrinking can get stuck, so while the result is large it starts again from other programs.
    std::optional<full_term> smallest_wrong() {
        const first_showing first = [&](std::span<const full_term> programs) {
            const auto place = first_wrong(programs);
            return place ? std::optional(programs[*place]) : std::nullopt;
        };
        const auto is_done = [&](const full_term& t) { return size_of(t) <= small_enough; };
        std::optional<full_term> best;
        std::span<const full_term> rest = suite_;
        for (int starts = 0; starts < 3 && !(best && is_done(*best)); ++starts) {
            const auto place = first_wrong(rest);
            if (!place) break;
            const full_term t = shrink(rest[*place], first, vary_, 0);
            if (!best || size_of(t) < size_of(*best)) best = t;
            rest = rest.subspan(*place + 1);
        }
        if (!best || is_done(*best) || exam_.hangs() > 0) return best;
        return shrink(*best, first, vary_, 2);
    }

    examination exam_;
    grading how_;
    variations vary_;
    std::vector<full_term> suite_;
};

}  // namespace

grade_report grade(const examinee& ask, const grading& how) { return grader(ask, how).run(); }

}  // namespace calc::detail
