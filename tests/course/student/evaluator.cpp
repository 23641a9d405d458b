// `--evaluator` and `calc parse --to cpp`. A file is compiled once, so each test uses few of them.
#include "calc/course/student/cpp/scanner.hpp"
#include "tests/catch.hpp"
#include "tests/checks/docs/text.hpp"
#include "tests/support/command.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

struct own_file {
    std::string path;

    command_result operator()(const std::string& command, const std::string& program,
                              std::vector<std::string> more = {}) const {
        more.insert(more.begin(), {command, "--evaluator", path, "-e", program});
        return run_calc(more);
    }
    std::string json(const std::string& program) const {
        return (*this)("run", program, {"--json"}).out;
    }
};

// A plain listing, with each first text replaced by the second.
std::string listing_with(const std::string& listing,
                         const std::vector<std::pair<std::string, std::string>>& changes) {
    std::string text = contents_of(CALC_SOURCE_ROOT "/calc/" + listing);
    for (const auto& [before, after] : changes) {
        REQUIRE(text.find(before) != std::string::npos);
        text.replace(text.find(before), before.size(), after);
    }
    return text;
}

std::string without_remarks(const std::string& trace) {
    std::string kept;
    for (const std::string& line : docs::split(trace)) {
        if (line.find("★") == std::string::npos) kept += line + "\n";
    }
    return kept;
}

const std::string factorial_program =
    "letrec fact = lambda n -> if iszero n then 1 else n * fact (n - 1) in fact 3";

TEST_CASE("the last plain stage prints what ours does", "[evaluator][compiles]") {
    const own_file mine{CALC_SOURCE_ROOT "/calc/stages/variables.hpp"};
    for (const std::string program :
         {"let twice f x' = f (f x');; twice (lambda n -> n * n) 3;; twice;; 1 < 2",
          "let (a, b) = (ref (-1), ());; (a, (a, b));; a := 5;; !a",
          "let r = ref 0 in r := (1, r); r", "let x = 1 in let y alias x in change y to 2 then x",
          "letrec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) in even 5001"}) {
        CAPTURE(program);
        const command_result ours = run_calc({"-e", program});
        REQUIRE(ours.exit_code == 0);
        CHECK(mine("run", program).out == ours.out);
    }
    CHECK_THAT(mine("trace", factorial_program).out, contains("[n = 3, fact = <rec>]"));
    const std::string effects = "let r = ref 0;; r := 7;; !r + 1";
    CHECK(mine("trace", effects).out == run_calc({"trace", "-e", effects}).out);
}

TEST_CASE("an exception becomes an error of its kind, with its place", "[evaluator][compiles]") {
    const own_file mine{CALC_SOURCE_ROOT "/calc/stages/variables.hpp"};
    const auto [program, kind, column] = GENERATE(table<std::string, std::string, int>(
        {{"(lambda long -> long) 1 + long", "unbound-variable", 27},
         {"1 + (2 * true)", "type", 6},
         {"1 + 1 div 0", "division-by-zero", 5},
         {"1;; 1 + 1 / 2", "stage", 9},
         {"1 + 9223372036854775808", "limit", 5},
         {"0 + 9223372036854775807 * 2", "limit", 5},
         {"letrec f x = f x in f 1", "limit", 0}}));
    CAPTURE(program);
    const std::string answer = mine.json(program);
    CHECK(answer.starts_with(R"({"ok":false,"kind":")" + kind + "\""));
    if (column != 0) CHECK_THAT(answer, contains("\"column\":" + std::to_string(column)));
}

