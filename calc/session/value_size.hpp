// A value whose parts are shared can be small in memory, and far too long to print.
#pragma once

#include "calc/engine/object.hpp"

namespace calc::detail {

// Whether the value is sure to print as more than `most` bytes. A shared part is measured once.
bool prints_longer_than(object value, std::size_t most);

}  // namespace calc::detail
