// Host values: what quote and the converters give. A program can only pass them around.
#pragma once

#include <string>

#include "calc/schlac/code.hpp"

namespace calc::detail::schlac {

class arena;
class expander;
struct syntax;

inline constexpr code natural_code{.kind = object_kind::host};
inline constexpr code atom_code{.kind = object_kind::host};  // It holds its written form.
inline constexpr code pair_code{.kind = object_kind::host, .size = 3, .links = 2};
// The text before its bracket, and a list of its items.
inline constexpr code vector_code{.kind = object_kind::host, .size = 3, .links = 2};

// The value of (quote form). It lies outside the heap.
object quoted(const syntax& form, arena& storage, expander& budget);

bool is_atom(object value, std::string_view written);
// Whether these are equal host values, or the very same function.
bool same_value(object a, object b);
// As Racket prints it. Past `most_bytes` it is cut short, and ends in an ellipsis.
std::string printed(object value, std::size_t most_bytes);

}  // namespace calc::detail::schlac
