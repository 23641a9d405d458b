// What the prose points at.
#include <algorithm>
#include <cctype>
#include <range/v3/algorithm/count.hpp>
#include <set>

#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

// A heading's anchor is its words in lower case, joined by hyphens. A repeated one is numbered.
std::set<std::string> anchors_of(const page& target) {
    std::set<std::string> anchors;
    for (const std::string& line : target.prose) {
        if (!has(line, "^#+ ")) continue;
        std::string plain;
        for (const unsigned char c : replaced(line, R"(^#+ +|\]\([^)]*\))", "")) {
            if (c == ' ') plain += '-';
            if (std::isalnum(c) != 0 || c == '-' || c == '_' || c >= 0x80)
                plain += static_cast<char>(std::tolower(c));
        }
        std::string anchor = plain;
        for (int n = 1; !anchors.insert(anchor).second; ++n)
            anchor = plain + "-" + std::to_string(n);
    }
    return anchors;
}

void check_link(page& in, std::size_t line, const std::string& link) {
    if (has(link, "^[a-z]+:")) return;
    const std::size_t hash = std::min(link.find('#'), link.size());
    const fs::path file =
        hash == 0 ? fs::path(in.name) : fs::path(in.name).parent_path() / link.substr(0, hash);
    if (file.is_absolute() || !fs::exists(in.root / file)) {
        in.complain(line, "the link " + link + " leads to no file");
    } else if (hash < link.size() &&
               (file.extension() != ".md" ||
                !anchors_of(page(in.root, file)).contains(link.substr(hash + 1)))) {
        in.complain(line, "the link " + link + " leads to no heading");
    }
}

void check_paragraph(page& in, std::size_t first_line, std::string text) {
    const std::string whole = text;
    const auto line_of = [&](const found& each) {
        return first_line + ranges::count(whole.substr(0, each.at), '\n');
    };
    for (const found& code : find_all(whole, R"((`+)([\s\S]*?[^`])\1(?!`))")) {
        for (const found& path : find_all(code.groups[2], R"(^(calc|tests|notes)/\S*)")) {
            if (!fs::exists(in.root / path.groups[0]))
                in.complain(line_of(code), "there is no " + path.groups[0]);
        }
        text.replace(code.at, code.groups[0].size(), code.groups[0].size(), ' ');
    }
    for (const char* link : {R"(\]\(([^)\s]+))", R"(\b(?:src|href)="([^"]+))", R"(\]: +(\S+)\n)"}) {
        for (const found& each : find_all(text, link))
            check_link(in, line_of(each), each.groups[1]);
    }
}

}  // namespace

void check_links(page& in) {
    for (std::size_t at = 0; at < in.prose.size(); ++at) {
        const std::size_t first_line = at + 1;
        std::string paragraph;
        while (at < in.prose.size() && !in.prose[at].empty()) paragraph += in.prose[at++] + "\n";
        check_paragraph(in, first_line, paragraph);
    }
}

}  // namespace calc::tests::docs
