#include "tests/support/temporary_folder.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace calc::tests {

temporary_folder::temporary_folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "calc-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    path_ = pattern;
}

temporary_folder::~temporary_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string temporary_folder::write(std::string_view file, std::string_view bytes) const {
    std::filesystem::create_directories((path_ / file).parent_path());
    std::ofstream out(path(file), std::ios::binary);
    out << bytes << std::flush;
    if (!out) throw std::runtime_error("cannot write " + path(file));
    return path(file);
}

std::string temporary_folder::read(std::string_view file) const { return contents_of(path(file)); }

std::string contents_of(const std::filesystem::path& file) {
    const std::ifstream in(file, std::ios::binary);
    if (!in) throw std::runtime_error("cannot read " + file.string());
    std::ostringstream bytes;
    bytes << in.rdbuf();
    return bytes.str();
}

}  // namespace calc::tests
