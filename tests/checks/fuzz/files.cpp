// The other readers of files: the text decoder, those of `calc test`, and the prompt's history.
#include <algorithm>

#include "calc/base/core/encoding.hpp"
#include "calc/base/core/text.hpp"
#include "calc/cli/prompt/history_file.hpp"
#include "calc/course/test/test_files.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "tests/checks/fuzz/checks.hpp"
#include "tests/checks/fuzz/targets.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::detail {

// A tally reports through these. The command's own would bring every view into the build.
exit_code report(const fault& problem, const source_map& sources, bool /*json*/) {
    fuzz::checked_report(problem, sources);
    return program_error;
}
std::function<void(const fault&)> warn_once(const source_map& sources) {
    return [&sources](const fault& warning) { fuzz::checked_report(warning, sources); };
}

namespace fuzz {
namespace {

std::string as_utf16(std::string_view text, bool big_endian) {
    std::string bytes;
    const auto add = [&](char32_t unit) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    };
    add(0xFEFF);
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        if (c == '\n') add('\r');
        if (c > 0xFFFF) add(0xD800 + ((c - 0x10000) >> 10));
        add(c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c);
    }
    return bytes;
}

}  // namespace

void try_decoder(std::string_view bytes) {
    const std::string text = decode(bytes) + "\n";
    require(is_utf8(text) && text.find('\r') == std::string::npos,
            "decoded text is UTF-8 with plain line ends", text);
    require_same(text, decode(as_utf16(text, bytes.size() % 2 == 0)),
                 "a text saved as UTF-16 with Windows line ends decodes to itself");
}

void try_test_file(std::string_view bytes) {
    source_map sources;
    const source* file = add_text(sources, bytes);
    if (file == nullptr) return;
    const syntax_kind syntax = detect_syntax(*file);
    if (syntax == syntax_kind::schlac) return;

    chooser choice(bytes);
    const options chosen = choice.any_options();
    tally results(sources, choice.below(2) == 0);
    try {
        if (is_course_file(*file)) {
            test_course_file(*file, setup(chosen, syntax_kind::flang), results);
        } else {
            test_expectations(*file, setup(chosen, syntax), results);
        }
    } catch (const fault& problem) {
        checked_report(problem, sources);
        results.stop_file(problem);
    }
}

void try_history(std::string_view bytes) {
    static const tests::temporary_folder folder;
    history_file history(folder.write("history", "calc history 1\n" + std::string(bytes)));
    const std::vector<std::string> before = history.load();
    history.append(bytes);
    const std::vector<std::string> after = history.load();
    require(after.size() > before.size() && after.back() == bytes &&
                std::equal(before.begin(), before.end(), after.begin()),
            "a history keeps a new entry as it was typed, after the old ones");
}

// The program, and its FLANG phrases as the tests of a course file.
std::vector<std::string> file_seeds(const source& program) {
    std::vector<std::string> seeds{program.text};
    for (const std::string& text : term_seeds(program, syntax_kind::flang)) {
        constexpr std::string_view endings[] = {"\") => 1)", R"x(") =error> "no"))x", "\"))"};
        if (text == program.text || text.size() > 60) continue;
        seeds.push_back("#lang pl 04\n(test (run \"" + text +
                        std::string(endings[text.size() % 3]));
    }
    return seeds;
}

}  // namespace fuzz
}  // namespace calc::detail