TEST_CASE("a strategy is tested, compared and traced", "[evaluator][compiles]") {
    const own_file mine{CALC_SOURCE_ROOT "/calc/strategies/backpatch.hpp"};
    const std::string tests =
        "let n = 2;; n * n (* expect: 4 *);; letrec x = x in x (* expect error: uninitialized *);;"
        "(1, 2) (* expect error: stage *);; letrec f x = f x in f 1 (* expect: 0 *)";
    CHECK_THAT(mine("test", tests).out, contains("3 passed, 1 failed"));
    CHECK_THAT(mine("run", "lambda x -> x", {"--stage", "2"}).err, contains("stage 2"));
    CHECK_THAT(mine("run", "1 + y", {"--stage", "1"}).err, contains("unbound variable `y`"));

    const std::string early = "letrec x = x in x";
    CHECK_THAT(mine("compare", early).out, contains("It sides with backpatch, compiled."));
    const std::string row = docs::split(mine("compare", early, {"--json"}).out).back();
    CHECK_THAT(row, contains(R"("strategy":")" + mine.path + R"(","assignment":null,"steps":2)"));
    CHECK_THAT(mine("trace", "let one = 1 in one", {"--json"}).out,
               contains(R"("depth":0,"tail":true,"term":"one","assignment":"[one = 1]")"));
    CHECK(
        mine("trace", factorial_program).out ==
        without_remarks(run_calc({"trace", "--letrec", "backpatch", "-e", factorial_program}).out));
}

TEST_CASE("an eval with no list for its assignment is traced", "[evaluator][compiles]") {
    const own_file functions{CALC_SOURCE_ROOT "/calc/stages/function_assignments.hpp"};
    const std::string program = "let x = 1 in let long = 2 in x + long";
    CHECK(functions("trace", program).out == run_calc({"trace", "-e", program}).out);
    const own_file substitution{CALC_SOURCE_ROOT "/calc/strategies/substitution.hpp"};
    CHECK_THAT(substitution("trace", program).out, contains("  1 + 2\n"));
    CHECK(substitution("run", "let x = 1 in lambda y -> x + y").out ==
          "<closure lambda y -> 1 + y>\n");
}

TEST_CASE("names that are letters, a crash, and the function first", "[evaluator][compiles]") {
    const temporary_folder folder;
    const std::string argument = "const auto value2 = eval(t2, g);\n";
    const own_file mine{folder.write(
        "my own.hpp",
        listing_with("stages/functions.hpp",
                     {{"Variable { name var; }", "Variable { char var; }"},
                      {"return Int{x};", "if (x == 13) __builtin_trap(); return Int{x};"},
                      {argument, "\n"},
                      {"const assignment new_savedg = cons({arg_var, value2}, savedg)",
                       argument + "const assignment new_savedg = cons({arg_var, value2}, g)"}}))};
    CHECK(mine("run", "let ab = 1 in let ac = 2 in let A = 4 in ab + ac * A").out == "9\n");
    CHECK_THAT(mine.json("let ab = 1 in abc"), contains("unbound variable `abc`"));
    CHECK_THAT(mine("trace", "let ab = 1 in ab").out, contains("[ab = 1]"));
    CHECK_THAT(mine("trace", "let f x = x in f 2", {"--calls"}).out, contains("f 2 ⇒ 2"));
    CHECK_THAT(mine("run", "13").err, contains("my own.hpp crashed"));

    const std::string verdict = run_calc({"grade", mine.path}).out;
    CHECK_THAT(verdict, contains("\n  ≠ "));
    CHECK_THAT(verdict, contains("--evaluator '" + mine.path + "' -e '"));
}

TEST_CASE("an evaluator in OCaml is run, but not traced", "[evaluator][compiles]") {
    const temporary_folder folder;
    const own_file mine{folder.write(
        "mine.ml",
        contents_of(CALC_SOURCE_ROOT "/tests/bench/stage4.ml") + "let eval t g = eval g t")};
    CHECK_THAT(mine("trace", "1").err, contains("only an evaluator in C++ can be traced"));
    const command_result ended = mine("run", factorial_program + ";; lambda x -> x");
    if (ended.err.find("install OCaml") != std::string::npos)
        return report_skip("there is no ocaml to run");
    CHECK(ended.out == "6\n<closure>\n");
    CHECK_THAT(mine.json("1 + long"), contains("unbound variable `long`"));
    CHECK_THAT(mine.json("(1, 2)"), contains(R"("kind":"stage")"));
}

