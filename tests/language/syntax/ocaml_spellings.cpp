// What OCaml has: read as sugar, warned of, or refused by name.
#include <fmt/format.h>

#include "tests/catch.hpp"
#include "tests/language/syntax/reading.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

using detail::syntax_tests::as_calc;
using detail::syntax_tests::as_ocaml;
using text_pair = std::tuple<const char*, const char*>;

std::string warnings_of(const std::string& text) { return run_calc({"-e", text}).err; }

}  // namespace

TEST_CASE("a new word is a name in a program that binds it anywhere", "[syntax]") {
    for (const std::string word :
         {"mod", "div", "begin", "end", "change", "to", "alias", "applyalias"}) {
        CAPTURE(word);
        CHECK(outcome(fmt::format("let f a b = b in let {0} = 7 in f {0} {0}", word)) == "7");
        CHECK(outcome(fmt::format("(fun (_, {0}) -> {0} 1) (0, fun x -> x)", word)) == "1");
    }
    CHECK(as_ocaml("let w alias y = y in w") ==
          R"(Let ('w', Lambda ("alias", Lambda ('y', Variable 'y')), Variable 'w'))");
    CHECK(outcome("if true then 1 else mod end to alias") == "1");
    CHECK(outcome("7 mod 2;; let mod = 1") == "error: unbound-variable");
}

TEST_CASE("a name that would disable a new word is respelt", "[syntax]") {
    CHECK(as_calc(R"(Lambda ("mod", Mod (Variable "mod", Constant 2)))") ==
          "lambda mod_2 -> mod_2 mod 2");
    CHECK(as_calc(R"(Apply (Variable 'f', Variable "div"))") == "f div_2");
    CHECK(as_calc("lambda mod -> f mod") == "lambda mod -> f mod");
    CHECK(as_calc("fun () (a, b) -> a") ==
          "lambda () -> lambda _a__b_ -> let a = fst _a__b_ in let b = snd _a__b_ in a");
}

TEST_CASE("a closure is never shown with a built-in captured", "[syntax]") {
    CHECK(outcome("let t = true in lambda true -> (t, true)", {.letrec = "substitution"}) ==
          "<closure lambda true_2 -> (true, true_2)>");
    CHECK(outcome("lambda true -> true") == "<closure lambda true -> true>");
}

TEST_CASE("constructors are read as OCaml and the later notes write them", "[syntax]") {
    const auto [text, plain] = GENERATE(values<text_pair>({
        {R"(Lambda ('\120', Variable "\x78\o171\u{3bb}"))", "lambda x -> xyλ"},
        {"Addition (((Constant 0x1_0), Intconstant 2))", "16 + 2"},
        {R"x((* "*)" *) First (Makepair (Newref Skip, Skip)))x", "fst (ref (), ())"},
        {R"((* " *) Setref (Variable "r", Skip))", "r := ()"},
    }));
    CHECK(as_calc(text) == plain);
    CHECK(outcome(R"(Variable '\q')") == "error: syntax");
}

TEST_CASE("the rest of OCaml is refused by name", "[syntax]") {
    const auto [text, feature] = GENERATE(values<text_pair>({
        {"let f n = match n with 0 -> 1", "`match`"},
        {"function x -> x", "`function`"},
        {"1 :: x", "lists"},
        {"[1; 2]", "lists"},
        {"[|1|]", "arrays"},
        {"let a = 1 in a.(0)", "arrays"},
        {R"("a\n")", "strings"},
        {"1.5", "floats"},
        {"1e5", "floats"},
        {"1 *. 2", "floats"},
        {"let r = {x = 1}", "records"},
        {"type t = int", "`type`"},
        {"failwith 1", "exceptions"},
        {"for i = 1 to 3 do () done", "loops"},
        {"Sys.time ()", "modules"},
        {"print_int 1", "printing"},
        {"assert true", "`assert`"},
        {"1 |> f", "`|>`"},
        {"( + ) 1 2", "operators"},
        {"Setfirst (Skip, Skip)", "`Setfirst`"},
        {"{rfun {x} x}", "`rfun`"},
    }));
    CAPTURE(text);
    CHECK_THAT(error_of(text).message, contains(feature));
}

TEST_CASE("a word of OCaml's that the program binds, or never reaches, is not refused",
          "[syntax]") {
    CHECK(outcome("let match x = x in match 1") == "1");
    CHECK(outcome("let f x = print_int x in 2") == "2");
    CHECK_THAT(error_of("let type = 1 in type +* 2").message, contains("found `*`"));
}

