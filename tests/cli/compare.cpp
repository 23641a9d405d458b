// calc compare and calc strategies.
#include <nlohmann/json.hpp>
#include <sstream>

#include "calc/core/text.hpp"
#include "tests/letrec/suite.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

using nlohmann::json;

std::string printed(const std::vector<std::string>& arguments) {
    const auto ended = run_calc(arguments);
    CAPTURE(ended.err);
    REQUIRE(ended.exit_code == 0);
    return ended.out;
}

std::vector<std::string> lines_of(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) lines.push_back(line);
    return lines;
}

std::string table_for(const std::string& text) { return printed({"compare", "-e", text}); }

std::vector<json> rows_for(const std::string& text, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"compare", "--json", "-e", text});
    std::vector<json> rows;
    for (const auto& line : lines_of(printed(flags))) rows.push_back(json::parse(line));
    REQUIRE_FALSE(rows.empty());
    return rows;
}

// The paragraph under the table that begins with this outcome.
std::string group_of(const std::string& table, const std::string& heading) {
    const std::size_t start = table.find("\n\n" + heading + "\n");
    REQUIRE(start != std::string::npos);
    return table.substr(start, table.find("\n\n", start + 1) - start);
}

}  // namespace

TEST_CASE("the comparison is aligned and fits 100 columns", "[cli][compare]") {
    const std::string text =
        GENERATE(deep_sum(1000), repeated("9", 300), repeated("é", 300), "letrec x = x in x");
    const auto lines = lines_of(table_for(text));
    for (const auto& line : lines) {
        CAPTURE(line);
        CHECK(detail::display_width(line) <= 100);
    }
    for (std::size_t row = 1; row <= every_strategy().size(); ++row) {
        CHECK(detail::display_width(lines.at(row)) == detail::display_width(lines.at(0)));
    }
}

TEST_CASE("--json has a row for each strategy and assignment", "[cli][compare]") {
    const auto rows = rows_for(countdown(1));
    const auto expected = every_strategy();
    REQUIRE(rows.size() == expected.size());
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const json& row = rows[index];
        CAPTURE(row.dump());
        CHECK(row.at("strategy").get<std::string>() == expected[index].name());
        CHECK(row.at("ok").get<bool>());
        CHECK(row.at("value").get<std::string>() == "0");
        for (const char* key : {"steps", "closures", "seconds"}) CHECK(row.at(key).is_number());
        for (const char* key : {"assignment", "bindings", "peak_bindings"}) {
            CHECK(row.at(key).is_null() == !expected[index].letrec->has_assignment);
        }
    }
}

TEST_CASE("--letrec and --assignment narrow the rows", "[cli][compare]") {
    CHECK(rows_for("1", {"--letrec", "cyclic,naive"}).size() == 4);
    const auto rows = rows_for("1", {"--letrec", "backpatch", "--assignment", "function"});
    REQUIRE(rows.size() == 1);
    CHECK(rows[0].at("strategy").get<std::string>() == "backpatch");
    CHECK(rows[0].at("assignment").get<std::string>() == "function");
    CHECK(run_calc({"compare", "--letrec", "cyclical", "-e", "1"}).exit_code == 2);
}

TEST_CASE("the verdict says when the strategies agree", "[cli][compare]") {
    CHECK_THAT(table_for("6 * 7"), contains("The strategies agree: 42"));
    CHECK_THAT(table_for("letrec f n = f n in f"), contains("The strategies agree"));
}

TEST_CASE("letrec x = x in x has four outcomes, each with its reason", "[cli][compare]") {
    const std::string table = table_for("letrec x = x in x");
    CHECK_THAT(table, contains("disagree: there are 4 outcomes"));
    CHECK_THAT(group_of(table, "error: unbound-variable"),
               contains("cyclic") && contains("without `x`") && !contains("backpatch"));
    CHECK_THAT(group_of(table, "error: limit"), contains("reevaluate") && contains("substitution"));
    CHECK_THAT(group_of(table, "error: uninitialized"), contains("backpatch") && contains("empty"));
    CHECK_THAT(group_of(table, "<closure>"), contains("y-combinator"));
}

TEST_CASE("the budget lets fib 25 finish in every row but naive's", "[cli][compare]") {
    for (const json& row :
         rows_for("letrec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 25")) {
        CAPTURE(row.dump());
        if (row.at("strategy") == "naive") {
            CHECK(row.value("kind", "") == "unbound-variable");
        } else {
            CHECK(row.value("value", "") == "75025");
        }
    }
}

TEST_CASE("a row that runs out of budget says so, and the next one runs", "[cli][compare]") {
    const auto lines = lines_of(printed(
        {"compare", "--letrec", "cyclic,naive", "--assignment", "list", "-e", endless_loop}));
    CHECK_THAT(lines.at(1), starts_with("cyclic") && contains("out of budget"));
    CHECK_THAT(lines.at(2), starts_with("naive") && contains("unbound"));
}

TEST_CASE("naive's error explains the flaw", "[cli][compare]") {
    CHECK_THAT(error_of(countdown(2), {.letrec = "naive"}).hint, contains("original closure"));
    CHECK_THAT(group_of(table_for(countdown(2)), "error: unbound-variable"),
               contains("naive") && contains("unbound variable `f`"));
}

// The steps are Letrec, Lambda, Apply, 1, f and x. The lambda makes a closure, and the lookup of f
// another. The bindings are f, f again in that second closure, and x.
TEST_CASE("the figures are counted exactly", "[cli][compare]") {
    for (const json& row : rows_for("letrec f x = x in f 1", {"--letrec", "recursive-closure"})) {
        CHECK(row.at("steps").get<int>() == 6);
        CHECK(row.at("closures").get<int>() == 2);
        CHECK(row.at("bindings").get<int>() == 3);
        CHECK(row.at("peak_bindings").get<int>() == 3);
    }
}

TEST_CASE("peak live bindings show which strategies hold their cycles", "[cli][compare]") {
    const auto peak = [](const std::string& letrec) {
        const auto rows = rows_for(
            "letrec loop n = if n = 0 then 0 else letrec f x = f x in loop (n - 1) in loop 1000",
            {"--letrec", letrec});
        return rows[0].at("peak_bindings").get<int>();
    };
    CHECK(peak("recursive-closure") < 10);
    CHECK(peak("cyclic") >= 1000);
    CHECK(peak("backpatch") >= 1000);
}

TEST_CASE("calc strategies has a line for each", "[cli][compare]") {
    const auto lines = lines_of(printed({"strategies"}));
    REQUIRE(lines.size() == detail::strategies().size());
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const detail::strategy& each = detail::strategies()[index];
        CHECK_THAT(lines[index],
                   starts_with(std::string(each.name)) && contains(std::string(each.summary)));
    }
}

}  // namespace calc::tests
