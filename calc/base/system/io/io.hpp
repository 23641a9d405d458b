// Files and the standard streams, with every failure reported.
#pragma once

#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace calc::detail {

struct file_error : std::runtime_error {
    using runtime_error::runtime_error;
};

// Throws "cannot `action` `what`", with the system's reason.
[[noreturn]] void cannot(std::string_view action, std::string_view what);

struct file_closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using open_file = std::unique_ptr<std::FILE, file_closer>;

// Stops soon after `most` bytes.
std::string read_stream(std::FILE* stream, std::string_view what, std::size_t most);
// "-" is standard input. Stops soon after the limit on a source.
std::string read_file(const std::string& path);
// A file that is already there is replaced only once the new one is whole.
void write_file(const std::string& path, std::string_view bytes);
// Throws if write_file is bound to fail. It leaves the file as it is.
void check_writable(const std::string& path);

// To standard output.
void print(std::string_view text);
// Throws if anything printed so far has been lost.
void flush_output();
// To standard error, after what has been printed so far.
void complain(std::string_view text);
void print_note(std::string_view text);
void complain(const std::exception& reason);

bool is_terminal(std::FILE* stream);
bool wants_colour(std::FILE* stream);
// COLUMNS, or the width of the terminal that the output goes to, or 100.
std::size_t terminal_width();

}  // namespace calc::detail
