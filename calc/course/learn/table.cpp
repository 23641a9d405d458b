// The exercises.
#include "calc/course/learn/exercise.hpp"

namespace calc::detail {
namespace {

exercise arithmetic() {
    return {
        .name = "arithmetic",
        .source = "stages/arithmetic",
        .stage = 1,
        .task =
            "The original calculator (chapter 1). `eval` takes a term t (an abstract syntax "
            "tree) and an assignment g (an environment, which pairs each variable with its "
            "value). It has one case, called an arm, for each kind of term. Write the arms "
            "for Multiplication, Addition, Variable and Let, on the model of the arm for "
            "Constant. You will need lookup(var, g), which returns the value of var, and "
            "cons({var, value}, g), which returns g with a new binding in front.",
        .blanks = {"[&](const Multiplication&", "[&](const Addition&", "[&](const Variable&",
                   "[&](const Let&"},
        .hints = {"The structs at the top of the file list the fields of each kind of term. "
                  "`const auto& [t1, t2] = addition;` gives names to the two fields of an "
                  "Addition.",
                  "An arm can call `eval` on its subterms, such as t1 and t2. For each call, "
                  "decide which assignment to pass. Store each result in a variable before you "
                  "add or multiply, since C++ may evaluate the two sides of `+` in either "
                  "order.",
                  "A Let stands for `let x = t1 in t2`. The new x is in scope in t2, but not in "
                  "t1. So t1 and t2 are evaluated under different assignments."}};
}

exercise booleans() {
    return {
        .name = "booleans",
        .source = "stages/booleans",
        .stage = 2,
        .task =
            "Booleans (chapter 2). A value is now an Int or a Bool. Write the arm for Iszero, "
            "which tests whether t1 evaluates to 0, and the arm for If, which stands for `if "
            "t1 then t2 else t3`.",
        .blanks = {"[&](const Iszero&", "[&](const If&"},
        .hints = {"The arm for Addition shows how as<Int> gets the number out of a value, and "
                  "how Int{...} makes a value from a number. as<Bool> and Bool{...} work in the "
                  "same way.",
                  "An If has a test and two branches. Should the branch that is not chosen be "
                  "evaluated?"}};
}

exercise functions() {
    return {
        .name = "functions",
        .source = "stages/functions",
        .stage = 3,
        .task =
            "Function values (chapter 3). Write the arm for Lambda, which makes a Closure, "
            "and the arm for Apply, which calls the function t1 with the argument t2. Use "
            "lexical scope: a function's body sees the variables of the place where the "
            "function was written, and not the caller's.",
        .blanks = {"[&](const Lambda&", "[&](const Apply&"},
        .hints = {"A Closure has three fields. Two of them come from the Lambda. The third, "
                  "savedg, is the saved environment. Which assignment should the closure save?",
                  "Apply evaluates three terms: the argument, the function, and the closure's "
                  "body. It has two assignments to choose from, g and the closure's savedg. For "
                  "each term, ask whether it was written at the call or inside the function.",
                  "Apply ends as Let does: it adds one binding to an assignment, and evaluates "
                  "a term under the result. Here the name to bind is arg_var, the function's "
                  "parameter."}};
}

exercise recursion() {
    return {
        .name = "recursion",
        .source = "stages/recursion",
        .stage = 4,
        .letrec = "recursive-closure",
        .task =
            "Recursion (chapter 4). In `letrec f = t1 in t2`, t1 must evaluate to a closure, "
            "and that closure must be able to call itself by the name f. Write the arm for "
            "Letrec, which binds f to a Recursive_Closure. Then write the arm for Variable. A "
            "name may now be bound to a Nonrecursive or to a Recursive_Closure, and the arm "
            "must turn a Recursive_Closure into a Closure.",
        .blanks = {"[&](const Variable&", "[&](const Letrec&"},
        .hints = {"Letrec is like Let, with two changes. It uses as<Closure> on the value of "
                  "t1. And in place of a Nonrecursive, it binds a Recursive_Closure, which "
                  "holds the function's own name (self_var) and the three fields of that "
                  "closure.",
                  "`lookup` returns a bound_value, which is a variant, as `term` is. So you can "
                  "call `match` on it, with an arm for Nonrecursive and an arm for "
                  "Recursive_Closure.",
                  "Looking up f builds a Closure. When that closure is called, its body looks "
                  "up f again, this time in the closure's savedg. What must savedg bind f to, "
                  "so that this works at every depth?"}};
}

exercise function_assignments() {
    return {
        .name = "function_assignments",
        .source = "stages/function_assignments",
        .stage = 4,
        .letrec = "recursive-closure",
        .task =
            "An assignment as a function (chapter 7). Here an assignment (an environment) is "
            "a C++ function that takes a name and returns its value. Write `extend`, which "
            "returns g with one more binding. Write `recursive`, which returns a copy of a "
            "closure that can call itself by the name self_var. Then write the arm for "
            "Letrec. To make an assignment, write shared([=](const name& var) -> bound_value "
            "{ ... }). To look a name up, call lookup(var, g).",
        .blanks = {"inline assignment extend(", "inline Closure recursive(", "[&](const Letrec&"},
        .hints = {"The function that `extend` returns is called with a name. If that name is "
                  "var_to_bind, the result is `value`. Where can it look up any other name?",
                  "Capture with [=], which copies the variables that the lambda uses. With [&], "
                  "the lambda would hold dangling references once `extend` or `recursive` had "
                  "returned.",
                  "When the new savedg is asked for self_var, it must return a closure that can "
                  "call itself, and `recursive` makes just such a closure. Calling `recursive` "
                  "inside the C++ lambda is not an endless recursion, because the lambda's body "
                  "runs only when a name is looked up."}};
}

exercise first_try() {
    return {
        .name = "first_try",
        .source = "strategies/naive",
        .stage = 4,
        .letrec = "naive",
        .task =
            "The flawed first try (chapter 8). Write the arm for `letrec f = t1 in t2` "
            "without a Recursive_Closure. Evaluate t1 to a closure, make a second closure "
            "whose savedg binds f to the first, and bind f to the second closure in t2. This "
            "strategy is wrong, and your other task is to show it. Write `exposes_the_flaw`, "
            "which returns a term that has no free variable, and yet makes this evaluator "
            "throw an \"unbound variable\" error. Aim for a smaller term than the factorial in "
            "the tests.",
        .blanks = {"[&](const Letrec&", "inline term exposes_the_flaw("},
        .hints = {"The two closures have the same arg_var and body, and differ only in savedg. "
                  "You need `cons` twice: for the second closure's savedg, and for the "
                  "assignment under which t2 is evaluated.",
                  "Follow a recursive function by hand. Which closure runs when t2 calls f? "
                  "Which closure runs when f then calls itself? Does the savedg of each one "
                  "bind f?",
                  "For `exposes_the_flaw`, the function need not compute anything. Its body can "
                  "be just the variable f, so that a call returns a closure. What happens when "
                  "that closure is called?"},
        .appendix = R"(inline term exposes_the_flaw() {
    const term call_twice = Apply{Apply{Variable{'f'}, Constant{0}}, Constant{0}};
    return Letrec{'f', Lambda{'y', Variable{'f'}}, call_twice};
}

)"};
}

exercise backpatching() {
    return {
        .name = "backpatching",
        .source = "strategies/backpatch",
        .stage = 4,
        .letrec = "backpatch",
        .task =
            "Letrec by backpatching (chapter 8). To evaluate `letrec f = t1 in t2`, bind f to "
            "an empty Patch_Box, and fill the box with the value of t1 once that is known. It "
            "may be any value, and need not be a closure. Write the arms for Letrec and "
            "Variable. Looking up a name whose box is still empty must throw "
            "std::runtime_error.",
        .blanks = {"[&](const Variable&", "[&](const Letrec&"},
        .hints = {"Patch_Box{} makes a new, empty box. Copies of a box share their contents, so "
                  "filling one copy fills them all. `*box.place` is a std::optional, which you "
                  "can test, read and assign to.",
                  "A closure that t1 makes must have f in its savedg. So bind f to the box "
                  "before you evaluate t1.",
                  "Filling the box does not need a new binding. Can t1 and t2 be evaluated "
                  "under the very same assignment?"}};
}

exercise own_constructor() {
    return {.name = "own_constructor",
            .source = "stages/recursion",
            .stage = 4,
            .letrec = "recursive-closure",
            .task =
                "A constructor of your own (chapter 8b). A constructor is one kind of term, such "
                "as If. Add a new constructor to `term`, and an arm for it to `eval`: "
                "subtraction, a comparison, a `let` of two names, or whatever you like. Then "
                "write `examples`, which returns at least two terms that use your constructor, "
                "each with the value that it should evaluate to. You can write a term as text: "
                "parse<term>(\"let x = 3 in Yours (x, 1)\").",
            .blanks = {"inline std::vector<example> examples("},
            .hints = {"Search the file for Letrec. It is declared, listed in `term`, defined as a "
                      "struct, and given an arm in `eval`. Your constructor needs the same four "
                      "things.",
                      "Add your constructor to `term` first, and run `calc learn`. The compiler's "
                      "error will say what is still missing.",
                      "`examples` can return a list in braces, such as {{parse<term>(\"1 + 2\"), "
                      "Int{3}}, {Constant{2}, Int{2}}}, with your own terms and their values."},
            .appendix = R"code(struct example { term t; expressed_value value; };

inline std::vector<example> examples() {
    return {{parse<term>("Subtraction (7, 2)"), Int{5}},
            {parse<term>("let x = 3 in iszero (Subtraction (x, x))"), Bool{true}}};
}

)code",
            .insertions = {{"struct Subtraction;\n", "struct Letrec;"},
                           {"recursive_wrapper<Subtraction>, ", "recursive_wrapper<Letrec>"},
                           {"struct Subtraction { term t1, t2; };\n", "struct Letrec {"},
                           {R"([&](const Subtraction& subtraction) {
            const auto& [t1, t2] = subtraction;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 - value2};
        },
        )",
                            "[&](const Letrec&"}},
            .more_includes = "#include \"calc/testing.hpp\"\n"};
}

