// Files and the standard streams, with every failure reported.
#pragma once

#include <cstdio>
#include <stdexcept>
#include <string>
#include <string_view>

namespace calc::detail {

struct file_error : std::runtime_error {
    using runtime_error::runtime_error;
};

// "-" is standard input. Reads at most one byte past the limit on a source.
std::string read_file(const std::string& path);

// To standard output.
void print(std::string_view text);
void flush_output();
// To standard error, after what has been printed so far.
void complain(std::string_view text);
void complain(const std::exception& reason);

bool is_terminal(std::FILE* stream);
bool wants_colour(std::FILE* stream);
// COLUMNS, or the width of the terminal that the output goes to, or 100.
std::size_t terminal_width();

}  // namespace calc::detail
