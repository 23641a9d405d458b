// The kinds of field that a constructor can have, besides numbers, enums, structs and sums.
#pragma once

#include <optional>

#include "calc/testing/tree.hpp"

namespace calc::testing::detail {

template <class type>
inline constexpr bool is_name = std::is_same_v<type, helpers::name> || std::is_same_v<type, char>;

template <class type>
inline constexpr bool is_optional = boost::mp11::mp_similar<type, std::optional<int>>::value;
template <class type>
inline constexpr bool is_pair = boost::mp11::mp_similar<type, std::pair<int, int>>::value;
template <class type>
inline constexpr bool is_sequence =
    helper::is_list<type> || boost::mp11::mp_similar<type, std::vector<int>>::value;

template <class sequence, class element>
sequence sequence_of(std::vector<element> all) {
    if constexpr (helper::is_list<sequence>) {
        sequence links;
        for (; !all.empty(); all.pop_back()) links = links.prepend(element(all.back()));
        return links;
    } else {
        return all;
    }
}

template <class constructor, std::size_t place>
using field_at = std::remove_cvref_t<boost::mp11::mp_at_c<helper::field_types<constructor>, place>>;

// Calls `use` with a null pointer, whose type tells it the sum's constructor number `index`.
template <class sum>
auto with_constructor(std::size_t index, const auto& use) {
    return boost::mp11::mp_with_index<boost::mp11::mp_size<sum>>(index, [&](auto place) {
        return use(static_cast<helper::unwrapped<boost::mp11::mp_at_c<sum, place>>*>(nullptr));
    });
}

}  // namespace calc::testing::detail
