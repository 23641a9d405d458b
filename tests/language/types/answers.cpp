// What `calc type` says, where OCaml cannot be asked, and how it fails.
#include "calc/calc.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

// The last type, or the error's column and message.
std::string answer(const std::string& text) {
    const typing found = infer_types(text);
    if (found.error) return std::to_string(found.error->column) + ": " + found.error->message;
    return found.types.back().type;
}

TEST_CASE("the forms that OCaml lacks have types", "[types]") {
    CHECK(answer("lambda n -> (iszero (n / 2), n div 2, ())") == "int -> bool * (int * unit)");
    CHECK(answer("lambda a b -> a = b") == "int -> int -> bool");
    CHECK(answer("lambda x y -> change x to y then x") == "'a -> 'a -> 'a");
    CHECK(answer("lambda f x -> let y alias x in applyalias f y") == "('a -> 'b) -> 'a -> 'b");
    CHECK(answer("Lambda ('x', Variable 'x')") == "'a -> 'a");
    CHECK(answer("{fun {} {+ 1/2 1}}") == "unit -> int");
    CHECK(answer("let f x = x in (let f = 1 in change f to 2 then f); (f 1, f true)") ==
          "int * bool");
}

TEST_CASE("a weak variable gets a new number where it does in OCaml", "[types]") {
    const std::string weak = "let f = (fun x -> x) (fun x -> x);; ";
    CHECK(answer(weak + "if true then f else f") == "'_weak1 -> '_weak1");
    CHECK(answer(weak + "if true then f else fun x -> x") == "'_weak2 -> '_weak2");
}

TEST_CASE("a type error gives the place and both types", "[types]") {
    CHECK(answer("if true then 1 else false") == "21: this has type `bool`, but `int` is wanted");
    CHECK(answer("1 + (2, true)") == "5: this has type `int * bool`, but `int` is wanted");
    CHECK(answer("3 4") == "1: this has type `int`, but `'a -> 'b` is wanted");
    CHECK(answer("if true then 1") == "14: this has type `int`, but `unit` is wanted");
    CHECK(answer("let (a, b) = 1 in a") ==
          "5: the value for this pattern has type `int`, but `'a * 'b` is wanted");
    CHECK(answer("let count = 1 in cuont") == "18: unbound variable `cuont`");
    CHECK_THAT(answer("lambda x -> x x"), contains("infinite type"));
}

TEST_CASE("every annotation is checked", "[types]") {
    CHECK(answer("fun (x : string) -> x") == "10: the calculator has no type `string`");
    CHECK_THAT(answer("fun (x : ref) -> x"), contains("takes one type"));
    CHECK_THAT(answer("fun (x : int int) -> x"), contains("takes no type"));
    CHECK_THAT(answer("fun (x : '_a) -> x"), contains("weak"));
    CHECK_THAT(answer("- (1 : bool)"), contains("`bool` is wanted"));
    CHECK_THAT(answer("(fst : bool * int -> bool) (1, 2)"), contains("`bool` is wanted"));
    CHECK_THAT(answer("(not : int -> int) true"), contains("is wanted"));
}

TEST_CASE("the command prints a line for each name", "[types]") {
    const std::string text = "let (a, _) = (1, 2) and b = ();; let () = b;; a;; a b";
    const command_result plain = run_calc({"type", "-e", text});
    CHECK(plain.out == "val a : int\nval b : unit\n- : int\n");
    CHECK(plain.exit_code == 1);
    CHECK_THAT(run_calc({"type", "--json", "-e", text}).out,
               starts_with(R"({"ok":true,"value":"int","name":"a"})"));
    CHECK_THAT(run_calc({"type", "--stage", "2", "-e", "lambda x -> x"}).err, contains("stage"));
    CHECK(run_calc({"type", "--syntax", "schlac", "-e", "(lambda (x) x)"}).exit_code == 2);
    CHECK_THROWS_AS(infer_types("#lang pl schlac"), std::invalid_argument);
}

TEST_CASE("the prompt's :type sees what has been entered", "[types]") {
    terminal prompt({}, {});
    prompt.wait_for("calc> ");
    const auto ask = [&](const std::string& line) {
        prompt.type(line + "\r");
        prompt.wait_for("\n");
        return prompt.wait_for("calc> ");
    };
    ask("let r = ref (fun x -> x)");
    ask("let self x = x x");
    CHECK_THAT(ask(":type r"), contains("- : ('_weak1 -> '_weak1) ref"));
    ask("r := not");
    CHECK_THAT(ask(":type r"), contains("- : (bool -> bool) ref"));
    CHECK_THAT(ask(":type self"), contains("the definition of `self` has no type"));
}

TEST_CASE("long programs and deep types need no stack, and stay within the budget", "[types]") {
    const std::size_t n = 100'000 / scale_down;
    const auto typed = [](const std::string& text) {
        return run_calc({"type", "-"}, {.input = text, .stack_bytes = 1 << 20}).out;
    };
    CHECK(typed("fun x -> " + repeated("let x = (x, 1) in ", n) + "1") == "- : 'a -> int\n");
    CHECK(typed("let x = 1 in " + repeated("let x = ref x in ", n) + "x") ==
          "- : int" + repeated(" ref", n) + "\n");
}

TEST_CASE("a type that doubles is a limit error", "[types]") {
    const std::string shared = "let x = 1 in " + repeated("let x = (x, x) in ", 100);
    CHECK(answer("let a = " + shared + "x in let b = " + shared +
                 "x in if true then a else b; 1") == "int");
    CHECK_THAT(answer(shared + "x + 1"), contains("but `int` is wanted"));
    CHECK_THAT(answer(shared + "x"), contains("passed the limit"));
    CHECK_THAT(answer("let f x = (x, x) in " + repeated("let f x = f (f x) in ", 40) + "1"),
               contains("passed the limit"));
}

}  // namespace
}  // namespace calc::tests