TEST_CASE("--evaluator refuses what it cannot do", "[evaluator]") {
    const own_file mine{"none.hpp"};
    CHECK_THAT(mine("run", "1").err, contains("none.hpp"));
    CHECK_THAT(mine("run", "1", {"--letrec", "naive"}).err, contains("does not go with --letrec"));
    CHECK_THAT(mine("trace", "1", {"--html", "-"}).err, contains("does not go with --html"));
    CHECK_THAT(own_file{"a.py"}("run", "1").err, contains("not a .hpp, .cpp or .ml file"));
}

TEST_CASE("the scanner finds eval and the includes, and nothing in a string", "[evaluator]") {
    const std::string before =
        "#include \"eval.h\" /* eval {\n#include <no> */\n// int eval(term t, int a, int b) {\n"
        "auto s = R\"x(\" eval {)x\", n = 1'000; namespace fs = a::b; struct c { int eval(); };\n"
        "namespace a { namespace { namespace b::c { int eval(const term& t, env<a, b> e);\n"
        "auto eval(const term& u, env<a, b> e = {}) -> int {";
    const std::string text = before + " return eval(u); } }}}";
    const auto found = detail::evals_in(text);
    REQUIRE(found.size() == 2);
    CHECK(found[0].body == 0);
    CHECK(found[1].scope == "a::b::c");
    CHECK(found[1].parameters == std::vector<std::string_view>{"u", "e"});
    CHECK(found[1].body == before.size());
    CHECK(detail::includes_in(text) == std::vector<std::string>{"eval.h"});
}

