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
            "The original calculator (chapter 1). Write the arms of `eval` for Multiplication, "
            "Addition, Variable and Let. The arm for Constant shows the form. You will need "
            "lookup(var, g), and cons({var, value}, g), which gives a longer list.",
        .blanks = {"[&](const Multiplication&", "[&](const Addition&", "[&](const Variable&",
                   "[&](const Let&"},
        .hints = {
            "The structs at the top of the file say what is in each node. `const auto& [a, b] = "
            "node;` names its fields.",
            "An arm can call `eval` on the terms inside its node. Each call needs an assignment: "
            "which one? Give each result a name of its own, since C++ may evaluate the two sides "
            "of `+` in either order.",
            "A Let has two terms, and only one of them is in the scope of its variable."}};
}

exercise booleans() {
    return {
        .name = "booleans",
        .source = "stages/booleans",
        .stage = 2,
        .task =
            "Booleans (chapter 2). A value is now an Int or a Bool. Write the arms for Iszero and "
            "If.",
        .blanks = {"[&](const Iszero&", "[&](const If&"},
        .hints = {
            "The arm for Addition shows how to get the number out of a value, and how to make a "
            "value.",
            "An If has three terms. How many of them may be evaluated?"}};
}

exercise functions() {
    return {
        .name = "functions",
        .source = "stages/functions",
        .stage = 3,
        .task =
            "Function values (chapter 3). Write the arms for Lambda and Apply, so that a "
            "function's "
            "body sees the variables of the place where it was written.",
        .blanks = {"[&](const Lambda&", "[&](const Apply&"},
        .hints = {
            "Look at the fields of a Closure. Which of them does the Lambda have, and where can "
            "the other come from?",
            "Apply calls `eval` three times, and has two assignments to choose from. For each of "
            "the three terms, ask where in the program it was written.",
            "The last part of Apply is much like the last part of Let."}};
}

exercise recursion() {
    return {
        .name = "recursion",
        .source = "stages/recursion",
        .stage = 4,
        .letrec = "recursive-closure",
        .task =
            "Recursion (chapter 4). Write the arm for Letrec, which binds a Recursive_Closure, and "
            "the arm for Variable, which must now deal with both kinds of bound value.",
        .blanks = {"[&](const Variable&", "[&](const Letrec&"},
        .hints = {
            "Letrec is like Let, but insists on a Closure, and binds its parts in another "
            "wrapping.",
            "A bound_value is a sum, so you can `match` on what `lookup` gives.",
            "The closure that a lookup makes will be called, and its body may look up the same "
            "name. What must it find, for this to go on working?"}};
}

exercise function_assignments() {
    return {
        .name = "function_assignments",
        .source = "stages/function_assignments",
        .stage = 4,
        .letrec = "recursive-closure",
        .task =
            "An assignment as a function (chapter 7). Write `extend`, which gives g with one more "
            "binding; `recursive`, which gives a copy of a closure that can call itself by the "
            "name self_var; and the arm for "
            "Letrec. Make each assignment as shared([=](const name& var) -> bound_value { ... }), "
            "and ask one with lookup(var, g).",
        .blanks = {"inline assignment extend(", "inline Closure recursive(", "[&](const Letrec&"},
        .hints = {
            "The function that `extend` makes knows the answer for one name. Who knows the others?",
            "Capture with [=]. A function made with [&] would outlive what it refers to.",
            "The body of a lambda does not run until it is called. So `recursive` may call itself "
            "in there, and still return."}};
}

exercise first_try() {
    return {
        .name = "first_try",
        .source = "strategies/naive",
        .stage = 4,
        .letrec = "naive",
        .task =
            "The flawed first try (chapter 8). Write the arm for Letrec with no Recursive_Closure: "
            "bind the name to a new closure, whose savedg binds it to the original closure. Then "
            "write `exposes_the_flaw`, the term for a test that this evaluator fails. It must have "
            "no free variable, and yet stop here with an unbound one. Aim for a smaller term than "
            "the factorial in the tests.",
        .blanks = {"[&](const Letrec&", "inline term exposes_the_flaw("},
        .hints =
            {"There are two closures with the same arg_var and body, and two calls of `cons`.",
             "Follow a recursive call by hand. Which closure does the first call use, and which "
             "the second? What is in the savedg of each?",
             "The function need not compute anything. It only has to look up its own name, from "
             "deep enough."},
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
            "Letrec by backpatching (chapter 8). Write the arms for Letrec and Variable, so that "
            "Letrec binds its name to a Patch_Box, and its right side may give any value. Reading "
            "a "
            "box while it is still empty must throw.",
        .blanks = {"[&](const Variable&", "[&](const Letrec&"},
        .hints = {
            "Patch_Box{} is a new, empty box, and its copies share one place. `*box.place` is a "
            "std::optional, which can be tested, read and assigned to.",
            "The right side must see the name, so the binding has to be there before the value is.",
            "Can t1 and t2 be evaluated under the very same assignment?"}};
}

