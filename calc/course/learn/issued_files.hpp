// The files that calc wrote into a workbook. A record of their checksums tells one that is still as
// it was written, which a newer calc may replace, from one that the student has changed.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace calc::detail {

// A CRC-32 in hex. Carriage returns are left out of it, since git may add them.
std::string checksum(std::string_view text);

// Empty if it cannot be read, as for a moment while an editor saves it.
std::string contents_or_nothing(const std::filesystem::path& file);

// Each `path` is relative to the workbook.
class issued_files {
public:
    explicit issued_files(std::filesystem::path canonical_folder);

    bool is_unchanged(const std::string& path) const;

    // Writes the file only if it is missing.
    void supply(const std::string& path, std::string_view text);
    // Also replaces an older text of ours. False if the student's changes stand in the way.
    bool renew(const std::string& path, std::string_view text);
    void save_record() const;

private:
    struct record {
        explicit record(std::string_view text);
        bool has(const std::string& path, const std::string& sum) const;

        std::string version;  // Of the newest calc that has opened the workbook.
        std::map<std::string, std::string> checksums;
    };

    std::filesystem::path folder_;
    record record_;
    bool is_from_newer_calc_;
};

}  // namespace calc::detail
