// The s-expression reader: what it reads, written out plainly, must read the same.
#include "calc/base/memory/stack.hpp"
#include "calc/language/syntax/sexpr/sexpr.hpp"
#include "tests/checks/fuzz/checks.hpp"
#include "tests/checks/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        result += c;
    }
    return result;
}

// Between bars, where only a bar is special, and a minus sign is taken for a hyphen.
std::string barred(std::string_view text) {
    std::string result = "|";
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool is_minus = text.substr(at).starts_with("−");
        if (text[at] == '|' || is_minus) {
            result += is_minus ? "|\\−|" : "|\\||";
            at += is_minus ? std::string_view("−").size() - 1 : 0;
        } else {
            result += text[at];
        }
    }
    return result + "|";
}

// No two data are written alike. Checks their spans on the way.
std::string written(const datum& d, const source& file) {
    require_inside(d.where, file);
    if (d.kind == datum_kind::symbol) return barred(d.text);
    if (d.kind == datum_kind::string) return '"' + escaped(d.text) + '"';
    if (d.kind != datum_kind::list && d.kind != datum_kind::vector) return d.text;
    std::string text = d.text + "(";
    for (const datum& item : d.items) {
        require(d.where.begin <= item.where.begin && item.where.end <= d.where.end,
                "an item lies inside its list");
        if (d.dotted && &item == &d.items.back()) text += ". ";
        text += deeper([&] { return written(item, file); }) + " ";
    }
    return text + ")";
}

std::string read_and_written(const source& file) {
    const sexpr_file read = read_sexprs(file);
    for (const span comment : read.comments) require_inside(comment, file);
    std::string text = "(";
    for (const datum& each : read.data) text += written(each, file) + " ";
    return text + ")";
}

}  // namespace

void try_sexprs(std::string_view bytes) {
    source_map sources;
    const source* file = add_text(sources, bytes);
    if (file == nullptr) return;
    std::string text;
    try {
        text = read_and_written(*file);
    } catch (const fault& problem) {
        checked_report(problem, sources);
        return;
    }
    try {
        require_same("(" + text + " )", read_and_written({"written", text}),
                     "written data read back as the same data");
    } catch (const fault& problem) {
        require(false, "written data can be read", text + "\n" + problem.message);
    }
}

}  // namespace calc::detail::fuzz
