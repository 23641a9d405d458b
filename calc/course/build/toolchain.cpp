#include "calc/course/build/toolchain.hpp"

#include <fmt/format.h>

#include <fstream>
#include <iomanip>
#include <sstream>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// A word with a space in it goes in double quotes.
std::vector<std::string> words_in_variable(const char* variable) {
    std::istringstream text(environment_variable(variable));
    std::vector<std::string> words;
    for (std::string word; text >> std::quoted(word);) words.push_back(word);
    return words;
}

// The stamp of the program or other file that the word names, if it names one.
std::string stamp_of_word(const std::string& word) {
    const std::string folders = environment_variable("PATH") + ":.";
    std::error_code ignored;
    for (const fs::path folder : split(folders, ':')) {
        if (fs::is_regular_file(folder / word, ignored)) return stamp_of(folder / word);
    }
    return "";
}

fs::path rule_file(const fs::path& product) { return product.string() + ".d"; }

}  // namespace

toolchain::toolchain()
    : compiler_(words_in_variable("CXX")),
      options_(words_in_variable("CXXFLAGS")),
      link_options_(words_in_variable("LDFLAGS")) {
    std::error_code ignored;
    if (const std::string whole = environment_variable("CXX"); fs::is_regular_file(whole, ignored))
        compiler_ = {whole};
    if (compiler_.empty()) compiler_ = {"c++"};
    const std::string prefixes = environment_variable("CMAKE_PREFIX_PATH");
    for (const fs::path prefix : split(prefixes, ':')) {
        if (prefix.empty()) continue;
        options_.insert(options_.end(), {"-I", prefix / "include"});
        link_options_.insert(link_options_.end(), {"-L", prefix / "lib", "-L", prefix / "lib64"});
    }
    for (const auto* words : {&compiler_, &options_, &link_options_}) {
        for (const std::string& word : *words) description_ += word + '\0' + stamp_of_word(word);
        description_ += '\n';
    }
    for (const char* variable : {"CPATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"})
        description_ += environment_variable(variable) + '\n';
}

ended_process toolchain::compile(std::vector<std::string> arguments,
                                 const fs::path& product) const {
    launch command{.words = compiler_,
                   .merges_streams = true,
                   .environment = {{"LC_ALL", "C"}, {"TMPDIR", product.parent_path()}}};
    std::vector<std::string>& words = command.words;
    words.insert(words.end(), {"-std=c++20", "-pipe", "-MD", "-MT", "product", "-MF",
                               rule_file(product), "-o", product});
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.insert(words.end(), options_.begin(), options_.end());
    try {
        return run_process(command, "install the package g++, or name a C++20 compiler in CXX");
    } catch (const file_error& not_started) {
        throw setup_error(not_started.what());
    }
}

ended_process toolchain::compile_and_link(std::vector<std::string> arguments,
                                          const fs::path& product) const {
    arguments.insert(arguments.end(), link_options_.begin(), link_options_.end());
    return compile(std::move(arguments), product);
}

void toolchain::check(const fs::path& scratch, std::vector<package> others) const {
    others.insert(others.begin(), {{"boost/variant2/variant.hpp", "libboost-dev"},
                                   {"range/v3/view/facade.hpp", "librange-v3-dev"}});
    std::string text = "#include <concepts>\nint main() {}\n";
    for (const auto& [header, name] : others)
        text += fmt::format("#if !__has_include(<{}>)\n#error lacks {}\n#endif\n", header, name);
    write_file(scratch / "trial.cpp", text);
    const ended_process trial = compile_and_link({scratch / "trial.cpp"}, scratch / "trial");
    if (trial.succeeded()) return;

    std::string missing;
    for (const auto& [header, name] : others) {
        if (trial.out.find(fmt::format("lacks {}", name)) != std::string::npos)
            missing += fmt::format(" {}", name);
    }
    if (!missing.empty()) {
        throw setup_error("install the packages that Debian calls:" + missing +
                          "\n  hint: if they are in PREFIX/include, set CMAKE_PREFIX_PATH=PREFIX");
    }
    std::string reason;
    for (const std::string_view line : split(trial.out, '\n')) reason += "\n  " + printable(line);
    throw setup_error("the compiler " + backquoted(compiler_[0]) +
                      " cannot build even an empty C++20 program; check CXX, CXXFLAGS and LDFLAGS" +
                      shorten(reason, 600));
}

// The compiler lists them as a rule for `make`, which writes a space as "\ " and a $ as "$$".
made_from sources_of(const fs::path& product) {
    std::ifstream rule(rule_file(product));
    std::string target;
    if (!(rule >> target)) return std::nullopt;
    std::vector<std::string> paths(1);
    for (char c = 0; rule.get(c);) {
        const int next = rule.peek();
        if (c == ' ' || c == '\n' || (c == '\\' && next == '\n')) {
            if (!paths.back().empty()) paths.emplace_back();
            continue;
        }
        if ((c == '\\' && (next == ' ' || next == '#')) || (c == '$' && next == '$')) rule.get(c);
        paths.back() += c;
    }
    std::erase(paths, "");
    return paths;
}

}  // namespace calc::detail
