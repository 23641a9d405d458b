#include "calc/schlac/host.hpp"

#include <charconv>
#include <utility>
#include <vector>

#include "calc/base/memory/machine.hpp"
#include "calc/schlac/expander.hpp"

namespace calc::detail::schlac {
namespace {

class quoter {
public:
    quoter(arena& storage, expander& budget) : storage_(storage), budget_(budget) {}

    object value_of(const syntax& form, std::size_t depth) {
        budget_.spend(1);
        budget_.check_depth(depth);
        if (form.is_atom()) return atom(form);
        syntax_list items = form.items;
        object list = form.dotted ? value_of(*items.back(), depth + 1) : atom("()");
        for (std::size_t i = items.size() - (form.dotted ? 1 : 0); i-- > 0;) {
            object item = deeper([&] { return value_of(*items[i], depth + 1); });
            const bool is_prefix = i == 0 && form.kind == datum_kind::vector;
            list = made(is_prefix ? vector_code : pair_code, {.link = item}, {.link = list});
        }
        return list;
    }

private:
    object atom(const syntax& form) {
        const std::string written = written_atom(form);
        budget_.spend(written.size() / 32);
        std::uint64_t n = 0;
        if (form.kind == datum_kind::integer &&
            std::from_chars(written.data(), written.data() + written.size(), n).ec == std::errc()) {
            return made(natural_code, {.number = n});
        }
        return atom(storage_.keep_text(written));
    }
    object atom(std::string_view written) {
        return made(atom_code, {.text = storage_.keep(written)});
    }
    object made(const code& header, word first, word second = {}) {
        return storage_.keep(std::array<word, 3>{word{&header}, first, second})->data();
    }

    arena& storage_;
    expander& budget_;
};

bool has_parts(object value) {
    return value->header == &pair_code || value->header == &vector_code;
}
object first_of(object pair) { return past_indirections(pair[1].link); }
object rest_of(object pair) { return past_indirections(pair[2].link); }

std::string written_leaf(object value) {
    if (value->header == &natural_code) return std::to_string(value[1].number);
    if (value->header == &atom_code) return std::string(*value[1].text);
    const std::string_view* name = value->header->name;
    return name == nullptr ? "<function>" : "<function " + std::string(*name) + ">";
}

// Lists and symbols do. Numbers, strings and booleans stand for themselves.
bool needs_quote(object value) {
    if (value->header != &atom_code) return has_parts(value);
    const std::string_view text = *value[1].text;
    const bool is_number = text.find_first_of("0123456789") <= 1 &&
                           text.find_first_not_of("0123456789+-./e") == std::string_view::npos;
    return !is_number && text[0] != '"' && text[0] != '#';
}

}  // namespace

object quoted(const syntax& form, arena& storage, expander& budget) {
    return quoter(storage, budget).value_of(form, 0);
}

bool is_atom(object value, std::string_view written) {
    return value->header == &atom_code && *value[1].text == written;
}

bool same_value(object a, object b) {
    std::vector<std::pair<object, object>> to_compare{{a, b}};
    while (!to_compare.empty()) {
        const auto [x, y] = to_compare.back();
        to_compare.pop_back();
        if (x == y) continue;
        if (x->header != y->header || x->header->kind != object_kind::host) return false;
        if (x->header == &natural_code && x[1].number != y[1].number) return false;
        if (x->header == &atom_code && *x[1].text != *y[1].text) return false;
        if (!has_parts(x)) continue;
        charge_steps(1);  // Lists share their parts, so they can be far longer than they are large.
        to_compare.emplace_back(rest_of(x), rest_of(y));
        to_compare.emplace_back(first_of(x), first_of(y));
    }
    return true;
}

std::string printed(object value, std::size_t most_bytes) {
    std::string text = needs_quote(value) ? "'" : "";
    std::vector<object> rests;  // What is left of each list that is open.
    while (text.size() <= most_bytes) {
        if (value->header == &vector_code) {
            text += written_leaf(first_of(value));
            value = rest_of(value);
        }
        if (value->header == &pair_code) {
            text += '(';
            rests.push_back(rest_of(value));
            value = first_of(value);
            continue;
        }
        text += written_leaf(value);
        for (; !rests.empty() && is_atom(rests.back(), "()"); rests.pop_back()) text += ')';
        if (rests.empty()) break;
        if (rests.back()->header == &pair_code) {
            text += ' ';
            value = first_of(rests.back());
            rests.back() = rest_of(rests.back());
        } else {
            static constexpr std::string_view nothing = "()";
            static std::array<word, 2> end{word{&atom_code}, word{.text = &nothing}};
            text += " . ";
            value = std::exchange(rests.back(), end.data());
        }
    }
    if (text.size() <= most_bytes) return text;
    while ((text[most_bytes] & 0xC0) == 0x80) --most_bytes;  // Not inside a character.
    text.resize(most_bytes);
    return text + "…";
}

}  // namespace calc::detail::schlac
