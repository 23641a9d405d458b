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

TEST_CASE("a dot in a type is refused, and a run passes over it", "[types]") {
    const std::string claimed = GENERATE("'a. int -> int", "'a . 'a -> 'a", "'a 'b. 'a -> 'b",
                                         "type a. a -> a", "int . int", "(M.t -> int)");
    const std::string text = "let f : " + claimed + " = fun x -> x in f 1";
    CHECK_THAT(answer(text),
               starts_with(std::to_string(text.find('.') + 1) + ": the calculator has no `.`"));
    CHECK(run(text).values == std::vector<std::string>{"1"});
}

TEST_CASE("no other token of a type is misread", "[types]") {
    CHECK(answer("λ(f : int × int → int). f") == "(int * int -> int) -> int * int -> int");
    CHECK_THAT(answer("fun (x : 'a 'b) -> x"), contains("expected `.`"));
    CHECK_THAT(answer("fun (x : '1) -> x"), contains("starts with a letter"));
    CHECK_THAT(answer("begin true : (int, bool) end"), contains("has no type `,`"));
}

TEST_CASE("an error has the hint that a run gives", "[types]") {
    const std::string text = GENERATE(
        "let down n = if n = 0 then 0 else down (n - 1);; down 1",
        "{with {f {fun {n} {f n}}} {f 1}}", "let f x = g x;; let g x = x;; f 1", "let x = x + 1",
        "x = 5", "let count = 1;; cuont", "ture", "define x 5", "print_int 1", "mod 7 2",
        "let f x = x in f -1", "let x = 1 in x := 2", "ref 1 + 1", "!true", "true = false",
        "(if true then () else ()) = ()", "let f x = x + 1 in f 1 2");
    CAPTURE(text);
    const error ran = run(text).error.value();
    const error inferred = infer_types(text).error.value();
    CHECK(!ran.hint.empty());
    CHECK(inferred.hint == ran.hint);
    CHECK(inferred.kind == ran.kind);
}

TEST_CASE("a mistake that only inference finds gets no hint for another mistake", "[types]") {
    const auto hint = [](const std::string& text) { return infer_types(text).error.value().hint; };
    CHECK(hint("let b = true in ref 1 := b").empty());
    CHECK(hint("(1 : bool) = 1").empty());
    CHECK(hint("y;; let y = 1").empty());
    CHECK_THAT(hint("let f x = x + 1 in (fun g -> g 1) (f 1)"), contains("not a function"));
    CHECK_THAT(hint("let add a b = a + b in add(1, 2)"), contains("passes one pair"));
    CHECK_THAT(run_calc({"type", "--json", "-e", "let f n = f n"}).out, contains("use letrec"));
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
    CHECK_THAT(ask(":type slef"), contains("did you mean `self`?"));
    CHECK_THAT(ask(":type let f n = f n"), contains("use letrec"));
    CHECK_THAT(ask(":type r + 1"), contains("`!` gives what is in a box"));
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
