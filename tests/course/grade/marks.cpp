#include "calc/course/grade/marks/marks.hpp"

#include <map>

#include "calc/course/grade/submission.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/course/programs/simple_type.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/language/term/scope.hpp"
#include "calc/language/types/infer.hpp"
#include "tests/catch.hpp"
#include "tests/course/grade/replies.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

using namespace detail;
using evaluator_in_process = std::function<std::string(const full_term&)>;

examinee examining(const evaluator_in_process& answer) {
    return [answer](std::span<const full_term* const> programs, seconds /*time_left*/) {
        std::vector<reply> replies;
        for (const full_term* t : programs) replies.push_back(reply_saying(answer(*t)));
        return replies;
    };
}

evaluator_in_process making(mistake_kind made) {
    return
        [made](const full_term& t) { return answer_under({.makes = made}, t).value_or("error"); };
}

evaluator_in_process refusing(const std::function<bool(const full_term&)>& refuses) {
    return [refuses](const full_term& t) {
        return refuses(t) ? "error" : making(mistake_kind::none)(t);
    };
}

evaluator_in_process refusing(const feature_set& features) {
    return refusing([features](const full_term& t) { return has_any(features_in(t), features); });
}

bool has_no_type(const full_term& t) {
    try {
        infer_program(read_program({"", print_term(t, syntax_kind::calc)}, syntax_kind::calc),
                      [](std::string_view /*name*/, const std::string& /*type*/) {});
        return false;
    } catch (const fault&) {
        return true;
    }
}

// The k-th of the constants 101, 102, 103 stands for the k-th part of `node`.
full_term filled_in(const full_term& pattern, const full_term& node) {
    std::vector<const full_term*> parts;
    for_each_subterm(node, [&](const full_term& part) { parts.push_back(&part); });
    for (std::size_t k = 0; k < parts.size(); ++k) {
        if (pattern == full_term(detail::Constant{101 + static_cast<int>(k)})) return *parts[k];
    }
    return map_subterms(pattern, [&](const full_term& part) { return filled_in(part, node); });
}

full_term misread(const full_term& t, std::string_view constructor, const full_term& pattern) {
    const full_term made =
        map_subterms(t, [&](const full_term& part) { return misread(part, constructor, pattern); });
    return constructor_name(made) == constructor ? filled_in(pattern, made) : made;
}

// It takes each use of a constructor to mean the pattern.
evaluator_in_process misreading(std::string_view constructor, std::string_view pattern,
                                mistake_kind also = mistake_kind::none) {
    return [=, meaning = terms_in(pattern, 4).at(0)](const full_term& t) {
        return making(also)(misread(t, constructor, meaning));
    };
}

// The features that are lost, each with the known mistake if one is named.
std::string lost_by(const evaluator_in_process& answer, const grading& how = {}) {
    std::string lost;
    for (const feature_mark& each : mark(examining(answer), how).features) {
        if (each.ok) continue;
        lost += (lost.empty() ? "" : ", ") + std::string(feature_name(each.which));
        if (each.found) UNSCOPED_INFO(print_term(each.found->program, syntax_kind::calc));
        if (!each.found) lost += " (" + each.reason + ")";
        if (each.found && each.found->fits) lost += ": " + std::string(each.found->fits->name);
    }
    return lost;
}

TEST_CASE("a right evaluator gets every mark, whatever is left out", "[grade][marks]") {
    CHECK(lost_by(making(mistake_kind::none)).empty());
    for (const feature each : features_of_stage(4)) {
        CAPTURE(feature_name(each));
        const auto strict = [&](const full_term& t) {
            if (features_in(t).contains(each)) FAIL(print_term(t, syntax_kind::calc));
            return making(mistake_kind::none)(t);
        };
        CHECK(lost_by(strict, {.without = {each}}).empty());
    }
}

TEST_CASE("each known mistake costs its own feature, and is named", "[grade][marks]") {
    const std::map<mistake_kind, std::string> exceptions{
        {mistake_kind::unbound_is_zero, "unbound-variables"},
        {mistake_kind::numbers_as_booleans, "type-errors"},
        {mistake_kind::call_by_name, "let"}};
    const std::vector<std::string> by_stage{"let", "if", "functions", "letrec"};
    for (const mistake& each : mistakes()) {
        const std::string home = exceptions.contains(each.which) ? exceptions.at(each.which)
                                                                 : by_stage.at(each.stage - 1);
        std::string lost = home + ": " + std::string(each.name);
        // With nothing saved, no function can find itself.
        if (each.which == mistake_kind::empty_savedg)
            lost += ", letrec (cannot be tested until the other faults are fixed)";
        CHECK(lost_by(making(each.which)) == lost);
    }
}

