// calc trace --html: the file and its data. tests/web/ tries the page itself.
#include <nlohmann/json.hpp>

#include "calc/engine/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

using nlohmann::json;

const std::string factorial_of_5 = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 5";

struct written {
    command_result ended;
    std::string html;

    // A browser ends the data at the first "</script", and so does this.
    json data() const {
        const std::size_t begin = html.find('{', html.find("application/json"));
        return json::parse(html.substr(begin, html.find("</script", begin) - begin));
    }

    std::string last_text(std::size_t run) const {
        const json all = data();
        return all["pieces"][all["runs"][run]["moments"].back()[1].get<std::size_t>()];
    }
};

written page_for(const std::string& text, const std::string& letrec = "recursive-closure") {
    const temporary_folder folder;
    return {run_calc({"trace", "--html", folder.path("p.html"), "--letrec", letrec, "-e", text}),
            folder.read("p.html")};
}

TEST_CASE("a page ends with the answer under each strategy that has steps", "[views][stepper]") {
    for (const auto& each : detail::strategies()) {
        CAPTURE(each.name);
        const std::string name(each.name);
        const std::string text = "letrec f n = if iszero n then 7 else f 0 in f 1";
        if (each.steps_through_terms) {
            const written page = page_for(text, name);
            CHECK(page.ended.exit_code == 0);
            CHECK(page.last_text(0) == "7");
        } else {
            CHECK(run_calc({"trace", "--html", "-", "--letrec", name, "-e", text}).exit_code == 2);
        }
    }
}

TEST_CASE("a page is written after an error, with the error's exit code", "[views][stepper]") {
    const written page = page_for("1 + 1 / 0");
    CHECK(page.ended.exit_code == 1);
    CHECK(page.last_text(0).find("zero") != std::string::npos);
    CHECK(page.ended.err.find(page.last_text(0)) != std::string::npos);
}

TEST_CASE("one strategy may fail beside another", "[views][stepper]") {
    const written page = page_for(factorial_of_5, "naive,cyclic");
    CHECK(page.ended.exit_code == 0);
    CHECK(page.last_text(0).find("`f`") != std::string::npos);
    CHECK(page.last_text(1) == "120");
}

TEST_CASE("two runs of 5,000 steps stay under 5 MB", "[views][stepper]") {
    const std::string text =
        GENERATE("letrec f n = n + f (n + 1) in f 0",
                 "letrec f l n = f ((lambda x -> x + n), (ref n, l)) (n * 3) in f () 1");
    const written page = page_for(text, GENERATE("cyclic,y-combinator", "reevaluate,substitution"));
    CHECK(page.ended.exit_code == 3);
    CHECK(page.last_text(1).find("5,000") != std::string::npos);
    CHECK(page.html.size() < 5'000'000);
}

TEST_CASE("program text cannot end the page's data", "[views][stepper]") {
    const std::string text = "(* </script> <!-- \u2028 \\ \" \t é /* page.js */ *) 1";
    const written page = page_for(text);
    CHECK(page.data()["source"] == text);
    CHECK(page.html.find("<!--") == std::string::npos);
    CHECK(page.html.find("\u2028") == std::string::npos);
}

TEST_CASE("--html refuses what it cannot do", "[views][stepper]") {
    const temporary_folder folder;
    const auto code = [](const std::string& path, const std::string& option) {
        return run_calc({"trace", "--html", path, option, "-e", "1"}).exit_code;
    };
    CHECK(code(folder.path("p.html"), "--letrec=naive,cyclic,backpatch") == 2);
    CHECK(code(folder.path("p.html"), "--calls") == 2);
    CHECK(code(folder.path("missing/p.html"), "--json") == 2);
    CHECK(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace calc::tests
