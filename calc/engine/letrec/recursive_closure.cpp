// recursive-closure: the notes' own way, and the default. Its clauses are in
// engine/clauses/calculator.hpp.
//
// The knot is never tied. The binding notes that it is recursive, and each lookup builds a closure
// with the note added to its saved assignment.
// Cost: a closure and a binding at each lookup. With no cycle, counting references frees all.
#include "calc/engine/engine_for.hpp"

namespace calc::detail {

template std::unique_ptr<engine> make_engine<recursive_closure>(assignment_kind);

}  // namespace calc::detail
