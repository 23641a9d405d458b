// compiled: the answers of backpatch, by a compiler's means. Its parts are in calc/engine/compiled.
//
// Variables are slots and closures are flat. A function finds itself in its own frame, so most
// letrecs need no box and make no cycle. Only a right side that is not a lambda is backpatched.
// Cost: compiling first, and a collector, which frees cycles too. A step is one call.
#include "calc/engine/compiled/engine.hpp"

namespace calc::detail {

template <>
std::unique_ptr<engine> make_engine<struct compiling>(assignment_kind /*unused*/) {
    return std::make_unique<compiling_engine>();
}

}  // namespace calc::detail
