#include "tests/catch.hpp"
#include "tests/language/syntax/reading.hpp"

namespace calc::detail::syntax_tests {
namespace {

using text_pairs = std::initializer_list<std::pair<const char*, const char*>>;

syntax_kind detected(std::string text, std::string path = "test") {
    return detect_syntax({std::move(path), std::move(text)});
}

}  // namespace

TEST_CASE("each form reads as its constructor, and both syntaxes print it back", "[syntax]") {
    for (const auto& [text, tree] : text_pairs{
             {"let x = 1 in x", "Let ('x', Constant 1, Variable 'x')"},
             {"y - 1", "Addition (Variable 'y', Constant (-1))"},
             {"-long", "Multiplication (Constant (-1), Variable \"long\")"},
             {"1 - b", "Addition (Constant 1, Multiplication (Constant (-1), Variable 'b'))"},
             {"-1 * 2", "Multiplication (Constant (-1), Constant 2)"},
             {"if iszero y then true else ()", "If (Iszero (Variable 'y'), Boolean true, Skip)"},
             {"lambda _ -> f 3", "Lambda ('_', Apply (Variable 'f', Constant 3))"},
             {"letrec é = 1 in 2", "Letrec (\"é\", Constant 1, Constant 2)"},
             {"letrec f = 1 and g' = 2 in 3",
              "Letrec_And ([('f', Constant 1); (\"g'\", Constant 2)], Constant 3)"},
             {"1 / 2 <= 3", "Comparison (At_Most, Division (Constant 1, Constant 2), Constant 3)"},
             {"(fst p, snd p)", "Tuple (Fst (Variable 'p'), Snd (Variable 'p'))"},
             {"r := ref (); !r",
              "Sequence (Assign (Variable 'r', Ref Skip), Deref (Variable 'r'))"},
             {"123456789012345678901234567890", "Constant 123456789012345678901234567890"}}) {
        CHECK(as_ocaml(text) == tree);
        CHECK(as_calc(tree) == text);
    }
}

TEST_CASE("operators group by the grammar, and needless brackets are not printed", "[syntax]") {
    for (const auto& [plain, bracketed] :
         text_pairs{{"a + b * c - d / e", "(a + (b * c)) - (d / e)"},
                    {"a; b; c := d := e", "a; (b; (c := (d := e)))"},
                    {"-f x y * !r z", "(-((f x) y)) * ((!r) z)"},
                    {"a + 1 <> b", "(a + 1) <> b"},
                    {"1 + let x = 2 in x; y", "1 + (let x = 2 in (x; y))"},
                    {"if a then b else c := d; e", "(if a then b else (c := d)); e"},
                    {"(lambda x -> x, iszero f x)", "((lambda x -> x), ((iszero f) x))"}}) {
        CHECK(as_ocaml(plain) == as_ocaml(bracketed));
        CHECK(as_calc(bracketed) == plain);
    }
}

TEST_CASE("brackets that matter are printed", "[syntax]") {
    for (const char* text :
         {"a - (b - c)", "(a + b) * c", "f (-1) (g x)", "(a < b) = c", "(a; b); c", "!(f x)",
          "(lambda x -> x) 1", "a * (let x = 1 in x) + 2", "(if a then b else c) + 1",
          "if a then (b; c) else (lambda x -> x); d", "-(a * b)"}) {
        CHECK(as_calc(text) == text);
    }
}

TEST_CASE("short forms and pasted symbols mean the plain ones", "[syntax]") {
    for (const auto& [text, plain] :
         text_pairs{{"apply f 1 2", "f 1 2"},
                    {"let f x y = x in f", "let f = lambda x -> lambda y -> x in f"},
                    {"let rec f x = f in f", "letrec f = lambda x -> f in f"},
                    {"let rec = 1 in rec", "let rec = 1 in rec"},
                    {"fun a b → \\c. λd.aλ", "lambda a -> lambda b -> lambda c -> lambda d -> aλ"},
                    {"a || b && c", "if a then true else if b then c else false"},
                    {"not a", "if a then false else true"},
                    {"- -(007)", "7"},
                    {"x’\u00A0× −2", "x' * -2"},
                    {"(* a (* b *) *) 1;;", "1"},
                    {"(Let (‘x’, Constant (1), (Variable “x”)));;", "let x = 1 in x"}}) {
        CHECK(as_calc(text) == plain);
    }
}

TEST_CASE("a built-in name has its meaning only where nothing binds it", "[syntax]") {
    CHECK(as_ocaml("fst") == "Lambda ('x', Fst (Variable 'x'))");
    CHECK(as_ocaml("let true = true in true") == R"(Let ("true", Boolean true, Variable "true"))");
    CHECK(as_ocaml("(fun ref -> ref, ref 1)") ==
          R"(Tuple (Lambda ("ref", Variable "ref"), Ref (Constant 1)))");
    CHECK(as_ocaml("letrec f = not and not = 1 in 2") ==
          R"(Letrec_And ([('f', Variable "not"); ("not", Constant 1)], Constant 2))");
    CHECK(as_ocaml("let false = 1;; false") == R"(Variable "false")");
    CHECK(as_ocaml("let false = 1 in 2;; false") == "Boolean false");
    CHECK(read("true", {{"true", false}}).phrases[0].term.as<Variable>() != nullptr);
}

TEST_CASE("a name that would not read back is respelt without capture", "[syntax]") {
    CHECK(as_calc(R"(Lambda ("a?", Apply (Variable "a?", Variable "a_")))") ==
          "lambda a__2 -> a__2 a_");
    CHECK(as_calc(R"(Lambda ("in", Variable "1st"))") == "lambda in_ -> _1st");
    CHECK(as_calc("fun true -> true || x") == "lambda true_2 -> if true_2 then true else x");
    CHECK(as_calc(R"(Variable "fst")") == "fst_2");

    const full_term twins = Lambda<full_term>{name::fresh("x"), full_term(Variable{'x'})};
    CHECK(print_term(twins, syntax_kind::calc) == "lambda x_2 -> x");
    CHECK(print_term(twins, syntax_kind::ocaml) == R"(Lambda ("x_2", Variable 'x'))");
}

TEST_CASE("showing a term leaves its names alone", "[syntax]") {
    const full_term t = last_term(R"(Lambda ("even?", Iszero (Variable "…")))");
    CHECK(show_term(t, syntax_kind::calc) == "lambda even? -> iszero …");
    CHECK(show_term(t, syntax_kind::ocaml) == R"(Lambda ("even?", Iszero …))");
}

TEST_CASE("a fraction prints as a division", "[syntax]") {
    const full_term t = Iszero<full_term>{full_term(Constant{number(-1) / 3})};
    CHECK(print_term(t, syntax_kind::calc) == "iszero (-1/3)");
    CHECK(print_term(t, syntax_kind::ocaml) == "Iszero (Division (Constant (-1), Constant 3))");
}

TEST_CASE("phrases, comments and terms know where they were written", "[syntax]") {
    const source file{"test", "let x = 1 (* one *);; (x) - (f 2) ;;", 50};
    const program text = read_program(file, syntax_kind::calc);
    REQUIRE(text.phrases.size() == 2);
    CHECK(text.phrases[0].is_definition);
    CHECK_FALSE(text.phrases[1].is_definition);
    CHECK(file.text_of(text.phrases[0].where) == "let x = 1");
    CHECK(file.text_of(text.comments.at(0)) == " one ");

    const full_term& whole = text.phrases[1].term;
    const auto& sum = *whole.as<Addition<full_term>>();
    CHECK(file.text_of(whole.where) == "(x) - (f 2)");
    CHECK(file.text_of(sum.t1->where) == "x");
    CHECK(file.text_of(sum.t2->as<Multiplication<full_term>>()->t2->where) == "f 2");
    CHECK(read("Skip;; Constant 1").phrases.size() == 2);
}

TEST_CASE("the syntax is told by the header, the ending or the first token", "[syntax]") {
    CHECK(detected("#lang pl schlac\n1", "a.flang") == syntax_kind::schlac);
    CHECK(detected("; mine\n#lang  pl schlac+ ; more") == syntax_kind::schlac);
    CHECK(detected("#lang pl 10") == syntax_kind::schlac);
    CHECK(detected("#lang pl 100") == syntax_kind::calc);
    CHECK(detected("1", "a.schlac") == syntax_kind::schlac);
    CHECK(detected("1", "a.flang") == syntax_kind::flang);
    CHECK(detected("#| a #| b |# |# ; c\n {+ 1 2}") == syntax_kind::flang);
    CHECK(detected("(* a *) ((Constant 1))") == syntax_kind::ocaml);
    CHECK(detected("Constants 1") == syntax_kind::calc);
    CHECK(detected("(* open") == syntax_kind::calc);
}

}  // namespace calc::detail::syntax_tests
