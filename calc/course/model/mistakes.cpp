#include "calc/course/model/mistakes.hpp"

namespace calc::detail {
namespace {

constexpr std::string_view arithmetic = "notes/1-arithmetic.md";
constexpr std::string_view booleans = "notes/2-booleans.md";
constexpr std::string_view functions = "notes/3-functions.md";
constexpr std::string_view recursion = "notes/4-recursion.md";
constexpr std::string_view knots = "notes/8-strategies.md";
constexpr std::string_view substitution = "notes/9-flang-and-schlac.md";

constexpr mistake table[] = {
    {mistake_kind::oldest_binding, "oldest binding", 1, arithmetic,
     "A lookup finds the oldest binding of a name. The newest must hide the others, so add each "
     "new binding at the front of the list, where the lookup starts."},
    {mistake_kind::leaking_let, "leaking let", 1, arithmetic,
     "Let changes the assignment that it was given, so its binding is still there afterwards. It "
     "must make a new assignment for t2, and leave g as it was."},
    {mistake_kind::unbound_is_zero, "unbound is zero", 1, arithmetic,
     "A variable with no binding has the value 0. It must be an error, or a misspelt name goes "
     "unnoticed."},
    {mistake_kind::lazy_let, "lazy let", 1, arithmetic,
     "Let binds the term t1, which is evaluated only if the variable is used. It must evaluate t1 "
     "first, and bind the value."},
    {mistake_kind::eager_if, "eager if", 2, booleans,
     "If evaluates both branches, and then picks a value. It must pick first, since the other "
     "branch may fail or never end."},
    {mistake_kind::swapped_branches, "swapped branches", 2, booleans,
     "If takes t3 when its test is true, and t2 when it is false. It must be the other way round."},
    {mistake_kind::numbers_as_booleans, "numbers as booleans", 2, booleans,
     "If takes any value for its test, and counts all but 0 and false as true. A test that is not "
     "a Bool must be an error."},
    {mistake_kind::dynamic_scope, "dynamic scope", 3, functions,
     "A function's body is evaluated under the caller's assignment. It must be evaluated under "
     "savedg, the assignment of the place where the function was written."},
    {mistake_kind::callers_variables, "caller's variables", 3, functions,
     "A function's body sees savedg, but it sees the caller's bindings as well. Only savedg and "
     "the parameter may be in scope there."},
    {mistake_kind::empty_savedg, "empty savedg", 3, functions,
     "A function's body sees its parameter and nothing else. Lambda must save g in the closure, "
     "and Apply must extend what was saved."},
    {mistake_kind::argument_under_savedg, "argument under savedg", 3, functions,
     "The argument is evaluated under the closure's savedg. It is written at the call, so it must "
     "be evaluated under the caller's g."},
    {mistake_kind::hidden_parameter, "hidden parameter", 3, functions,
     "A saved binding hides a parameter of the same name. The parameter is the newer binding, so "
     "it must be found first."},
    {mistake_kind::lazy_argument, "lazy argument", 3, functions,
     "Apply binds the term t2, which is evaluated only if the parameter is used. It must evaluate "
     "the argument before the body."},
    {mistake_kind::call_by_name, "call by name", 3, functions,
     "Let and Apply both bind terms, which are evaluated at each use. This language binds values, "
     "so each must evaluate its term once, beforehand."},
    {mistake_kind::capture, "capturing substitution", 3, substitution,
     "A function is substituted under a binding of one of its free variables, which then captures "
     "that variable. The variable must stay free. Rename the binding, or do not substitute "
     "inside a value that has already replaced a variable."},
    {mistake_kind::recursive_let, "recursive let", 3, recursion,
     "A function bound by Let sees its own name. Only Letrec may do that: under Let, the name "
     "means what it meant before."},
    {mistake_kind::naive, "naive", 4, knots,
     "The function's savedg binds its name to a copy whose savedg lacks that name, so the third "
     "nested call fails. Every closure found under the name must bind the name in its savedg."},
    {mistake_kind::letrec_as_let, "letrec as let", 4, recursion,
     "A function bound by Letrec does not see its own name. Its savedg must bind that name when "
     "the body runs."},
    {mistake_kind::dynamic_recursion, "dynamic recursion", 4, recursion,
     "Looking up a recursive function builds its closure from the assignment at the lookup. It "
     "must be built from the savedg in the Recursive_Closure."},
    {mistake_kind::forgetful_recursion, "forgetful recursion", 4, recursion,
     "A recursive function sees itself, but none of the bindings around it. Its own name must be "
     "added to savedg, and not put in its place."},
    {mistake_kind::name_hides_parameter, "name hides parameter", 4, recursion,
     "A recursive function's own name hides a parameter of the same name. The parameter is the "
     "newer binding, so a call must add it after the function's name."},
};

}  // namespace

std::span<const mistake> mistakes() { return table; }

}  // namespace calc::detail
