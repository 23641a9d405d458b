#include "calc/course/grade/submission.hpp"

#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/grade/marks/marks.hpp"

namespace calc::detail {

grading grading_for(const request& asked, int stage) {
    grading how{.stage = stage, .seed = asked.seed};
    if (asked.timeout) how.timeout = seconds(*asked.timeout);
    for (const std::string& each : asked.without) how.without.insert(feature_named(each));
    if (asked.letrec.empty()) return how;
    how.exactly = semantics_of(asked.letrec[0]);
    if (!how.exactly)
        throw std::invalid_argument("the grader has no model of the strategy " + asked.letrec[0]);
    if (stage < 4) throw std::invalid_argument("--letrec needs stage 4");
    if (!features_to_mark(how).contains(feature::letrec))
        throw std::invalid_argument("--letrec needs the letrec that --without leaves out");
    return how;
}

evaluator evaluator_for(const request& asked, const std::string& path) {
    return asked.evaluator.empty() ? evaluator_in_file(path)
                                   : evaluator_run_by(asked.evaluator, asked.to);
}

std::string_view kind_of_refusal(const file_error& reason) {
    return dynamic_cast<const setup_error*>(&reason) != nullptr ? "setup" : "submission";
}

}  // namespace calc::detail
