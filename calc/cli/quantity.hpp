// The numbers that the limit flags take. Each throws std::invalid_argument, naming the flag.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

// 1000000, 1,000,000 or 1_000_000.
std::uint64_t read_count(std::string_view flag, std::string_view word);
// Bytes, or with K, M, G or T after the number, as in 512M, 512MB or 512MiB: all powers of 1024.
std::uint64_t read_size(std::string_view flag, std::string_view word);

// More than 0, such as 60 or 0.5.
double read_seconds(std::string_view flag, const std::string& word);

// Up to 100 counts, such as 1,10,20..25, in order and each once.
std::vector<std::uint64_t> read_counts(std::string_view flag, std::string_view text);

}  // namespace calc::detail
