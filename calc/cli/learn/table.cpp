// The exercises.
#include "calc/cli/learn/exercise.hpp"

namespace calc::detail {
namespace {

// Pieces of stages/recursion.hpp that the later exercises replace.
constexpr std::string_view note_in_variable_arm = R"(return match(lookup(var, g),
                [&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },
                [&](const Recursive_Closure& rec_closure) {
                    // The function gets to see itself now, at each lookup, so nothing is cyclic.
                    const auto& [self_var, arg_var, body, savedg] = rec_closure;
                    const assignment new_savedg = cons({self_var, rec_closure}, savedg);
                    return Closure{arg_var, body, new_savedg};
                });)";
constexpr std::string_view note_in_letrec_arm =
    R"(const Recursive_Closure rec_closure{var_to_bind, arg_var, body, savedg};
            const assignment new_g = cons({var_to_bind, rec_closure}, g);)";
constexpr edit no_remark_on_the_note{
    "            // savedg lacks var_to_bind. The binding only notes that, for the Variable arm to "
    "mend.\n",
    ""};
constexpr edit no_note_type{
    "struct Recursive_Closure { name self_var, arg_var; term body; assignment savedg; };\n", ""};
constexpr std::string_view end_of_file = "}  // namespace";

exercise arithmetic() {
    return {"arithmetic",
            "arithmetic",
            1,
            "The original calculator (chapter 1). Write the arms of `eval` for Multiplication, "
            "Addition, Variable and Let. The arm for Constant shows the form. You will need "
            "lookup(var, g), and cons({var, value}, g), which gives a longer list.",
            {"[&](const Multiplication&", "[&](const Addition&", "[&](const Variable&",
             "[&](const Let&"},
            {"The structs at the top of the file say what is in each node. `const auto& [a, b] = "
             "node;` names its fields.",
             "An arm can call `eval` on the terms inside its node. Each call needs an assignment: "
             "which one? Give each result a name of its own, since C++ may evaluate the two sides "
             "of `+` in either order.",
             "A Let has two terms, and only one of them is in the scope of its variable."}};
}

exercise booleans() {
    return {
        "booleans",
        "booleans",
        2,
        "Booleans (chapter 2). A value is now an Int or a Bool. Write the arms for Iszero and If.",
        {"[&](const Iszero&", "[&](const If&"},
        {"The arm for Addition shows how to get the number out of a value, and how to make a "
         "value.",
         "An If has three terms. How many of them may be evaluated?"}};
}

exercise functions() {
    return {
        "functions",
        "functions",
        3,
        "Function values (chapter 3). Write the arms for Lambda and Apply, so that a function's "
        "body sees the variables of the place where it was written.",
        {"[&](const Lambda&", "[&](const Apply&"},
        {"Look at the fields of a Closure. Which of them does the Lambda have, and where can "
         "the other come from?",
         "Apply calls `eval` three times, and has two assignments to choose from. For each of "
         "the three terms, ask where in the program it was written.",
         "The last part of Apply is much like the last part of Let."}};
}

exercise recursion() {
    return {
        "recursion",
        "recursion",
        4,
        "Recursion (chapter 4). Write the arm for Letrec, which binds a Recursive_Closure, and "
        "the arm for Variable, which must now deal with both kinds of bound value.",
        {"[&](const Variable&", "[&](const Letrec&"},
        {"Letrec is like Let, but insists on a Closure, and binds its parts in another wrapping.",
         "A bound_value is a sum, so you can `match` on what `lookup` gives.",
         "The closure that a lookup makes will be called, and its body may look up the same "
         "name. What must it find, for this to go on working?"}};
}

exercise function_assignments() {
    return {
        "function_assignments",
        "function_assignments",
        4,
        "An assignment as a function (chapter 7). Write `extend`, `recursive` and the arm for "
        "Letrec. Make each assignment as shared([=](const name& var) -> bound_value { ... }), "
        "and ask one with lookup(var, g).",
        {"inline assignment extend(", "inline Closure recursive(", "[&](const Letrec&"},
        {"The function that `extend` makes knows the answer for one name. Who knows the others?",
         "Capture with [=]. A function made with [&] would outlive what it refers to.",
         "The body of a lambda does not run until it is called. So `recursive` may call itself "
         "in there, and still return."}};
}

