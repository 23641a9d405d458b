// How far a program may go before it is stopped with a `limit` error.
#pragma once

#include <cstddef>
#include <cstdint>

namespace calc {

struct limits {
    std::uint64_t max_steps = 0;          // 0 is no limit.
    std::uint64_t max_depth = 1'500'000;  // Calls that have begun and not yet returned.
    std::uint64_t max_memory = std::uint64_t{2} << 30;  // In bytes.
};

namespace detail {

#ifdef __EMSCRIPTEN__
inline constexpr bool in_browser = true;
#else
inline constexpr bool in_browser = false;
#endif

inline constexpr std::size_t max_source_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_printed_bytes = std::size_t{128} << 20;
inline constexpr std::size_t max_nesting = 200'000;
// Without GMP, the time to divide or to print grows with the square of this.
inline constexpr std::size_t max_digits = in_browser ? 100'000 : 10'000'000;

}  // namespace detail
}  // namespace calc
