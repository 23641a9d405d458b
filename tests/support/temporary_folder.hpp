// A new, empty folder that is removed with all that is in it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace calc::tests {

class temporary_folder {
public:
    temporary_folder();
    temporary_folder(const temporary_folder&) = delete;
    temporary_folder& operator=(const temporary_folder&) = delete;
    ~temporary_folder();

    std::string path() const { return path_; }
    std::string path(std::string_view file) const { return path_ / file; }

    // Gives the path of the file.
    std::string write(std::string_view file, std::string_view bytes) const;
    std::string read(std::string_view file) const;

private:
    std::filesystem::path path_;
};

std::string contents_of(const std::filesystem::path& file);

}  // namespace calc::tests
