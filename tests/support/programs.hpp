// Running a program through the library, with a result that is easy to compare.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "calc/base/memory/memory.hpp"
#include "calc/terms.hpp"

namespace calc::tests {

inline constexpr int stage_count = 7;

// The sanitizers make frames larger and code slower, so the largest tests are smaller there.
#ifdef CALC_ADDRESS_SANITIZER
inline constexpr int scale_down = 20;
#else
inline constexpr int scale_down = 1;
#endif

// The last value as it prints, or "error: " and the kind.
std::string outcome(std::string_view text, const options& chosen = {});
// The same for a term, at `chosen.stage`.
std::string outcome(const detail::full_term& t, const options& chosen = {});

// Fails the test if the program has no error.
error error_of(std::string_view text, const options& chosen = {});

std::string repeated(std::string_view text, std::size_t times);

// 1 + 2 + ... + n, by recursion n calls deep.
std::string deep_sum(int n);
// n tail calls, and then 0.
std::string countdown(int n);
inline constexpr const char* endless_recursion = "letrec f = lambda n -> 1 + f n in f 0";
inline constexpr const char* endless_loop = "letrec f = lambda n -> f n in f 0";

}  // namespace calc::tests