TEST_CASE("a fault with no name costs one feature", "[grade][marks]") {
    CHECK(lost_by(misreading("Multiplication", "101 + 102")) == "multiplication");
    CHECK(lost_by(misreading("Addition", "101 * 102")) == "addition");
    CHECK(lost_by(misreading("Let", "102")) == "let");
    CHECK(lost_by(misreading("Iszero", "iszero (101 + 1)")) == "iszero");
    CHECK(lost_by(misreading("Iszero", "iszero (101 * 0)")) == "iszero");
    CHECK(lost_by(misreading("Iszero", "iszero (if iszero 101 then 1 else 0)")) == "iszero");
    CHECK(lost_by(misreading("If", "102")) == "if");
    CHECK(lost_by(misreading("Apply", "101 0")) == "functions");
    CHECK(lost_by(misreading("Letrec", "102")) == "letrec");
    CHECK(lost_by(refusing({feature::unbound_variables})) == "unbound-variables");
    CHECK(lost_by(refusing({feature::type_errors})) == "type-errors");
}

TEST_CASE("one fault does not hide another", "[grade][marks]") {
    const std::string_view off_by_one = "iszero (101 + 1)";
    CHECK(lost_by(misreading("Iszero", off_by_one, mistake_kind::dynamic_scope)) ==
          "iszero, functions: dynamic scope");
    CHECK(lost_by(misreading("Iszero", off_by_one, mistake_kind::naive)) ==
          "iszero, letrec: naive");
    CHECK(lost_by(misreading("Iszero", off_by_one, mistake_kind::swapped_branches)) ==
          "iszero, if: swapped branches");
    CHECK(lost_by(misreading("Let", "102", mistake_kind::dynamic_scope)) ==
          "let, functions: dynamic scope");
    CHECK(lost_by(misreading("Letrec", "102", mistake_kind::dynamic_scope)) ==
          "functions: dynamic scope, letrec");
}

TEST_CASE("a constructor that is lacking costs its feature alone", "[grade][marks]") {
    CHECK(lost_by(refusing({feature::let}), {.lacks = {"Let"}}) == "let (has no Let)");
    CHECK(lost_by(refusing({feature::iszero}), {.lacks = {"Iszero"}}) ==
          "iszero (has no Iszero), if (cannot be tested until the other faults are fixed)");
    CHECK(lost_by(refusing(has_letrec), {.lacks = {"Letrec"}}) == "letrec (has no Letrec)");
    CHECK(lost_by(making(mistake_kind::none), {.stage = 2, .lacks = {"Iszero", "If"}}) ==
          "iszero (has no Iszero), if (has no If), "
          "type-errors (cannot be tested until the other faults are fixed)");
}

TEST_CASE("a file with no Constant earns nothing", "[grade][marks]") {
    const marks_report report =
        mark(examining(making(mistake_kind::none)), {.lacks = {"Constant"}});
    CHECK(report.features.size() == 9);
    for (const feature_mark& each : report.features) CHECK(!each.ok);
}

TEST_CASE("one answer to everything earns nothing", "[grade][marks]") {
    for (std::string answer : {"error", "0", "1", "true", "<closure>"}) {
        const examinee guessing = examining([&](const full_term& /*t*/) { return answer; });
        for (const feature_mark& each : mark(guessing, {}).features) {
            CAPTURE(answer, feature_name(each.which));
            CHECK(!each.ok);
        }
    }
}

TEST_CASE("no mark is given for what there was no time to judge", "[grade][marks]") {
    const marks_report report =
        mark(examining(making(mistake_kind::none)), {.timeout = seconds(0)});
    REQUIRE(report.features.size() == 9);
    for (const feature_mark& each : report.features) CHECK(each.reason == "not judged in time");
}

