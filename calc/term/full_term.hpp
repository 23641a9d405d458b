// The last stage, which the readers, the printers and the strategies work on.
#pragma once

#include <stdexcept>

#include "calc/engine/clauses/boxes.hpp"

namespace calc::detail {

using last_stage = boxes;
using full_term = last_stage::term;
template <class L>
using last_clauses = last_stage::clauses<L>;

// The same term at another stage. Before going to an earlier one, see check_stage.
template <class to, class from>
to convert(const from& t) {
    const auto convert_part = [](const from& part) { return convert<to>(part); };
    const auto convert_form = [&]<class constructor>(const constructor& c) -> to {
        using wanted = typename retarget<constructor, to>::type;
        if constexpr (has_alternative<typename to::constructors, wanted>) {
            return to(map_subterms<to>(c, convert_part), t.where);
        } else {
            throw std::logic_error("a term was narrowed to a stage that lacks its constructor");
        }
    };
    return deeper([&] { return match(t.form, convert_form); });
}

}  // namespace calc::detail
