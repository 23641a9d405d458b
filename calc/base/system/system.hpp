// This folder is all that we ask of the operating system. Start here, with what the library needs:
// posix.cpp answers for Linux and macOS, and calc/web/system.cpp for a browser. io/ has what only
// the command needs: files, the terminal and other processes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace calc::detail::os {

// Zeroed memory, or null. Huge pages are a wish, which the system may pass over.
char* take_pages(std::size_t bytes, bool huge);
void give_back_pages(char* begin, std::size_t bytes);

// False if the system refuses. Pages that can be run cannot be written.
enum class access { write, execute };
bool protect_pages(char* begin, std::size_t bytes, access wanted);

// Whether the process has a limit, such as `ulimit -v`, at which malloc fails.
bool has_memory_limit();
// How much more memory the process can count on.
std::uint64_t memory_available();

}  // namespace calc::detail::os
