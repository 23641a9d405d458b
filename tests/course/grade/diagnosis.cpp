// An evaluator is said to behave like a strategy only if it does.
#include "calc/course/grade/grader.hpp"
#include "tests/catch.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

using namespace detail;

// The notes' evaluator in Python, with other lines at the start of its Letrec arm.
grade_report grade_with_letrec(const std::string& lines, const grading& how = {}) {
    std::string code = contents_of(CALC_SOURCE_ROOT "/notes/examples/evaluator.py");
    const std::string arm = "case \"Letrec\", var, t1, t2:\n";
    code.insert(code.find(arm) + arm.size(), "            " + lines + "\n");
    const std::string lookup = "return g[var]";
    code.replace(code.find(lookup), lookup.size(),
                 "return g[var][0] if type(g[var]) is list else g[var]");
    return grade(examinee_for(evaluator_run_by({"python3", "-c", code})), how);
}

TEST_CASE("a placeholder in the box is like no strategy", "[grade]") {
    const grade_report report = grade_with_letrec(
        "box = [0]; g = g | {var: box}; box[0] = evaluate(t1, g); return evaluate(t2, g)");
    CHECK(!report.found);
    CHECK(!report.ran_out_of_time);
    CHECK(report.behaves_like.empty());
}

TEST_CASE("a Letrec whose body sees savedg is not like recursive-closure", "[grade]") {
    const std::string lines =
        "x, body, savedg = expect(tuple, evaluate(t1, g)); knot = dict(savedg); "
        "f = knot[var] = x, body, knot; return evaluate(t2, savedg | {var: f})";
    const grade_report report = grade_with_letrec(lines);
    CHECK(!report.found);
    CHECK(report.behaves_like.empty());
    CHECK(grade_with_letrec(lines, {.exactly = letrec_semantics::closure}).found);
}

}  // namespace
}  // namespace calc::tests
