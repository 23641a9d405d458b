// This folder is the evaluator that the command runs. Start with clauses/calculator.hpp, which has
// the arms of `eval`, and then eval.hpp, the loop that calls them. Other folders use it through
// this class: an evaluator with its types put out of sight, so that one can be chosen at run time.
#pragma once

#include <memory>

#include "calc/base/core/options.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

// An engine is made, used and destroyed while one machine is active. Its terms must outlive it.
class engine {
public:
    virtual ~engine() = default;

    // May be called first, where all the terms that will come are known.
    virtual void foresee(bool /*some_use_cells*/) {}
    // Keeps the bindings of a definition for later terms.
    virtual void define(const full_term& definition) = 0;
    // Takes back the bindings of the last definition. It works only once.
    virtual void withdraw() = 0;
    // The value is good until the next call.
    virtual object evaluate(const full_term& t) = 0;
    // What the definitions have bound, with nothing looked up. Empty if it keeps no assignment.
    virtual object current_assignment() const { return {}; }
};

using engine_maker = std::unique_ptr<engine> (*)(assignment_kind);

template <class strategy>
std::unique_ptr<engine> make_engine(assignment_kind kind);

}  // namespace calc::detail
