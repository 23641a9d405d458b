#include "calc/course/learn/issued_files.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/calc.hpp"
#include "calc/course/build/bundle.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* record_file = ".calc-checksums";

// Release 2 kept no record. This is the one that it would have kept.
std::string record_of_release_2() {
    return bundled("calc/course/learn/workbook/release-2.checksums.in");
}

// These compare as versions do: 1.10 comes after 1.9.
auto numbers_in(std::string_view version) {
    std::vector<std::pair<std::size_t, std::string_view>> numbers;
    for (const std::string_view each : split(version, '.')) numbers.emplace_back(each.size(), each);
    return numbers;
}

}  // namespace

std::string checksum(std::string_view text) {
    boost::crc_32_type crc;
    for (const char c : text) {
        if (c != '\r') crc.process_byte(static_cast<unsigned char>(c));
    }
    return fmt::format("{:08x}", crc.checksum());
}

std::string contents_or_nothing(const fs::path& file) {
    try {
        return read_file(file);
    } catch (const file_error&) {
        return "";
    }
}

// A line is `calc VERSION` or `CHECKSUM PATH`. Of two lines about one thing, the later counts.
issued_files::record::record(std::string_view text) {
    for (const std::string_view line : split(text, '\n')) {
        const std::vector<std::string_view> words = split(trim(line), ' ');
        if (words.size() != 2) continue;
        if (words[0] == "calc")
            version = words[1];
        else
            checksums[std::string(words[1])] = words[0];
    }
}

bool issued_files::record::has(const std::string& path, const std::string& sum) const {
    const auto found = checksums.find(path);
    return found != checksums.end() && found->second == sum;
}

issued_files::issued_files(fs::path canonical_folder)
    : folder_(std::move(canonical_folder)),
      record_(record_of_release_2() + contents_or_nothing(folder_ / record_file)),
      is_from_newer_calc_(numbers_in(record_.version) > numbers_in(version())) {
    if (!is_from_newer_calc_) record_.version = version();
}

// Git may bring back a file of release 2 after it has been renewed.
bool issued_files::is_unchanged(const std::string& path) const {
    const std::string sum = checksum(contents_or_nothing(folder_ / path));
    return record_.has(path, sum) || record(record_of_release_2()).has(path, sum);
}

void issued_files::supply(const std::string& path, std::string_view text) {
    write_if_missing(folder_ / path, text);
    const std::string sum = checksum(text);
    if (checksum(contents_or_nothing(folder_ / path)) == sum) record_.checksums[path] = sum;
}

bool issued_files::renew(const std::string& path, std::string_view text) {
    supply(path, text);
    const fs::path file = folder_ / path;
    const std::string sum = checksum(text);
    if (is_from_newer_calc_ || checksum(contents_or_nothing(file)) == sum) return true;

    // A link is the student's doing, and may lead out of the workbook.
    std::error_code ignored;
    if (!is_unchanged(path) || fs::canonical(file, ignored) != file) return record_.has(path, sum);
    write_file(file, text);
    record_.checksums[path] = sum;
    return true;
}

void issued_files::save_record() const {
    std::string text = fmt::format("calc {}\n", record_.version);
    for (const auto& [path, sum] : record_.checksums) text += fmt::format("{} {}\n", sum, path);
    if (checksum(contents_or_nothing(folder_ / record_file)) != checksum(text))
        write_file(folder_ / record_file, text);
}

}  // namespace calc::detail
