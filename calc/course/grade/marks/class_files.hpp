// The files of a class, and which of them may be somebody's evaluator.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace calc::detail {

// In the order given, and within a folder by name. No path comes twice. A folder that is empty or
// is not entered is listed itself, since it may be a student's.
std::vector<std::filesystem::path> files_among(const std::vector<std::string>& paths);

// Hidden, or left by an editor or by macOS.
bool is_clutter(const std::filesystem::path& path);
// Whether it is in a part of a workbook that calc wrote.
bool came_with_workbook(const std::filesystem::path& path);
bool could_be_evaluator(const std::filesystem::path& path);

}  // namespace calc::detail
