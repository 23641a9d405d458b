#include "calc/language/types/type_printer.hpp"

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t message_width = 200;

// a to z, then a1 to z1, and so on.
std::string letter_name(std::size_t index) {
    const std::string letter(1, static_cast<char>('a' + index % 26));
    return index < 26 ? letter : letter + std::to_string(index / 26);
}

}  // namespace

type_printer::type_printer(std::initializer_list<type*> all, purpose use, type_store& store)
    : use_(use), store_(store) {
    const std::uint32_t visitor = store.new_visitor();
    for (type* each : all) reserve_written_names(each, visitor);
}

void type_printer::reserve_written_names(type* t, std::uint32_t visitor) {
    t = resolved(t);
    if (std::exchange(t->last_visitor, visitor) == visitor) return;
    if (!t->written.empty()) reserved_.insert(t->written);
    for (type* part : t->parts()) store_.inside([&] { reserve_written_names(part, visitor); });
}

std::string type_printer::print(type* t) {
    text_.clear();
    add(t, type_kind::function);
    return use_ == message ? shorten(text_, message_width) : text_;
}

// The kinds are listed from the one that binds most tightly. One past `loosest` needs brackets.
void type_printer::add(type* t, type_kind loosest) {
    if (use_ == message && text_.size() > 4 * message_width) return;
    t = resolved(t);
    if (t->kind > loosest) text_ += '(';
    t->parts().empty() ? add_form(*t) : store_.inside([&] { add_form(*t); });
    if (t->kind > loosest) text_ += ')';
}

void type_printer::add_form(type& t) {
    using enum type_kind;
    const std::size_t start = text_.size();
    switch (t.kind) {
        case variable:
            if (!names_.contains(&t)) names_[&t] = new_name(t);
            text_ += names_[&t];
            break;
        case number: text_ += "int"; break;
        case boolean: text_ += "bool"; break;
        case unit: text_ += "unit"; break;
        case box:
            add(t.slots[0], box);
            text_ += " ref";
            break;
        case pair:
            add(t.slots[0], box);
            text_ += " * ";
            add(t.slots[1], box);
            break;
        case function:
            add(t.slots[0], pair);
            text_ += " -> ";
            add(t.slots[1], function);
            break;
    }
    if (t.parts().empty()) store_.spend(text_.size() - start);
}

std::string type_printer::new_name(type& variable) {
    const bool is_weak = use_ == answer && variable.level != generic;
    if (is_weak && variable.weak_number == 0 && variable.written.empty())
        variable.weak_number = store_.new_weak_number();
    if (variable.weak_number != 0) return "'_weak" + std::to_string(variable.weak_number);

    std::string chosen(variable.written);
    if (variable.written.empty()) {
        do {
            chosen = letter_name(letters_used_++);
        } while (reserved_.contains(chosen) || taken_.contains(chosen));
    }
    // Two phrases may each have written this name, for different variables.
    while (!taken_.insert(chosen).second)
        chosen = std::string(variable.written) + std::to_string(next_suffix_[variable.written]++);
    return (is_weak ? "'_" : "'") + chosen;
}

}  // namespace calc::detail
