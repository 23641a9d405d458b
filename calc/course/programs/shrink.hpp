// From a program that shows something to a small one that still shows it.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "calc/course/programs/variations.hpp"

namespace calc::detail {

// The first of these programs that shows it. They come together, since asking may be costly.
using first_showing = std::function<std::optional<full_term>(std::span<const full_term>)>;

// Takes simpler neighbours until none shows it. Then, up to `detours` times, it steps to a random
// neighbour that is no larger, and goes on from there.
full_term shrink(full_term t, const first_showing& first, variations& vary, int detours);

}  // namespace calc::detail