exercise own_constructor() {
    return {.name = "own_constructor",
            .source = "stages/recursion",
            .stage = 4,
            .letrec = "recursive-closure",
            .task =
                "A constructor of your own. Add one to `term`, with its arm: subtraction, a "
                "comparison, a `let` of two names, or whatever you like. Then write `examples`: at "
                "least two terms that use it, each with the value that it should have.",
            .blanks = {"inline std::vector<example> examples("},
            .hints =
                {"Search the file for Letrec. Your constructor goes in the same four places.",
                 "Add it to `term` first, and save. The compiler will say what is missing.",
                 "`examples` can return a list in braces: {{a term, a value}, {a term, a value}}."},
            .appendix = R"(struct example { term t; expressed_value value; };

inline std::vector<example> examples() {
    return {{Subtraction{Constant{7}, Constant{2}}, Int{5}},
            {Let{'x', Constant{3}, Iszero{Subtraction{Variable{'x'}, Variable{'x'}}}}, Bool{true}}};
}

)",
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
                            "[&](const Letrec&"}}};
}

exercise cyclic() {
    return {.name = "cyclic",
            .source = "strategies/cyclic",
            .stage = 4,
            .letrec = "cyclic",
            .task =
                "Letrec as a cycle (chapter 8). Write the arm for Letrec. Its right side must give "
                "a closure. "
                "Bind the name to a new closure, whose savedg binds the name to that same new "
                "closure. You will need "
                "a.set_head({var, value}), which replaces the first binding of the assignment `a`, "
                "in every copy of `a` too.",
            .blanks = {"[&](const Letrec&"},
            .hints = {"The closure needs its savedg, and the savedg needs the closure. One of them "
                      "has to be made before it is right.",
                      "A binding can start with any value at all, if you replace the value before "
                      "anything looks it up.",
                      "Extend the savedg of the closure that t1 gives, and not g. Call set_head on "
                      "that longer list, which therefore cannot be const."}};
}

exercise reevaluate() {
    return {.name = "reevaluate",
            .source = "strategies/reevaluate",
            .stage = 4,
            .letrec = "reevaluate",
            .task =
                "Letrec by evaluating again (chapter 8). Write the arms for Letrec and Variable. "
                "Letrec binds its name "
                "to an Unevaluated, and the right side is evaluated each time that the name is "
                "looked up.",
            .blanks = {"[&](const Variable&", "[&](const Letrec&"},
            .hints = {"The arm for Letrec calls `eval` only once. Which of its two terms can wait?",
                      "The right side must see the variables of the place where it was written, "
                      "and not those of the place where the name is looked up.",
                      "The right side may look up its own name. What did the arm for Variable do "
                      "about that in exercise 4?"}};
}

exercise substitution() {
    return {.name = "substitution",
            .source = "strategies/substitution",
            .stage = 4,
            .letrec = "substitution",
            .task =
                "Substitution (chapter 8). This evaluator has no assignment. Write `substitute`, "
                "which gives a copy of t "
                "with `replacement` in place of each free occurrence of var. Then use it and "
                "`term_for` in the arms for Let, Apply and Letrec. "
                "Letrec evaluates its right side at once, and that may give any value.",
            .blanks = {"inline term substitute(", "[&](const Let&", "[&](const Apply&",
                       "[&](const Letrec&"},
            .hints = {
                "`substitute` is a `match` with an arm for each constructor. Most arms rebuild "
                "their node from its substituted parts.",
                "Let, Lambda and Letrec each bind a name. If that name is var, which of their "
                "terms must stay as they are?",
                "Inside the right side of a Letrec, the name has no value yet. Replace it with a "
                "term that would compute the value.",
                "In `letrec f = t1 in t2`, that term is `letrec f = t1 in f`. Wrap it in Sealed."}};
}

exercise boxes() {
    return {.name = "boxes",
            .source = "stages/boxes",
            .stage = 6,
            .task =
                "Boxes (chapter 6). Write the arms for Ref, which makes a box; Deref, which reads "
                "one; Assign, which "
                "changes one and gives Unit; and Sequence, which gives the value of its second "
                "term. Evaluate t1 before t2. "
                "cell(value) is a new place, and `*place` is its contents.",
            .blanks = {"[&](const Ref&", "[&](const Deref&", "[&](const Assign&",
                       "[&](const Sequence&"},
            .hints = {
                "as<Box>(value) insists on a box, just as as<Int>(value) insists on a number.",
                "Only one of the four arms makes a new cell. Assign must change the cell that the "
                "box already has.",
                "Sequence has no use for the value of t1. Why must it evaluate t1 all the same?"}};
}

exercise variables() {
    return {.name = "variables",
            .source = "stages/variables",
            .stage = 7,
            .task =
                "Variables that change (chapter 6b). Write three arms. Change gives var the value "
                "of t1, and then evaluates t2. "
                "Alias evaluates t2 with var_to_bind as a second name for var. Applyalias calls "
                "the function t1, "
                "with its parameter as a second name for var.",
            .blanks = {"[&](const Change&", "[&](const Alias&", "[&](const Applyalias&"},
            .hints = {
                "`eval` of a Variable gives what is in its cell. How can you get the cell itself?",
                "Change makes no new binding. A closure that saved g earlier must see the new "
                "value too.",
                "Alias is much like Let, and Applyalias is much like Apply. What do Let and Apply "
                "make that these two must not?"}};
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
