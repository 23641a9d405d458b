#include "calc/course/grade/catch_check.hpp"

#include <fmt/format.h>

#include "calc/language/syntax/cpp/print_cpp.hpp"

namespace calc::detail {
namespace {

std::string check_that(const std::string& call, const std::string& expected, int stage) {
    if (expected == "error") return fmt::format("CHECK_THROWS({});", call);
    if (expected == "<closure>") return fmt::format("CHECK(is<Closure>({}));", call);
    if (stage == 1) return fmt::format("CHECK({} == {});", call, expected);
    const bool is_bool = expected == "true" || expected == "false";
    return fmt::format("CHECK({} == {}{{{}}});", call, is_bool ? "Bool" : "Int", expected);
}

}  // namespace

std::string check_to_paste(const grade_report& report, int stage, const abilities& has,
                           std::string_view tests) {
    if (!report.found || report.found->needs_earlier_programs) return "";
    const std::string call = fmt::format("eval({}{})", print_cpp(report.found->program),
                                         has.takes_assignment ? ", {}" : "");
    return fmt::format("\nTo keep it as a test, paste this into a TEST_CASE in {}:\n\n    {}\n",
                       tests, check_that(call, report.found->expected, stage));
}

}  // namespace calc::detail
