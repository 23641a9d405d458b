#include "calc/schlac/syntax.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/stack.hpp"
#include "calc/schlac/macro.hpp"

namespace calc::detail::schlac {
namespace {

std::string written_string(std::string_view text) {
    std::string written = "\"";
    for (const char c : text) {
        const std::size_t special = std::string_view("\"\\\n\t\r").find(c);
        if (special == std::string_view::npos) {
            written += c;
        } else {
            written += {'\\', "\"\\ntr"[special]};
        }
    }
    return written + '"';
}

// 1.50 and 15e-1 are both 1.5.
std::string written_decimal(std::string_view text) {
    double value = 0;
    std::istringstream in{std::string(text)};  // Not every library has from_chars for a double.
    in.imbue(std::locale::classic());
    if (!(in >> value) || !in.eof()) return std::string(text);
    std::array<char, 32> digits{};
    const std::string shortest(digits.data(),
                               std::to_chars(digits.data(), &digits.back(), value).ptr);
    return shortest.find_first_of(".e") == std::string::npos ? shortest + ".0" : shortest;
}

// In bars if it could be taken for anything else.
std::string written_symbol(std::string_view text) {
    const bool like_number = text.find_first_of("0123456789") != std::string_view::npos &&
                             text.find_first_not_of("0123456789+-./") == std::string_view::npos;
    const bool plain = !text.empty() && text[0] != '#' && !like_number &&
                       text.find_first_of(" \t\n()[]{}\",'`;") == std::string_view::npos;
    return plain ? std::string(text) : "|" + std::string(text) + "|";
}

void write(const syntax& form, std::string& text) {
    constexpr std::size_t enough = 200;
    if (form.is_atom()) {
        text += written_atom(form);
        return;
    }
    if (form.is_list() && form.items.size() == 2 && form.items[0]->is_symbol("quote")) {
        text += '\'';
        if (text.size() < enough) write(*form.items[1], text);
        return;
    }
    const std::size_t first = form.kind == datum_kind::vector ? 1 : 0;
    if (first == 1) text += written_atom(*form.items[0]);
    text += '(';
    for (std::size_t i = first; i < form.items.size() && text.size() < enough; ++i) {
        if (i > first) text += form.dotted && i + 1 == form.items.size() ? " . " : " ";
        write(*form.items[i], text);
    }
    text += ')';
}

}  // namespace

const syntax& to_syntax(const datum& read, name_table& names, arena& storage, bool keep_positions) {
    syntax made{.kind = read.kind, .where = keep_positions ? read.where : span{}};
    if (read.kind != datum_kind::list && read.kind != datum_kind::vector) {
        made.id = &names[read.text];
        return *storage.keep(made);
    }
    std::vector<const syntax*> items;
    if (read.kind == datum_kind::vector)
        items.push_back(storage.keep(syntax{.kind = datum_kind::other, .id = &names[read.text]}));
    deeper([&] {
        for (const datum& item : read.items)
            items.push_back(&to_syntax(item, names, storage, keep_positions));
    });
    made.dotted = read.dotted;
    made.items = storage.keep_all(items);
    return *storage.keep(made);
}

meaning meaning_of_head(const syntax& form) {
    if (form.kind != datum_kind::list || form.items.empty() || !form.items[0]->is_name()) return {};
    return meaning_of(*form.items[0]->id);
}

std::string written_atom(const syntax& atom) {
    if (atom.kind == datum_kind::string) return written_string(atom.id->name);
    if (atom.kind == datum_kind::decimal) return written_decimal(atom.id->name);
    if (atom.kind == datum_kind::symbol) return written_symbol(atom.id->name);
    return std::string(atom.id->name);
}

std::string shown(const syntax& form) {
    std::string text;
    write(form, text);
    return backquoted(text);
}

void reject(const syntax& culprit, std::string message, std::string hint, error_kind kind) {
    if (culprit.made_by != nullptr)
        message += ", in the output of " + backquoted(culprit.made_by->name);
    throw fault(kind, std::move(message), culprit.where, std::move(hint));
}

}  // namespace calc::detail::schlac
