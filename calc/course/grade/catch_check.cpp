#include "calc/course/grade/catch_check.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/cpp/print_cpp.hpp"

namespace calc::detail {
namespace {

// Whether some `eval(...)` outside a comment has a second argument. Substitution's has none.
bool takes_an_assignment(std::string_view source) {
    std::string code;
    for (const std::string_view line : split(source, '\n')) code += line.substr(0, line.find("//"));
    std::erase(code, ' ');
    constexpr std::string_view call = "eval(";
    for (auto at = code.find(call); at != std::string::npos; at = code.find(call, at + 1)) {
        int depth = 1;
        for (std::size_t next = at + call.size(); depth > 0 && next < code.size(); ++next) {
            const char c = code[next];
            if (c == ',' && depth == 1) return true;
            if (c == '(' || c == '{') ++depth;
            if (c == ')' || c == '}') --depth;
        }
    }
    return false;
}

std::string check_that(const std::string& call, const std::string& expected, int stage) {
    if (expected == "error") return fmt::format("CHECK_THROWS({});", call);
    if (expected == "<closure>") return fmt::format("CHECK(is<Closure>({}));", call);
    if (stage == 1) return fmt::format("CHECK({} == {});", call, expected);
    const bool is_bool = expected == "true" || expected == "false";
    return fmt::format("CHECK({} == {}{{{}}});", call, is_bool ? "Bool" : "Int", expected);
}

}  // namespace

std::string check_to_paste(const grade_report& report, int stage, std::string_view code,
                           std::string_view tests) {
    if (!report.found || report.found->needs_earlier_programs) return "";
    const std::string call = fmt::format("eval({}{})", print_cpp(report.found->program),
                                         takes_an_assignment(code) ? ", {}" : "");
    return fmt::format("\nTo keep it as a test, paste this into a TEST_CASE in {}:\n\n    {}\n",
                       tests, check_that(call, report.found->expected, stage));
}

}  // namespace calc::detail
