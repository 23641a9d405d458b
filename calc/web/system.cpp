// The operating system, as far as a browser has one.
#include "calc/base/system/system.hpp"

#include <cstdlib>

namespace calc::detail::os {

char* take_pages(std::size_t bytes, bool /*huge*/) {
    return static_cast<char*>(std::calloc(bytes, 1));
}

void give_back_pages(char* begin, std::size_t /*bytes*/) { std::free(begin); }

bool protect_pages(char* /*begin*/, std::size_t /*bytes*/, access /*wanted*/) { return false; }

// Boost's integers throw where GMP's would end the process, so nobody needs to look ahead.
bool has_memory_limit() { return false; }

// A browser does not say. A run may have three quarters of this, which a phone can bear.
std::uint64_t memory_available() { return std::uint64_t{512} << 20; }

}  // namespace calc::detail::os
