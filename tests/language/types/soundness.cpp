// Well-typed programs do not go wrong.
#include "calc/calc.hpp"
#include "tests/catch.hpp"
#include "tests/language/types/untyped_program.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

bool goes_wrong(const std::string& text, const std::string& strategy = "backpatch") {
    const auto problem = run(text, {.letrec = strategy, .bounds = {.max_steps = 5000}}).error;
    return problem &&
           (problem->kind == error_kind::type || problem->kind == error_kind::unbound_variable);
}

TEST_CASE("a program with a type meets no type error under backpatch", "[types]") {
    int typed = 0;
    for (unsigned seed = 0; seed < 20'000 / scale_down; ++seed) {
        const std::string text = untyped_program(seed, dialect::with_cells);
        if (infer_types(text).error) continue;
        ++typed;
        INFO(text);
        REQUIRE_FALSE(goes_wrong(text));
    }
    CHECK(typed > 2000 / scale_down);
}

TEST_CASE("what can be changed is not generalised", "[types]") {
    const std::string text = GENERATE(
        "let r = ref (fun x -> x) in r := (fun n -> n + 1); !r true",
        "let f x = x;; let g () = f true;; change f to (fun n -> n + 1) then g ()",
        "let f x = x in let g alias f in change g to (fun n -> n + 1) then f true",
        "let f x = x;; let g alias f;; change f to (fun n -> n + 1) then g true",
        "let f x = x in applyalias (fun g -> change g to (fun n -> n + 1) then ()) f; f true",
        "let (f, n) = ((fun x -> x), 1) in change f to (fun n -> n + 1) then f true",
        "let (set, get) = let f x = x in ((fun g -> change f to g then ()), (fun () -> f)) in "
        "set (fun n -> n + 1); get () true",
        "{with {f {fun {x} x}} {set! f {fun {n} {+ n 1}}} {f True}}");
    INFO(text);
    CHECK(goes_wrong(text));
    const auto problem = infer_types(text).error;
    REQUIRE(problem);
    CHECK(problem->kind == error_kind::type);
}

}  // namespace
}  // namespace calc::tests
