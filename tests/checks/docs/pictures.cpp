// Compares pictures by what they say, since each version of Graphviz lays them out differently.
#include <range/v3/algorithm/sort.hpp>

#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

// A line for each node and edge: its name, such as n1 or n1->n2, and its texts without spaces.
lines meaning_of(const fs::path& picture) {
    lines parts;
    for (const found& each : find_all(contents_of(picture), "<(title|text)[^>]*>([^<]*)<")) {
        std::string text = replaced(each.groups[2], " |&#160;|\u00a0", "");
        text = replaced(replaced(text, "&#45;", "-"), "&gt;", ">");
        if (each.groups[1] == "title" || parts.empty()) {
            parts.push_back(replaced(text, R"(:\w+)", "") + " ");  // Only some versions name ports.
        } else {
            parts.back() += text;
        }
    }
    ranges::sort(parts);
    return parts;
}

}  // namespace

void check_pictures(page& in, std::size_t line, const scratch& folder) {
    if (!fs::exists(in.root / "notes/pictures")) return;
    for (const fs::path& kept : fs::directory_iterator(in.root / "notes/pictures")) {
        for (const char* place : {".", "notes/pictures"}) {
            const fs::path made = folder.path() / place / kept.filename();
            if (kept.extension() != ".svg" || !fs::exists(made)) continue;
            if (contents_of(made) == contents_of(kept) || meaning_of(made) == meaning_of(kept))
                continue;
            if (names_an_addition(contents_of(made))) continue;
            in.complain(line, "notes/pictures/" + kept.filename().string() + " shows\n" +
                                  joined(meaning_of(kept)) + "but this command draws\n" +
                                  joined(meaning_of(made)));
            // So that the next command is not blamed too.
            fs::copy_file(kept, made, fs::copy_options::overwrite_existing);
        }
    }
}

}  // namespace calc::tests::docs
