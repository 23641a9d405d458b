// The types that a program writes, as in `(n : int)`.
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/types/inference.hpp"

namespace calc::detail {
namespace {

struct type_name {
    std::string_view text;
    std::size_t arity;
    type_kind kind;
};

constexpr type_name type_names[] = {
    {"int", 0, type_kind::number}, {"bool", 0, type_kind::boolean}, {"unit", 0, type_kind::unit},
    {"ref", 1, type_kind::box},    {"*", 2, type_kind::pair},       {"->", 2, type_kind::function},
};

type_kind kind_of(const type_word& word) {
    const type_name* found = ranges::find(type_names, word.text, &type_name::text);
    if (found == std::end(type_names)) {
        throw fault(error_kind::type, "the calculator has no type " + backquoted(word.text),
                    word.where, "types are made of int, bool, unit, ref, *, -> and 'a");
    }
    if (found->arity != word.arity) {
        throw fault(error_kind::type,
                    backquoted(word.text) + (found->arity == 0
                                                 ? " takes no type before it"
                                                 : " takes one type before it, as in `int ref`"),
                    word.where);
    }
    return found->kind;
}

}  // namespace

// A function's type is passed on before its body is checked, for the sake of recursive calls.
auto inference::check_annotated(const term& t, const written_type& claimed, type* wanted)
    -> may_allocate {
    type* meant = meaning_of(claimed);
    if (t.as<Lambda<term>>() != nullptr) require(t.where, meant, wanted);
    const may_allocate result = check(t, meant);
    require(t.where, meant, wanted);
    return result;
}

type* inference::meaning_of(const written_type& claimed) {
    if (const auto dot = ranges::find(claimed, ".", &type_word::text); dot != claimed.end()) {
        throw fault(error_kind::type,
                    "the calculator has no `.` in types: no quantifiers, as in `'a. 'a -> 'a`, and "
                    "no modules",
                    dot->where,
                    "leave out `'a.`, since a `let` generalises by itself; an arrow is `->`");
    }
    std::vector<type*> operands;
    for (const type_word& word : claimed) {
        if (word.arity == 0 && (word.text == "_" || word.text.starts_with('\''))) {
            operands.push_back(word.text == "_" ? fresh() : variable_written(word));
            continue;
        }
        const type_kind kind = kind_of(word);
        std::array<type*, 2> parts{};
        for (std::size_t i = word.arity; i > 0; --i, operands.pop_back())
            parts[i - 1] = operands.back();
        operands.push_back(store_.make(kind, parts[0], parts[1]));
    }
    return operands.back();
}

// As in OCaml, 'a is one unknown type throughout a phrase, so no `let` inside generalises it.
type* inference::variable_written(const type_word& word) {
    const std::string_view text = std::string_view(word.text).substr(1);
    if (text.starts_with('_')) {
        throw fault(error_kind::type, "a program cannot name a weak type variable", word.where,
                    "write `_`, or a name such as 'a");
    }
    if (text[0] >= '0' && text[0] <= '9')
        throw fault(error_kind::type, "a type variable starts with a letter, as 'a does",
                    word.where);
    type*& variable = written_variables_[text];
    if (variable == nullptr) {
        variable = store_.variable(top_level + 1);
        variable->written = text;
    }
    return variable;
}

}  // namespace calc::detail
