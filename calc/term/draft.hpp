// Lets C++ say Let('x', Constant(1), Variable('x')) without naming a stage. Such a call only
// remembers its arguments. It becomes a term when one is asked for, and that compiles only if the
// stage has every constructor in it.
#pragma once

#include <tuple>
#include <vector>

#include "calc/term/fields.hpp"

namespace calc::detail {

template <class term, class argument>
concept part_of = std::is_convertible_v<const argument&, term> ||
    std::is_convertible_v<const argument&, name> || std::is_enum_v<argument>;

template <template <class> class constructor, class... arguments>
struct draft {
    std::tuple<arguments...> parts;

    template <class stage, class term = term_of<stage>,
              std::enable_if_t<has_alternative<typename term::constructors, constructor<term>> &&
                                   (part_of<term, arguments> && ...),
                               bool> = true>
    operator term_of<stage>() const {
        const auto field = []<class argument>(const argument& part) {
            if constexpr (std::is_convertible_v<const argument&, term>) {
                term converted = part;
                return subterm<term>(std::move(converted));
            } else {
                return part;
            }
        };
        return std::apply([&](const auto&... part) { return constructor<term>{field(part)...}; },
                          parts);
    }
};

// The function that stands for a constructor with `arity` fields.
template <template <class> class constructor, std::size_t arity>
struct drafter {
    template <class... arguments, std::enable_if_t<sizeof...(arguments) == arity, bool> = true>
    draft<constructor, arguments...> operator()(arguments... parts) const {
        return {{std::move(parts)...}};
    }
};

}  // namespace calc::detail
