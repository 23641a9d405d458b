// Files as people save them.
#pragma once

#include <string>
#include <string_view>

namespace calc::detail {

// UTF-8, UTF-16 (either byte order) or Windows-1252, with any line ends, to UTF-8 with "\n".
// A byte-order mark settles it. Otherwise: zero bytes in alternate places mean UTF-16, and what
// is not valid UTF-8 is Windows-1252.
std::string decode(std::string_view bytes);

}  // namespace calc::detail
