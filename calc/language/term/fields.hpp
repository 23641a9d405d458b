// Work that is the same for every constructor: naming it, visiting its subterms, comparing it.
// It is written once over the fields, so a new constructor gets it all for nothing.
#pragma once

#include <string_view>
#include <tuple>
#include <typeinfo>
#include <vector>

#include "calc/base/core/function_ref.hpp"
#include "calc/language/term/term.hpp"

namespace calc::detail {

// Gives use(fields...). A constructor has three if three values can initialise it.
template <class constructor, class function>
auto with_fields(constructor& c, function use) {
    using plain = std::remove_const_t<constructor>;
    if constexpr (std::is_empty_v<plain>) {
        return use();
    } else if constexpr (requires { plain{{}, {}, {}}; }) {
        auto& [first, second, third] = c;
        return use(first, second, third);
    } else if constexpr (requires { plain{{}, {}}; }) {
        auto& [first, second] = c;
        return use(first, second);
    } else {
        auto& [first] = c;
        return use(first);
    }
}

// A tuple of references to them.
template <class constructor>
auto fields(constructor& c) {
    return with_fields(c, [](auto&... field) { return std::tie(field...); });
}

template <class constructor, class function>
void for_each_field(constructor& c, function visit) {
    with_fields(c, [&](auto&... field) { (visit(field), ...); });
}

std::string unqualified_name(const std::type_info& type);

// "Let" for Let<term>.
template <class constructor>
std::string_view constructor_name() {
    static const std::string text = unqualified_name(typeid(constructor));
    return text;
}

std::string_view constructor_name(const full_term& t);

// Calls visit on each immediate subterm of `t`, left to right.
template <class term>
void for_each_subterm(term& t, std::type_identity_t<function_ref<term&>> visit) {
    using plain = std::remove_const_t<term>;
    const auto visit_field = [&]<class field>(field& f) {
        if constexpr (std::is_same_v<const field, const subterm<plain>>) {
            visit(*f);
        } else if constexpr (std::is_same_v<const field, const std::vector<binding<plain>>>) {
            for (auto& each : f) visit(*each.t1);
        }
    };
    deeper([&] { match(t.form, [&](auto& c) { for_each_field(c, visit_field); }); });
}
extern template void for_each_subterm(full_term&, function_ref<full_term&>);
extern template void for_each_subterm(const full_term&, function_ref<const full_term&>);

// Whether `t` or a term inside it is made with one of these constructors.
template <template <class> class... constructors>
bool has_form(const full_term& t) {
    bool found = ((t.as<constructors<full_term>>() != nullptr) || ...);
    for_each_subterm(
        t, [&](const full_term& part) { found = found || has_form<constructors...>(part); });
    return found;
}

// Terms are equal if they are built alike, wherever they were written.
bool operator==(const full_term& a, const full_term& b);

// The same constructor over another term type: Let<a> becomes Let<b>.
template <class constructor, class term>
struct retarget {
    using type = constructor;
};
template <template <class> class constructor, class from, class term>
struct retarget<constructor<from>, term> {
    using type = constructor<term>;
};

// Builds the like of `c` over `term`. Each subterm is replaced by what `convert` makes of it.
template <class term, class constructor, class function>
typename retarget<constructor, term>::type map_parts(const constructor& c, function& convert) {
    const auto map_field =
        overloaded{[&]<class from>(const subterm<from>& t) { return subterm<term>(convert(t)); },
                   [&]<class from>(const std::vector<binding<from>>& bindings) {
                       std::vector<binding<term>> result;
                       result.reserve(bindings.size());
                       for (const auto& each : bindings)
                           result.push_back(map_parts<term>(each, convert));
                       return result;
                   },
                   [](const auto& other) { return other; }};
    return with_fields(c, [&](const auto&... field) {
        return typename retarget<constructor, term>::type{map_field(field)...};
    });
}

// A term like `t` and in its place, with what `convert` makes of each immediate subterm.
full_term map_subterms(const full_term& t, function_ref<const full_term&, full_term> convert);

}  // namespace calc::detail