exercise cyclic() {
    return {
        .name = "cyclic",
        .source = "strategies/cyclic",
        .stage = 4,
        .letrec = "cyclic",
        .task =
            "Letrec as a cycle (chapter 8). Write the arm for `letrec f = t1 in t2`, where t1 "
            "must evaluate to a closure. Bind f to a new closure whose savedg binds f to that "
            "same new closure. To close the cycle you will need a.set_head({var, value}). It "
            "replaces the first binding of the assignment `a`, and every copy of `a` sees the "
            "change.",
        .blanks = {"[&](const Letrec&"},
        .hints = {"The new closure contains its savedg, and that savedg contains the new "
                  "closure. So one of the two has to be made first with a placeholder in it, "
                  "and corrected afterwards.",
                  "You can bind f to a dummy value, such as Int{0}, as long as you replace the "
                  "dummy before anything looks f up.",
                  "Add the binding for f to the savedg of the closure that t1 evaluates to, and "
                  "not to g. Keep the longer list in a variable that is not const, so that you "
                  "can call set_head on it."}};
}

exercise reevaluate() {
    return {
        .name = "reevaluate",
        .source = "strategies/reevaluate",
        .stage = 4,
        .letrec = "reevaluate",
        .task =
            "Letrec by evaluating again (chapter 8). In `letrec f = t1 in t2`, f is bound to "
            "an Unevaluated, which is a thunk: the term t1, stored with an assignment so that "
            "it can be evaluated later. Each lookup of f evaluates t1 again. Write the arms "
            "for Letrec and Variable.",
        .blanks = {"[&](const Variable&", "[&](const Letrec&"},
        .hints = {"The arm for Letrec calls `eval` only once. Which of t1 and t2 does it "
                  "evaluate, and which does it store?",
                  "t1 must see the variables of the place where the letrec was written, and not "
                  "those of the place where f is looked up. That is why an Unevaluated has a "
                  "savedg.",
                  "t1 may use f, but the savedg of the Unevaluated does not bind f. How did the "
                  "arm for Variable solve the same problem in exercise 4?"}};
}