TEST_CASE("common mistakes get hints", "[syntax]") {
    CHECK_THAT(error_of("x = 5").hint, contains("`let x = 5`"));
    CHECK_THAT(error_of("f x = x + 1").hint, contains("starts with `let`"));
    CHECK_THAT(error_of("let x = 1 in x := 2").hint, contains("`change x to"));
    CHECK_THAT(error_of("lambda n -> n = 0", {.stage = 4}).hint, contains("`iszero n`"));
    CHECK_THAT(error_of("let x be 1 in x").hint, contains("`be`"));
    CHECK_THAT(error_of("1 + \x1b[32m2\x1b[0m").message, contains("colour code"));
    CHECK_THAT(error_of("let count = 1 in change cuont to 2 then 0").hint, contains("`count`"));
    CHECK_THAT(error_of("let (a, a) = (1, 2) in a").message, contains("bound twice"));
}

TEST_CASE("a comma that OCaml reads otherwise gets one warning", "[syntax][cli]") {
    CHECK_THAT(warnings_of("(let x = 1 in 2, 3);;\n(if true then 1 else 2, 3)"),
               starts_with("<text>:1:16: warning") && contains("`((let x = 1 in 2), 3)`") &&
                   contains("`(let x = 1 in (2, 3))`") && !contains(":2:"));
    CHECK_THAT(warnings_of("(0, 1 + let y = 1 in y, 2)"), contains("ends the `let`"));
    for (const char* text :
         {"((let x = 1 in x), 2)", "(lambda x -> if x then 1 else 2, 3)", "(1, fun x -> x)"})
        CHECK(warnings_of(text).empty());
}

TEST_CASE("a misspelt keyword gets one warning, and is the hint of its error", "[syntax][cli]") {
    const auto check = [](const char* text, const std::string& column, const std::string& keyword) {
        CHECK_THAT(warnings_of(text), starts_with("<text>:1:" + column + ": warning") &&
                                          contains("did you mean `" + keyword + "`?") &&
                                          !contains("has no `else`"));
    };
    check("let f n = if n < 1 then 1 elss n * 2 in f 3", "27", "else");
    check("if true then if true then 1 ELSE 2 else 3", "29", "else");
    check("if true thn 1 else if true thn 2 else 3", "9", "then");
    check("let x = 1 in let y = 2 ni y", "24", "in");
    check("let f a = a adn g = 2 in 0", "13", "and");
    CHECK_THAT(error_of("1 + if false then 1 esle 2").hint, contains("`else`"));
    CHECK_THAT(run_calc({"--stage", "4", "-e", "if iszero 1 then 1 esle 2"}).err,
               !contains("--stage"));
    CHECK_THAT(error_of("if false then 1 esle 2;; let long = 1 in lang").hint, contains("`long`"));
    for (const char* text :
         {"let els = 1 in if false then ref els 2", "if false then f els 1 else 2", "fun u -> f ni",
          "let b u = f snd u = 1 in 0"})
        CHECK(warnings_of(text).empty());
}

TEST_CASE("an `if` that plainly needs its `else` gets one warning", "[syntax][cli]") {
    for (const std::string branch : {"1", "true", "n + 1", "(n; (n, n))", "let m = n in m < 2"})
        CHECK_THAT(warnings_of("fun n -> if n then " + branch),
                   starts_with("<text>:1:10: warning"));
    for (const std::string branch : {"()", "n", "n 1", "n := 1", "(1; n := 1)", "!n"})
        CHECK(warnings_of("fun n -> if n then " + branch).empty());
}

TEST_CASE("a fraction that is not to be seen gets one warning", "[syntax][cli]") {
    for (const char* letrec : {"recursive-closure", "y-combinator", "substitution", "compiled"}) {
        const auto ended =
            run_calc({"--letrec", letrec, "-e", "let h n = n / 2;; h 3;; 1 / 3 < h 1;; h 5 < 1"});
        CHECK(ended.out == "3/2\ntrue\nfalse\n");
        CHECK(ended.err.starts_with("<text>:1:11: warning"));
        CHECK(ended.err.find("warning") == ended.err.rfind("warning"));
    }
    CHECK_THAT(warnings_of("let n = 1 in n / 2 + true"), contains("warning") && contains("error"));
    CHECK_THAT(warnings_of("let n = 1;; let small = n / 2 < 1;; 0"), contains("warning"));
    for (const char* text : {"1 / 3 < 1", "let n = 1 in (0, ref (n / 2))",
                             "let n = 1;; let h = n / 2;; 0", "{with {n 1} {< {/ n 2} 1}}"})
        CHECK(warnings_of(text).empty());
}

TEST_CASE("huge patterns, tuples and types take no stack", "[syntax][limits]") {
    const std::size_t size = 30'000 / scale_down;
    CHECK(outcome("let " + repeated("_, ", size) + "z = " + repeated("0, ", size) + "7 in z") ==
          "7");
    CHECK(outcome("(1 : " + repeated("(", size) + "int" + repeated(" -> int)", size) + ")") == "1");
    CHECK(outcome("(" + repeated("0, ", 250'000) + "0)") == "error: limit");
}

}  // namespace calc::tests
