// calc compare and calc strategies.
#include <nlohmann/json.hpp>
#include <sstream>

#include "calc/base/core/text.hpp"
#include "tests/engine/letrec/suite.hpp"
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

// The paragraph of the finding that begins with this outcome.
std::string group_of(const std::string& table, const std::string& heading) {
    const std::size_t start = table.find("\n\n" + heading + "\n");
    REQUIRE(start != std::string::npos);
    return table.substr(start, table.find("\n\n", start + 1) - start);
}

}  // namespace

TEST_CASE("the comparison fits 80 columns, with an aligned row for each strategy",
          "[cli][compare]") {
    const std::string text = GENERATE(deep_sum(1000), repeated("9", 300), repeated("é", 300),
                                      "letrec x = x in x", endless_loop);
    const auto lines = lines_of(table_for(text));
    for (const auto& line : lines) {
        CAPTURE(line);
        CHECK(detail::display_width(line) <= 80);
    }
    const auto header = lines.end() - std::ssize(detail::strategies()) - 1;
    CHECK_THAT(*header, starts_with("strategy"));
    for (auto row = header; row != lines.end(); ++row) {
        CHECK(detail::display_width(*row) == detail::display_width(*header));
        CHECK_THAT(*row, !contains("…"));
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
    CHECK_THAT(table_for("6 * 7"), starts_with("The strategies agree: 42"));
    CHECK_THAT(table_for("letrec f n = f n in f"), contains("The strategies agree"));
}

TEST_CASE("letrec x = x in x has three outcomes, each with its reason", "[cli][compare]") {
    // Named, so that a reader's own strategy does not change the groups.
    const std::string eight =
        "recursive-closure,cyclic,naive,reevaluate,backpatch,y-combinator,substitution,compiled";
    const std::string table = printed({"compare", "--letrec", eight, "-e", "letrec x = x in x"});
    CHECK_THAT(table, contains("disagree: there are 3 outcomes"));
    CHECK_THAT(group_of(table, "error: unbound-variable"),
               contains("cyclic") && contains("without `x`") && !contains("backpatch"));
    CHECK_THAT(table,
               contains("reevaluate, substitution ran out of budget, which is no disagreement"));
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
    CHECK(lines.at(0) == "No sound strategy finished.");
    CHECK_THAT(lines.at(lines.size() - 2), starts_with("cyclic") && contains("out of budget"));
    CHECK_THAT(lines.back(), starts_with("naive") && contains("unbound"));
}

TEST_CASE("the message of a row that is out of budget squares with its steps", "[cli][compare]") {
    const json row = rows_for(endless_loop, {"--letrec", "substitution", "--max-steps", "9000"})[0];
    const auto steps = row.at("steps").get<std::uint64_t>();
    CHECK(steps < 9000);
    CHECK_THAT(row.at("message").get<std::string>(),
               contains("it took " + detail::with_commas(steps) + ","));
}

TEST_CASE("earlier effects are run, but neither shown nor counted", "[cli][compare]") {
    const std::string text = "let r = ref 1;; r := 5;; (r := !r + 1; 1 / 0);; !r";
    const auto plain = rows_for("let r = ref 1;; !r");
    const auto rows = rows_for(text);
    for (std::size_t index = 0; index < rows.size(); ++index) {
        CHECK(rows[index].at("value") == "6");
        if (rows[index].at("strategy") == "substitution") continue;  // Its definitions cost more.
        CHECK(rows[index].at("steps") == plain[index].at("steps"));
    }
    CHECK_THAT(printed({"trace", "-e", text}), contains("⇒ 6") && !contains(":="));
    CHECK_THAT(printed({"diagram", "-e", "let x = 1;; change x to 8 then 0;; x"}),
               contains("result: 8"));
    CHECK_THAT(table_for("let x = 1;; change x to 8 then 0;; x"),
               starts_with("The strategies that finished agree: 8") &&
                   contains("substitution cannot run"));
}

TEST_CASE("--plot draws the figures of each size", "[cli][compare]") {
    const std::string sum = "letrec f n = if n = 0 then 0 else n + f (n - 1) in f";
    const auto rows =
        rows_for(sum, {"--plot", "-", "--sizes", "9,0..3", "--letrec", "cyclic,naive"});
    REQUIRE(rows.size() == 5 + 3 + 1);
    CHECK(rows[4].at("size") == 9);
    CHECK(rows[4].at("steps") == rows_for(sum + " 9", {"--letrec", "cyclic"})[0].at("steps"));
    CHECK_THAT(rows.back().at("value").get<std::string>(),
               starts_with("<svg") && contains("<polyline") && contains("naive (fails at 2)"));
    CHECK(run_calc({"compare", "--plot", "-", "-e", "1"}).exit_code == 1);
    for (const char* sizes : {"", "3..1", "1..1000", "x"})
        CHECK(run_calc({"compare", "--plot", "-", "--sizes", sizes, "-e", sum}).exit_code == 2);
}

TEST_CASE("naive's error explains the flaw", "[cli][compare]") {
    CHECK_THAT(error_of(countdown(2), {.letrec = "naive"}).hint, contains("original closure"));
    CHECK_THAT(table_for(countdown(2)), starts_with("The sound strategies agree: 0\n\nnaive") &&
                                            contains("unbound-variable") &&
                                            contains("original closure") && !contains("disagree"));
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
