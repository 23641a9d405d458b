#include "calc/views/stepper/recording/waiting_term.hpp"

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

std::string waiting_term(term_ref t, std::span<const std::string> values, syntax_kind syntax,
                         std::size_t width) {
    if (syntax == syntax_kind::ocaml) syntax = syntax_kind::calc;
    full_term shown = t.copy(width);
    std::vector<full_term*> parts;
    for_each_subterm(shown, [&](full_term& each) { parts.push_back(&each); });
    if (shown.as<Apply<full_term>>() != nullptr) std::swap(parts[0], parts[1]);
    // A variable waits only where its lookup evaluates a right side.
    if (parts.size() <= values.size()) return shorten(show_term(shown, syntax), width) + " = □";

    for (std::size_t index = 0; index < values.size(); ++index) {
        if (parts[index]->as<Constant>() == nullptr) *parts[index] = Variable{values[index]};
    }
    *parts[values.size()] = Variable{"□"};
    return shorten(show_term(shown, syntax), width);
}

}  // namespace calc::detail
