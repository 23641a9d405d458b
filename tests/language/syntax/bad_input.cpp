#include "tests/catch.hpp"
#include "tests/language/syntax/reading.hpp"

namespace calc::detail::syntax_tests {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
    std::string result;
    while (count-- > 0) result += text;
    return result;
}

// A way to nest: `before` so many times, then `middle`, then `after` as many times.
struct nesting {
    std::string_view before, middle, after;
    std::string text(std::size_t depth) const {
        return repeated(before, depth) + std::string(middle) + repeated(after, depth);
    }
};

}  // namespace

TEST_CASE("a syntax error has a position, a cause and a hint", "[syntax]") {
    struct example {
        const char* text;
        int line, column;
        const char* says;
    };
    for (const example& each : std::initializer_list<example>{
             {"let x = 1 in\nx + * 2", 2, 5, "expected an expression, but found `*`"},
             {"(* é→ *) 1 $ 2", 1, 12, "found `$`"},
             {" (* only this *) ", 1, 1, "empty"},
             {"lamda x -> x", 1, 9, "did you mean `lambda`?"},
             {"if x than 1 else 2", 1, 13, "did you mean `then`?"},
             {"lett x = 1 in x", 1, 12, "did you mean `let`?"},
             {"1 + 0.25", 1, 5, "`25 / 100`"},
             {"2x", 1, 1, "not a number or a name"},
             {"a == b", 1, 3, "equality is written `=`"},
             {"a != b", 1, 3, "`<>`"},
             {"1 < 2 < 3", 1, 7, "do not chain"},
             {"1, 2", 1, 2, "needs brackets"},
             {"begin 1)", 1, 8, "`end`"},
             {"applyalias f 1", 1, 14, "only a variable"},
             {"1 +\n (2 ;; 3", 2, 5, "the `(` at line 2, column 2"},
             {"1 + 2)", 1, 6, "closes nothing"},
             {"let in = 1 in 2", 1, 5, "`in` is a keyword"},
             {"apply f -1", 1, 9, "`(-1)`"},
             {"f fun x -> x", 1, 3, "needs brackets"},
             {"1 + let x = 1;; x", 1, 14, "expected `in`"},
             {"letrec f = 1 and f = 2 in f", 1, 18, "bound twice"},
             {"Letrec_And ([('f', Skip); ('f', Skip)], Skip)", 1, 27, "bound twice"},
             {"Iszero (Constnt 1)", 1, 9, "did you mean `Constant`?"},
             {"Addition (Constant 1)", 1, 21, "takes 2 parts"},
             {"Constant -1", 1, 10, "`Constant (-1)`"},
             {"Variable 'xy'", 1, 10, "\"longer\""},
             {"Variable \"x", 1, 10, "not closed"}}) {
        INFO(each.text);
        const refusal problem = refusal_of(each.text);
        const std::string wording = problem.message + " " + problem.hint;
        INFO(wording);
        CHECK(problem.kind == error_kind::syntax);
        CHECK(problem.line == each.line);
        CHECK(problem.column == each.column);
        CHECK(wording.find(each.says) != std::string::npos);
        CHECK_FALSE(problem.incomplete);
    }
}

TEST_CASE("a text that stops too soon asks for more", "[syntax]") {
    for (const char* text :
         {"1 +", "(1, 2", "let x", "let x = 1 in\n", "if a then", "begin 1", "change x to 1",
          "fun x ->", "apply f", "1 (* open", "Let ('x',", "Constant"}) {
        INFO(text);
        CHECK(refusal_of(text).incomplete);
    }
}

TEST_CASE("every encoding and line end reads alike", "[syntax]") {
    using namespace std::string_view_literals;
    for (const std::string_view bytes :
         {"é×2"sv, "\xEF\xBB\xBFé×2"sv, "\xE9\xA0\xD7\x32"sv, "\xFF\xFE\xE9\0\xD7\0\x32\0"sv,
          "\xFE\xFF\0\xE9\0\xD7\0\x32"sv}) {
        CHECK(as_calc(bytes) == "é * 2");
    }
    for (const std::string line_end : {"\n", "\r\n", "\r"}) {
        const refusal problem = refusal_of("1 +" + repeated(line_end, 2) + " *");
        CHECK(problem.line == 3);
        CHECK(problem.column == 2);
    }
}

TEST_CASE("nesting 100,000 deep reads and prints", "[syntax]") {
    for (const nesting& kind : {nesting{"let x = x + 1 in ", "x", ""},
                                {"", "f", " 1"},
                                {"1 + (", "1 + 1", ")"},
                                {"fst (", "f x", ")"}}) {
        INFO(kind.text(2));
        const std::string text = kind.text(100'000);
        CHECK((as_calc(text) == text));
    }
    const std::string tree = nesting{"Iszero (", "Constant 1", ")"}.text(100'000);
    CHECK((as_ocaml(tree) == tree));
}

TEST_CASE("nesting past the limit is a limit error", "[syntax]") {
    for (const nesting& kind : {nesting{"(", "1", ")"},
                                {"", "1", "+1"},
                                {"", "f", " 1"},
                                {"-", "1", ""},
                                {"!", "r", ""},
                                {"1;", "1", ""},
                                {"Ref (", "Skip", ")"}}) {
        INFO(kind.text(2));
        CHECK(refusal_of(kind.text(max_nesting + 1)).kind == error_kind::limit);
    }
    CHECK(refusal_of("fun " + repeated("x ", max_nesting + 1) + "-> 1").kind == error_kind::limit);
    CHECK(as_calc(nesting{"(", "1", ")"}.text(max_nesting)) == "1");
}

TEST_CASE("a number past the limit is a limit error where it stands", "[syntax]") {
    const refusal problem = refusal_of("1 + " + std::string(max_digits + 1, '9'));
    CHECK(problem.kind == error_kind::limit);
    CHECK(problem.column == 5);
}

}  // namespace calc::detail::syntax_tests
