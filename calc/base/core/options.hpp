// The choices that the command's flags offer, for a program that uses the library.
#pragma once

#include <optional>
#include <string>

#include "calc/base/core/limits.hpp"

namespace calc {

enum class assignment_kind { list, function };
enum class syntax_kind { calc, ocaml, flang, schlac };

struct options {
    int stage = 0;         // From 1. 0 is the last stage.
    std::string letrec{};  // A strategy's name. Empty is the syntax's default.
    assignment_kind assignment = assignment_kind::list;
    std::optional<syntax_kind> syntax{};  // Worked out from the text if it is not given.
    limits bounds{};
};

}  // namespace calc
