#include "calc/course/grade/submission.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/grade/marks/marks.hpp"

namespace calc::detail {

grading grading_for(const request& asked, int stage) {
    grading how{.stage = stage, .seed = asked.seed};
    if (asked.timeout) how.timeout = seconds(*asked.timeout);
    for (const std::string& each : asked.without) how.without.insert(feature_named(each));
    if (asked.letrec.empty()) return how;
    how.exactly = tying_of(asked.letrec[0]);
    if (!how.exactly)
        throw std::invalid_argument("the grader has no model of the strategy " + asked.letrec[0]);
    if (stage < 4) throw std::invalid_argument("--letrec needs stage 4");
    if (!features_to_mark(how).contains(feature::letrec))
        throw std::invalid_argument("--letrec needs the letrec that --without leaves out");
    return how;
}

submission::submission(const request& asked, const std::string& path) : command{asked.evaluator} {
    if (!asked.evaluator.empty()) return;
    try {
        source_map sources;
        code = load_source(path, sources).text;
    } catch (const fault& not_text) {
        throw file_error(printable(path) + ": " + not_text.message);
    } catch (const setup_error& not_there) {
        throw file_error(not_there.what());  // Handing in the file is the student's part.
    }
    command = file.emplace(path, code).command();
}

std::string_view kind_of_refusal(const file_error& reason) {
    return dynamic_cast<const setup_error*>(&reason) != nullptr ? "setup" : "submission";
}

}  // namespace calc::detail
