// calc trace --html: the file and its data. tests/web/ tries the page itself.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "calc/engine/letrec/table.hpp"
#include "calc/language/term/fields.hpp"
#include "calc/language/term/stages.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/skip.hpp"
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

    // The arms that the page has, by their form.
    std::map<std::string, json> arms() const {
        std::map<std::string, json> found;
        const json all = data();
        for (const json& piece : all["pieces"]) {
            if (!piece.is_object()) continue;
            found[piece["form"]] = piece;
            if (piece.contains("rewrittenFrom")) found["Letrec"] = piece["rewrittenFrom"];
        }
        return found;
    }

    std::string last_text(std::size_t run) const {
        const json all = data();
        return all["pieces"][all["runs"][run]["moments"].back()[1].get<std::size_t>()];
    }
};

written page_for(const std::string& text, const std::string& letrec = "recursive-closure",
                 const std::string& option = "--assignment=list") {
    const temporary_folder folder;
    return {run_calc(
                {"trace", "--html", folder.path("p.html"), "--letrec", letrec, option, "-e", text}),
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

bool has_plain_file(const detail::strategy& each) {
    std::string name(each.name);
    std::replace(name.begin(), name.end(), '-', '_');
    return &each == &detail::strategies().front() ||
           std::filesystem::exists(CALC_SOURCE_ROOT "/calc/strategies/" + name + ".hpp");
}

TEST_CASE("every form but / has its arm under every strategy", "[views][stepper]") {
    const std::string without_cells =
        "let r = ref (1 * 2 + 3 / 4, true) in letrec f n = if iszero n then () else f 0 in "
        "letrec a x = b x and b x = x div 1 < x mod 2 in f 1; a (fst (1, 2)); r := snd !r";
    const std::string cells =
        "let x = 1 in let y alias x in let h z = z in change y to 2 then applyalias h x";
    const std::string assignment = GENERATE("--assignment=list", "--assignment=function");
    for (const auto& each : detail::strategies()) {
        if (!each.steps_through_terms) continue;
        if (!each.has_assignment && assignment != "--assignment=list") continue;
        CAPTURE(each.name, assignment);
        if (!has_plain_file(each)) {
            report_skip("there is no plain file for the strategy " + std::string(each.name));
            continue;
        }
        std::string program = without_cells;
        if (each.has_variables) program.append("; ").append(cells);
        const written page = page_for(program, std::string(each.name), assignment);
        REQUIRE(page.ended.exit_code == 0);

        std::set<std::string> missing;
        using forms =
            boost::mp11::mp_transform<std::type_identity, detail::full_term::constructors>;
        boost::mp11::mp_for_each<forms>([&]<class form>(std::type_identity<form> /*each*/) {
            // A form that a student adds to the engine after these has no plain arm.
            if (detail::place_of<form> <= detail::place_of<detail::Applyalias<detail::full_term>>)
                missing.emplace(detail::constructor_name<form>());
        });
        // Substitution comes to a variable only if it is unbound.
        auto arms = page.arms();
        arms.merge(page_for("x", std::string(each.name), assignment).arms());
        for (const auto& [form, arm] : arms) {
            if (arm["text"].get<std::string>().starts_with("[&](const " + form + "&"))
                missing.erase(form);
        }
        std::set<std::string> expected{"Division"};
        if (!each.has_variables) expected.insert({"Change", "Alias", "Applyalias"});
        // Only the stages have an arm for `and`. Other files show their Letrec arm for it.
        if (&each != &detail::strategies().front() || assignment != "--assignment=list") {
            expected.insert("Letrec_And");
            const json arm =
                page_for("letrec a x = x and b x = x in 1", std::string(each.name), assignment)
                    .arms()
                    .at("Letrec");
            CHECK(arm["note"].get<std::string>().find("`and`") != std::string::npos);
        }
        CHECK(missing == expected);
    }
}

TEST_CASE("an arm comes from the file of its stage or strategy", "[views][stepper]") {
    const auto file = [](const std::string& body, const std::string& letrec,
                         const std::string& option) {
        return page_for("let x = 1 in " + body, letrec, option).arms().at("Let")["file"];
    };
    const std::string usual = "recursive-closure";
    CHECK(file("x", "cyclic", "--stage=1") == "calc/stages/arithmetic.hpp");
    CHECK(file("x", usual, "--stage=3") == "calc/stages/functions.hpp");
    CHECK(file("x", usual, "--stage=7") == "calc/stages/recursion.hpp");
    CHECK(file("ref x", usual, "--stage=7") == "calc/stages/boxes.hpp");
    CHECK(file("change x to 2 then x", usual, "--stage=7") == "calc/stages/variables.hpp");
    CHECK(file("x", usual, "--assignment=function") == "calc/stages/function_assignments.hpp");
    CHECK(file("ref x", "y-combinator", "--stage=7") == "calc/strategies/y_combinator.hpp");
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