TEST_CASE("a hang costs marks only on a small program", "[grade][marks]") {
    const auto hanging = [](std::size_t size) {
        return [size](const full_term& t) {
            return has_letrec(t) && size_of(t) >= size ? "hang" : making(mistake_kind::none)(t);
        };
    };
    CHECK(lost_by(hanging(20)) == "letrec");
    CHECK(lost_by(hanging(21)).empty());
    CHECK(mark(examining(hanging(21)), {}).is_slow);
    CHECK(!mark(examining(making(mistake_kind::none)), {}).is_slow);
}

TEST_CASE("the teacher's programs are asked, with letters for their names", "[grade][marks]") {
    const temporary_folder folder;
    request asked;
    asked.programs = folder.write(
        "own.calc", "letrec sum n = if iszero n then 0 else n + sum (n - 1);; sum 300");
    const auto wrong_on_it = [](const full_term& t) {
        const bool is_long = !answer_under({}, t) &&
                             print_term(t, syntax_kind::ocaml).find('"') == std::string::npos;
        return is_long ? "0" : making(mistake_kind::none)(t);
    };
    CHECK(lost_by(wrong_on_it).empty());
    CHECK(lost_by(wrong_on_it, grading_for(asked, 4)) == "letrec");
    CHECK_THROWS_WITH(grading_for(asked, 3), contains("own.calc:1:1") && contains("stage 3"));
    folder.write("own.calc", "1;;\nletrec f n = f n in f 0");
    CHECK_THROWS_WITH(grading_for(asked, 4), contains("own.calc:2:1") && contains("cannot ask"));
}

TEST_CASE("a simple type needs no polymorphism, and covers what is never run", "[grade][marks]") {
    for (const full_term& t : terms_in("x + 1;; lambda f -> f 0;; letrec f x = f x in f 0", 4))
        CHECK(has_simple_type(t));
    for (const full_term& t : terms_in("let f x = x in f f;; lambda x -> x x;; x + x 0;;"
                                       "if iszero 0 then 1 else 0 0;; letrec f x = f in 0",
                                       4))
        CHECK(!has_simple_type(t));
}

TEST_CASE("the features behind all the disagreements are named, and then it passes", "[grade]") {
    const auto check = [](const evaluator_in_process& answer, const feature_set& features) {
        CHECK(grade(examining(answer), {}).passes_without == features);
        const grade_report report = grade(examining(answer), {.without = features});
        CHECK(!report.found);
        CHECK(report.programs > 1'000);
    };
    check(making(mistake_kind::numbers_as_booleans), {feature::type_errors});
    check(refusing({feature::unbound_variables}), {feature::unbound_variables});
    check(refusing(has_no_type), kinds_of_error());
    check(refusing({feature::iszero, feature::conditional}),
          {feature::iszero, feature::conditional});
    CHECK(!grade(examining(refusing(has_no_type)), {.without = {feature::type_errors}}).found);

    for (const evaluator_in_process& faulty :
         {making(mistake_kind::lazy_let), misreading("Multiplication", "101 + 102"),
          misreading("Letrec", "102", mistake_kind::numbers_as_booleans)})
        CHECK(grade(examining(faulty), {}).passes_without.empty());
}

TEST_CASE("an error that is left out does not come back through a strategy", "[grade]") {
    const std::vector<full_term> programs = terms_in(
        "letrec f = let f = 0 in lambda n -> f in iszero (f 0);;"
        "letrec f = let g = f in lambda n -> 1 in f 0",
        4);
    CHECK(!is_allowed({.without = {feature::type_errors}}, programs[0]));
    CHECK(is_allowed({.without = {feature::unbound_variables}}, programs[0]));
    CHECK(!is_allowed({.without = {feature::unbound_variables}}, programs[1]));
    CHECK(is_allowed({.without = {feature::type_errors}}, programs[1]));
}

TEST_CASE("real faults are still found when features are left out", "[grade]") {
    for (const feature_set& features :
         {feature_set{feature::iszero, feature::conditional}, {feature::let}, kinds_of_error()}) {
        for (const mistake_kind made :
             {mistake_kind::dynamic_scope, mistake_kind::naive, mistake_kind::dynamic_recursion}) {
            const grade_report report = grade(examining(making(made)), {.without = features});
            REQUIRE(report.found);
            CHECK(!has_any(features_in(report.found->program), features));
        }
    }
}

}  // namespace
}  // namespace calc::tests
