#include "calc/engine/assignments/assignment.hpp"

#include "calc/base/core/text.hpp"
#include "calc/language/term/cells.hpp"

namespace calc::detail {

void unbound(name var) {
    fail(error_kind::unbound_variable, "unbound variable " + backquoted(var.text()));
}

// Only where a strategy lets the name of a letrec hide a variable of its right side.
void no_cell(name var) { fail(error_kind::type, has_no_cell(var)); }

void uninitialized(name var) {
    fail(error_kind::uninitialized, backquoted(var.text()) + " is read before it has a value",
         "its box stays empty until its right side has been evaluated");
}

}  // namespace calc::detail
