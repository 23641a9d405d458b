// The source files that are built into the command, so that it needs no checkout to hand them out.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace calc::detail {

// By its path in the checkout. command.cmake lists them.
std::string bundled(std::string_view path);

// Makes any folders that it needs. A file that is already there is left as it is.
void write_if_missing(const std::filesystem::path& file, std::string_view text);

// Writes what a plain stage includes, so that `folder` can be the include path.
void write_helpers(const std::filesystem::path& folder);

}  // namespace calc::detail
