// The names of an enum's values, for printing and reading them.
#pragma once

#include <array>
#include <string_view>
#include <type_traits>
#include <utility>

namespace calc::helpers::detail {

// Standard C++ has no way to get the name of an enum value. But in GCC and Clang the string
// __PRETTY_FUNCTION__ ends in `value = calc::data::Less]`, or in a number if the value has no name.
template <auto value>
auto name_of_value() {
    std::string_view text = __PRETTY_FUNCTION__;
    text.remove_suffix(1);
    text.remove_prefix(text.find_last_of(" :)") + 1);
    return text.find_first_of("-0123456789") == 0 ? "" : text;
}

// Clang rejects a constant cast of a number that is too large for the enum. Before Clang 20 this is
// reported as a warning, which the pragmas turn off.
#pragma GCC diagnostic push
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wenum-constexpr-conversion"
#endif
template <class enumeration, std::size_t number>
std::string_view name_at() {
    if constexpr (requires { name_of_value<static_cast<enumeration>(number)>(); }) {
        return name_of_value<static_cast<enumeration>(number)>();
    }
    return "";
}
#pragma GCC diagnostic pop

// The names of the values from 0 to 31. A number that has no name gets an empty one.
template <class enumeration>
auto enum_names() {
    return []<std::size_t... number>(std::index_sequence<number...>) {
        return std::array{name_at<enumeration, number>()...};
    }
    (std::make_index_sequence<32>());
}

}  // namespace calc::helpers::detail
