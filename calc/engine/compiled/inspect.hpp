// How the compiled strategy's values and code look to the views.
#pragma once

#include <string>

#include "calc/engine/compiled/code.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail::compiled {

object inspect(const word& value);

// Tells the observer the instructions of each function from `first` on.
void report_code(const library& compiled, std::size_t first);
// Tells the observer of the call whose frame this is.
void report_call(const word* frame, std::int64_t depth);
// Tells the witness the same.
void report_waiting_call(const word* frame, std::int64_t depth);

}  // namespace calc::detail::compiled
