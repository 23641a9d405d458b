// An order and a hash for sums, so that a term can be the key of a std::map or an unordered_map.
#pragma once

#include <compare>
#include <functional>

#include "calc/stages/helpers/format.hpp"

namespace calc::helpers {
namespace detail {

// As with OCaml's `compare`, an earlier constructor comes first, and then the fields decide.
template <class type>
std::weak_ordering compare(const type& a, const type& b) {
    std::weak_ordering order = std::weak_ordering::equivalent;
    if constexpr (any_sum<type>) {
        if (a.index() != b.index()) return a.index() <=> b.index();
        order = a.template visit<std::weak_ordering>([&]<class constructor>(const constructor& c) {
            return detail::compare(c, b.template held<constructor>());
        });
    } else if constexpr (plain_struct<type>) {
        with_fields(a, [&](const auto&... left) {
            with_fields(b, [&](const auto&... right) {
                (void)(std::is_eq(order = detail::compare(left, right)) && ...);
            });
        });
    } else if constexpr (is_list<type>) {
        auto right = b.begin();
        for (const auto& left : a) {
            if (right == b.end()) return std::weak_ordering::greater;
            if (order = detail::compare(left, *right++); std::is_neq(order)) return order;
        }
        if (right != b.end()) order = std::weak_ordering::less;
    } else if constexpr (requires { a.first, a.second; }) {
        order = detail::compare(a.first, b.first);
        if (std::is_eq(order)) order = detail::compare(a.second, b.second);
    } else {
        if (a < b) order = std::weak_ordering::less;
        if (b < a) order = std::weak_ordering::greater;
    }
    return order;
}

}  // namespace detail

template <detail::any_sum left, detail::any_sum right>
requires std::is_same_v<detail::sum_in<left>, detail::sum_in<right>> std::weak_ordering operator<=>(
    const left& a, const right& b) {
    return detail::compare<detail::sum_in<left>>(a, b);
}

}  // namespace calc::helpers

namespace std {
template <calc::helpers::detail::any_sum sum>
struct hash<sum> {
    size_t operator()(const sum& value) const {
        return hash<string>()(calc::helpers::to_string(value));
    }
};
}  // namespace std
