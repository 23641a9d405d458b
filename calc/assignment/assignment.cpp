#include "calc/assignment/assignment.hpp"

#include "calc/core/text.hpp"

namespace calc::detail {

void unbound(name var) {
    fail(error_kind::unbound_variable, "unbound variable " + backquoted(var.text()));
}

}  // namespace calc::detail