exercise substitution() {
    return {
        .name = "substitution",
        .source = "strategies/substitution",
        .stage = 4,
        .letrec = "substitution",
        .task =
            "Substitution (chapter 8). This evaluator has no assignment (no environment). To "
            "bind a variable, it replaces each use of the variable with its value. Write "
            "`substitute`, which returns a copy of t with `replacement` in place of each free "
            "occurrence of var. Then write the arms for Let, Apply and Letrec, with "
            "`substitute` and with `term_for`, which turns a value into a term. Apply "
            "evaluates its argument before its function. `letrec f = t1 in t2` evaluates t1 "
            "before t2, and t1 may have any value.",
        .blanks = {"inline term substitute(", "[&](const Let&", "[&](const Apply&",
                   "[&](const Letrec&"},
        .hints = {"`substitute` is a `match` with an arm for each constructor. Most arms call "
                  "`substitute` on their subterms, and build a new term of the same kind from "
                  "the results.",
                  "Let, Lambda and Letrec each bind a name. If that name is var, the new "
                  "binding shadows the variable that you are replacing. Which of their subterms "
                  "must then be left unchanged?",
                  "While t1 is evaluated in `letrec f = t1 in t2`, f has no value yet. So "
                  "inside t1, replace f with a term that would compute the value of f.",
                  "The term that computes the value of f is `letrec f = t1 in f`. Wrap it in "
                  "Sealed, so that later substitutions do not change it."}};
}

