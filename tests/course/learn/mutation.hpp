// Small wrong edits of a solution, made by rule. They all go into one program, so that it is
// compiled once: the environment variable MUTANT says which edit is switched on.
#pragma once

#include <string>
#include <vector>

#include "calc/course/learn/exercise.hpp"

namespace calc::tests {

struct mutants {
    std::string code;
    std::vector<std::string> names;  // Of the edits 1, 2, ... With MUTANT=0 there is none.
};

// Edits the parts of the solution that the student writes.
mutants mutants_of(const detail::exercise& which);
// Edits the functions and arms of `code` whose first lines begin as `parts` do.
mutants mutants_of(std::string code, const std::vector<std::string_view>& parts);

}  // namespace calc::tests
