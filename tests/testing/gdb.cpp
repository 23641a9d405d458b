// calc/testing/gdb.py, tried in gdb on a student's copy of a plain file.
#include <regex>

#include "calc/base/system/io/process.hpp"
#include "tests/catch.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// It prints each value under the name that gdb is asked for.
constexpr auto debugged_main = R"(#include <iostream>
#include "mine.hpp"
using namespace mine;
enum class Mood { Calm, Wild };
struct Unit {};
struct Odd { Mood mood; std::string text; list<double> reals; std::function<int(name)> f; };
struct Unrelated { int n; };
#define SHOW(x) std::cout << #x " = " << x << std::endl
int main() {
    const Addition addition{Constant{-1}, Variable{"far"}};
    const shared<term> tree = Let{'x', Constant{2}, addition};
    const auto& [left, right] = addition;
    const auto knot = eval(Letrec{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}}, {});
    const assignment& g = as<Closure>(knot).savedg;
    const auto binding = *g.begin();
    const Unit unit;
    const sum<Unit, Odd> odd = Odd{Mood::Wild, "a\"\n\1", {-2, 0.1, 1e5, 1e-7, 1234.5}, {}};
    const Unrelated unrelated{7};
    term deep = Constant{0};
    for (int i = 0; i < 10000; ++i) deep = Iszero{deep};
    SHOW(addition), SHOW(tree), SHOW(right), SHOW(knot), SHOW(g), SHOW(binding), SHOW(odd);
    mine::operator<<(std::cout << "unit = ", unit) << std::endl;
    try { eval(addition, {}); }
    catch (const std::exception&) { return 0; }
})";

std::string said_by_gdb(const temporary_folder& folder, const std::string& commands) {
    const std::string source = "source " CALC_SOURCE_ROOT "/calc/testing/gdb.py\n";
    return detail::run_process({.words = {"gdb", "-q", "-nx", "-iex", "set prompt", "-iex",
                                          "set width 0", folder.path("main")},
                                .input = source + source + commands,
                                .merges_streams = true})
        .out;
}

// The first group of every match, each followed by a space.
std::string found_in_gdb(const std::string& text, const std::regex& pattern) {
    std::string all;
    for (std::sregex_iterator each(text.begin(), text.end(), pattern), end; each != end; ++each)
        all += each->str(1) + ' ';
    return all;
}

TEST_CASE("gdb prints as << does, and shows only the student's code", "[testing][compiles]") {
    if (!detail::run_process({.words = {"sh", "-c", "command -v gdb"}}).succeeded())
        return report_skip("there is no gdb");
    const temporary_folder folder;
    folder.write("mine.hpp",
                 std::regex_replace(contents_of(CALC_SOURCE_ROOT "/calc/strategies/backpatch.hpp"),
                                    std::regex("namespace calc::backpatch \\{"),
                                    "namespace mine { namespace helpers = calc::helpers;"));
    const auto compiled = detail::run_process(
        {.words = {"c++", "-std=c++20", "-g", "-I", CALC_SOURCE_ROOT,
                   folder.write("main.cpp", debugged_main), "-o", folder.path("main")}});
    INFO(compiled.err);
    REQUIRE(compiled.succeeded());

    const std::string expected = detail::run_process({.words = {folder.path("main")}}).out;
    REQUIRE_THAT(expected, contains("<cycle>"));
    const std::string prints = std::regex_replace(expected, std::regex("(\\w+) = .*"),
                                                  "echo $1 =\\040\noutput $1\necho \\n");
    const std::string printed = said_by_gdb(
        folder, "break main\nbreak main.cpp:23\nrun > /dev/null\ninfo locals\ncontinue\n" + prints +
                    "print unrelated\nprint deep\n");
    CHECK_THAT(printed, contains(expected) && contains("$1 = {n = 7}\n") && !contains("Python"));
    CHECK(std::regex_search(printed, std::regex("\\$2 = Iszero \\(Iszero .{150,200}\\.\\.\\.\n")));

    std::string commands = "break main.cpp:23\nrun > /dev/null\n";
    for (int i = 0; i < 40; ++i) commands += "step\n";
    const std::string stepped = said_by_gdb(folder, commands);
    CHECK_THAT(found_in_gdb(stepped, std::regex("(?:mine::)?(\\S+) \\(.*\\) at ")),
               starts_with("main eval eval[Addition] eval eval[Constant] eval eval[Addition] "
                           "eval eval[Variable] "));
    CHECK_THAT(stepped, contains("catch (const std::exception&)") && contains("exited normally"));
    CHECK_THAT(stepped, !contains("helpers") && !contains("/include/") && !contains("Python"));

    const std::string traced = said_by_gdb(
        folder, "break main.cpp:23\nrun > /dev/null\ncatch throw\ncontinue\nbacktrace\nup\n");
    CHECK(found_in_gdb(traced, std::regex("#\\d+ +(?:mine::)?(\\S+)")) ==
          "eval[Variable] eval eval[Addition] eval main eval[Variable] ");
}

}  // namespace
}  // namespace calc::tests