exercise boxes() {
    return {
        .name = "boxes",
        .source = "stages/boxes",
        .stage = 6,
        .task =
            "Boxes (chapter 6). A box is a value whose contents can be changed. Write four "
            "arms. Ref makes a box that holds the value of t1. Deref returns the contents of "
            "the box t1. Assign stores the value of t2 in the box t1, and returns Unit. "
            "Sequence evaluates t1 and t2, and returns the value of t2. Always evaluate t1 "
            "before t2. A Box has one field, `place`, which is a cell: cell(value) makes a "
            "new cell, and `*place` reads or writes its contents.",
        .blanks = {"[&](const Ref&", "[&](const Deref&", "[&](const Assign&",
                   "[&](const Sequence&"},
        .hints = {"as<Box>(value) returns the Box, and throws if the value is not a box, just "
                  "as as<Int>(value) does for a number.",
                  "Only Ref makes a new cell. Assign must write to the cell that the box "
                  "already has.",
                  "Sequence throws away the value of t1, but must still evaluate t1. What could "
                  "t1 do that t2 would notice?"}};
}

exercise variables() {
    return {
        .name = "variables",
        .source = "stages/variables",
        .stage = 7,
        .task =
            "Variables that change (chapter 6b). A variable is now bound to a cell, which "
            "holds its current value. Write three arms. Change stores the value of t1 in the "
            "cell of var, and then evaluates t2. Alias evaluates t2 with var_to_bind as a "
            "second name for the cell of var. Applyalias is call by reference: it calls the "
            "function t1, with the function's parameter as a second name for the cell of var.",
        .blanks = {"[&](const Change&", "[&](const Alias&", "[&](const Applyalias&"},
        .hints = {"Evaluating a Variable returns the contents of its cell, but these arms need "
                  "the cell itself. See how the arm for Variable finds the cell.",
                  "Change makes no new binding. It writes to the existing cell, so that a "
                  "closure which saved g earlier sees the new value too.",
                  "Alias is much like Let, and Applyalias is much like Apply. But Let and Apply "
                  "bind a name to a new cell. Which cell must Alias and Applyalias bind?"}};
}

}  // namespace

std::span<const exercise> exercises() {
    static const exercise table[] = {
        arithmetic(),   booleans(),     functions(),       recursion(), function_assignments(),
        first_try(),    backpatching(), own_constructor(), cyclic(),    reevaluate(),
        substitution(), boxes(),        variables()};
    return table;
}

}  // namespace calc::detail
