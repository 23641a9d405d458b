// The names that Canvas and Moodle give to the work of a class.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace calc::detail {

struct owner {
    std::string student, student_id;
    std::filesystem::path download;     // The folder that has the whole class.
    std::string file_id{}, original{};  // Only Canvas renames a file.
};

// Of a file called name[_LATE]_userid_fileid_original.
std::optional<owner> canvas_owner(const std::filesystem::path& file);
// Of a folder called Name_id_assignsubmission_file[_], and of all that is inside it.
std::optional<owner> moodle_owner(const std::filesystem::path& path);

// Canvas makes types-1.ml of a types.ml that is handed in again. This undoes that.
std::string without_repeat_number(const std::string& name);

}  // namespace calc::detail