// Stage 4 with constructors, a value and a strategy of its own. It prints, reads, exits and leaks.
std::string own_language() {
    return listing_with(
        "strategies/reevaluate.hpp",
        {{"#pragma once",
          "#pragma once\n#include <iostream>\ninline auto note = \"eval tests/*.calc\";"},
         {"struct Letrec;",
          "struct Letrec; struct Subtraction; struct Lets; struct Text { std::string s; };"},
         {"recursive_wrapper<Letrec>",
          "recursive_wrapper<Letrec>, recursive_wrapper<Subtraction>, recursive_wrapper<Lets>, "
          "Text"},
         {"struct Letrec {",
          "struct Subtraction { term t1, t2; }; struct Lets { list<std::pair<name, term>> all; "
          "term t2; }; struct Letrec {"},
         {"using expressed_value = sum<Int, Bool,",
          "struct Str { std::string s; }; struct Error { int code; }; using expressed_value = "
          "sum<Int, Bool, Str,"},
         {"struct Unevaluated;", "struct Thunk;\n#define Unevaluated Thunk\n"},
         {"return Int{x};", R"(if (x == 1001) std::exit(0);
             if (x == 1002) { for (int i = 0; i < 5000; ++i) std::cout << "line " << i << '\n'; __builtin_trap(); }
             while (x == 1003) new std::string(1 << 20, 'x');
             return Int{x + (std::cin.get() == EOF ? 0 : 1)};)"},
         {"[&](const Letrec&", R"([&](const Text& text) { return Str{text.s}; },
             [&](const Subtraction& s) { return Int{as<Int>(eval(s.t1, g)).value - as<Int>(eval(s.t2, g)).value}; },
             [&](const Lets& lets) {
                 assignment new_g = g;
                 for (const auto& [var, t1] : lets.all) new_g = cons({var, Nonrecursive{eval(t1, new_g)}}, new_g);
                 return eval(lets.t2, new_g);
             },
             [&](const Letrec&)"}});
}

TEST_CASE("a student's own language is run, tested, traced, compared and drawn",
          "[evaluator][compiles]") {
    const temporary_folder folder;
    folder.write("eval.h", "\xEF\xBB\xBF" + own_language());
    const own_file mine{folder.write("MINE.HPP", "#include \"eval.h\"\n")};
    const std::string minus = "let x = 5 in Subtraction (x, 3)";
    CHECK(mine("run", minus, {"--stage", "4"}).out == "2\n");
    CHECK(mine("run",
               R"x(Let ('a', Constant 2, Lets ([('b', a); ("cd", b * 3)], cd));; Text "a (b)")x")
              .out == "6\nStr \"a (b)\"\n");
    CHECK_THAT(
        mine.json("1 + Subtraction (1)"),
        contains(R"("message":"Subtraction takes 2 fields, but has 1","line":1,"column":5)"));
    CHECK_THAT(mine("test", "let y = Subtraction (3, 1);; y (* expect: 2 *)").out,
               contains("1 passed, 0 failed"));
    CHECK_THAT(mine("trace", minus).out, contains("Subtraction (x, 3)") && contains("x ⇒ 5"));
    CHECK_THAT(mine("trace", factorial_program).out, contains("fact = <Thunk>"));
    CHECK_THAT(mine("diagram", "letrec f n = f n in f").out, contains("<b>Thunk</b>"));
    CHECK_THAT(run_calc({"grade", mine.path}).out,
               contains("agrees with ours") && contains("not tested: Lets, Subtraction, Text."));

    const std::string other = CALC_SOURCE_ROOT "/calc/strategies/backpatch.hpp";
    const docs::lines rows = docs::split(mine("compare", factorial_program,
                                              {"--json", "--letrec", "reevaluate,backpatch",
                                               "--assignment", "list", "--evaluator", other})
                                             .out);
    REQUIRE(rows.size() == 4);
    const auto bindings = [&](int row) {
        return docs::find_all(rows[row], R"("bindings":\d+)").at(0).groups[0];
    };
    CHECK(bindings(2) == bindings(0));
    CHECK(bindings(3) == bindings(1));

    const command_result crash = mine("run", "1002");
    CHECK_THAT(crash.err,
               starts_with("line 0\n") && contains("line 4999\n") && contains("crashed"));
    CHECK_THAT(mine("run", "1003", {"--max-memory", "100M"}).err, contains("limit of 100 MiB"));
    CHECK_THAT(mine("test",
                    "let y = 7;; 1002 (* expect error: limit *);; 1001 (* expect error: limit *);; "
                    "y (* expect: 7 *)")
                   .out,
               contains("3 passed, 0 failed"));
}

TEST_CASE("a definition is run once, and a box keeps what was put in it", "[evaluator][compiles]") {
    const own_file mine{CALC_SOURCE_ROOT "/calc/stages/variables.hpp"};
    // Each phrase has few steps, unless the earlier ones are run again with it.
    std::string program = "let r = ref 0";
    for (int count = 0; count < 50; ++count) program += ";; let u = (r := !r + 1)";
    CHECK(mine("run", program + ";; !r", {"--max-steps", "20"}).out == "50\n");
}

TEST_CASE("exit is the answer error, and a string does not raise the stage", "[grade][compiles]") {
    const temporary_folder folder;
    const std::string file = folder.write(
        "mine.hpp", listing_with("stages/functions.hpp",
                                 {{"return lookup(var, g);",
                                   "try { return lookup(var, g); } catch (...) { std::puts(\"add "
                                   "Letrec next\"); std::exit(0); }"}}));
    CHECK_THAT(run_calc({"grade", file}).out, contains("agrees with ours") && contains("stage 3"));
}

TEST_CASE("a term in C++ compiles, and is the same term", "[evaluator][compiles]") {
    const std::string program =
        "letrec f x' = fst (fst x') and g y = !(!y) in let (a, b) = (ref (ref ()), true) in "
        "let c alias a in (iszero (iszero (-9223372036854775808)) < 9223372036854775807)";
    const auto printed = [&](const std::string& syntax) {
        return run_calc({"parse", "--to", syntax, "-e", program}).out;
    };
    const temporary_folder folder;
    const own_file mine{folder.write(
        "shows.hpp",
        "#include <iostream>\n" +
            listing_with("stages/variables.hpp",
                         {{"return Unit{};\n        },\n        [&](const Change",
                           "std::cout << term(" + printed("cpp") +
                               ") << std::endl; return Unit{}; }, [&](const Change"}}))};
    CHECK(mine("run", "()").err == printed("ocaml"));
    CHECK(run_calc({"parse", "--to", "cpp", "-e", "1 / 2"}).exit_code == 1);
    CHECK(run_calc({"parse", "--to", "cpp", "-e", "9223372036854775808"}).exit_code == 3);
}

}  // namespace
}  // namespace calc::tests
