#include "calc/engine/assignments/assignment.hpp"

#include "calc/core/text.hpp"

namespace calc::detail {

void unbound(name var) {
    fail(error_kind::unbound_variable, "unbound variable " + backquoted(var.text()));
}

void uninitialized(name var) {
    fail(error_kind::uninitialized, backquoted(var.text()) + " is read before it has a value",
         "its box stays empty until its right side has been evaluated");
}

}  // namespace calc::detail
