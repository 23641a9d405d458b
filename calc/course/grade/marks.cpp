#include "calc/course/grade/marks.hpp"

namespace calc::detail {

marks_report mark(const examinee& ask, const grading& how) {
    const grade_report whole = grade(ask, how);
    marks_report report{whole.programs};
    for (const feature each : features_of_stage(how.stage)) {
        if (!how.without.contains(each))
            report.features.push_back({each, !whole.found, whole.found});
    }
    return report;
}

}  // namespace calc::detail