exercise first_try() {
    return {"first_try",
            "recursion",
            4,
            "The flawed first try (chapter 8). Write the arm for Letrec with no Recursive_Closure: "
            "bind the name to a new closure, whose savedg binds it to the original closure. Then "
            "write `exposes_the_flaw`, the term for a test that this evaluator fails. It must have "
            "no free variable, and yet stop here with an unbound one.",
            {"[&](const Letrec&", "inline term exposes_the_flaw("},
            {"There are two closures with the same arg_var and body, and two calls of `cons`.",
             "Follow a recursive call by hand. Which closure does the first call use, and which "
             "the second? What is in the savedg of each?",
             "The function need not compute anything. It only has to look up its own name, from "
             "deep enough."},
            {{"struct Recursive_Closure;\n", ""},
             {"sum<Nonrecursive, recursive_wrapper<Recursive_Closure>>", "sum<Nonrecursive>"},
             no_note_type,
             no_remark_on_the_note,
             {note_in_variable_arm, "return as<Nonrecursive>(lookup(var, g)).value;"},
             {note_in_letrec_arm, R"(const Nonrecursive original{Closure{arg_var, body, savedg}};
            const Closure new_closure{arg_var, body, cons({var_to_bind, original}, savedg)};
            const assignment new_g = cons({var_to_bind, Nonrecursive{new_closure}}, g);)"},
             {end_of_file, R"(inline term exposes_the_flaw() {
    const term call_twice = Apply{Apply{Variable{'f'}, Constant{0}}, Constant{0}};
    return Letrec{'f', Lambda{'y', Variable{'f'}}, call_twice};
}

}  // namespace)"}},
            {},
            "naive"};
}

exercise backpatching() {
    return {
        "backpatching",
        "recursion",
        4,
        "Letrec by backpatching (chapter 8). Write the arms for Letrec and Variable, so that "
        "Letrec binds its name to a Patch_Box, and its right side may give any value. Reading a "
        "box while it is still empty must throw.",
        {"[&](const Variable&", "[&](const Letrec&"},
        {"Patch_Box{} is a new, empty box, and its copies share one place. `*box.place` is a "
         "std::optional, which can be tested, read and assigned to.",
         "The right side must see the name, so the binding has to be there before the value is.",
         "Can t1 and t2 be evaluated under the very same assignment?"},
        {{"struct Recursive_Closure;\n", R"(struct Patch_Box {
    using contents = std::optional<expressed_value>;
    std::shared_ptr<contents> place = std::make_shared<contents>();
};
)"},
         {"#include", "#include <optional>\n\n#include"},
         {"recursive_wrapper<Recursive_Closure>", "Patch_Box"},
         no_note_type,
         no_remark_on_the_note,
         {note_in_variable_arm, R"(return match(lookup(var, g),
                [&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },
                [&](const Patch_Box& box) {
                    if (!*box.place) throw std::runtime_error("a box was read before it was filled");
                    return **box.place;
                });)"},
         {"= letrec;\n            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));",
          "= letrec;"},
         {note_in_letrec_arm, R"(const Patch_Box box{};
            const assignment new_g = cons({var_to_bind, box}, g);
            *box.place = eval(t1, new_g);)"}},
        {},
        "backpatch"};
}

exercise own_constructor() {
    const std::vector<edit> subtraction{
        {"struct Letrec;\n", "struct Letrec;\nstruct Subtraction;\n"},
        {"<Letrec>>", "<Letrec>,\n                 recursive_wrapper<Subtraction>>"},
        {"\n// Values, and", "struct Subtraction { term t1, t2; };\n\n// Values, and"},
        {"        [&](const Variable&", R"(        [&](const Subtraction& subtraction) {
            const auto& [t1, t2] = subtraction;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 - value2};
        },
        [&](const Variable&)"}};
    exercise own{
        "own_constructor",
        "recursion",
        4,
        "A constructor of your own. Add one to `term`, with its arm: subtraction, a "
        "comparison, a `let` of two names, or whatever you like. Then write `examples`: at "
        "least two terms that use it, each with the value that it should have.",
        {"inline std::vector<example> examples("},
        {"Search the file for Letrec. Your constructor goes in the same four places.",
         "Add it to `term` first, and save. The compiler will say what is missing.",
         "`examples` can return a list in braces: {{a term, a value}, {a term, a value}}."},
        subtraction};
    for (const auto& [old_text, new_text] : subtraction)
        own.removals.push_back({new_text, old_text});
    own.additions.push_back({end_of_file, R"(struct example { term t; expressed_value value; };

inline std::vector<example> examples() {
    return {{Subtraction{Constant{7}, Constant{2}}, Int{5}},
            {Let{'x', Constant{3}, Iszero{Subtraction{Variable{'x'}, Variable{'x'}}}}, Bool{true}}};
}

}  // namespace)"});
    return own;
}

}  // namespace

std::span<const exercise> exercises() {
    static const exercise table[] = {
        arithmetic(),           booleans(),  functions(),    recursion(),
        function_assignments(), first_try(), backpatching(), own_constructor()};
    return table;
}

}  // namespace calc::detail
