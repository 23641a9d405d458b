// The source files that are built into the command, so that it needs no checkout to hand them out.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace calc::detail {

// By its path in the checkout. command.cmake lists them.
std::string bundled(std::string_view path);

// Makes any folders that it needs. A file that is already there is left as it is.
void write_if_missing(const std::filesystem::path& file, std::string_view text);

// What a plain stage includes: the text of each file, by its path.
std::map<std::string, std::string> bundled_helpers();
// The same for the files whose paths start in this way.
std::map<std::string, std::string> bundled_under(std::string_view start);

}  // namespace calc::detail
