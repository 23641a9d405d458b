#include "calc/course/grade/marks/download.hpp"

#include <regex>

namespace calc::detail {

// The student's name and the file's may hold numbers too. So the ids are the two after LATE, or
// else the first two long ones, or else the first two.
std::optional<owner> canvas_owner(const std::filesystem::path& file) {
    static const std::regex forms[] = {std::regex(R"((.+?)_LATE_(\d+)_(\d+)_(.+))"),
                                       std::regex(R"((.+?)_(\d{3,})_(\d{3,})_(.+))"),
                                       std::regex(R"((.+?)_(\d+)_(\d+)_(.+))")};
    const std::string name = file.filename();
    for (const std::regex& form : forms) {
        if (std::smatch parts; std::regex_match(name, parts, form))
            return owner{parts[1], parts[2], file.parent_path(), parts[3], parts[4]};
    }
    return std::nullopt;
}

std::optional<owner> moodle_owner(const std::filesystem::path& path) {
    static const std::regex form(R"((.+)_(\d+)_assignsubmission_[a-z]+_?)");
    std::filesystem::path above;
    for (const std::filesystem::path& each : path) {
        const std::string name = each;
        if (name == "__MACOSX") break;  // It has a copy of each folder, with no work in it.
        if (std::smatch parts; std::regex_match(name, parts, form))
            return owner{parts[1], parts[2], above};
        above /= each;
    }
    return std::nullopt;
}

std::string without_repeat_number(const std::string& name) {
    static const std::regex number(R"(-\d+(\.[^.]+)$)");
    return std::regex_replace(name, number, "$1");
}

}  // namespace calc::detail
