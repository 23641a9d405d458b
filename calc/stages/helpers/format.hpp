// to_string(x), fmt::format("{}", x) and std::format("{}", x) all give what `<<` prints.
#pragma once

#include <sstream>
#include <string>

#include "calc/stages/helpers/print.hpp"

// fmt's smallest header, if fmt is installed. Nothing has to be linked unless you call fmt.
#if __has_include(<fmt/base.h>)
#include <fmt/base.h>
#elif __has_include(<fmt/core.h>)
#include <fmt/core.h>
#endif
#if __has_include(<format>)
#include <format>
#endif

namespace calc::helpers {
namespace detail {

template <class type>
inline constexpr bool is_list = false;
template <class element>
inline constexpr bool is_list<list<element>> = true;

template <class type>
concept printed_by_us =
    any_sum<type> || is_list<type> || std::is_same_v<type, name> || probing::stage_struct<type>;

// What `<<` prints for a value. to_string takes its argument by this conversion, so that C++
// prefers any to_string of your own.
struct printed {
    template <class type>
    requires printed_by_us<type> || plain_struct<type> || named<type> printed(const type& x) {
        std::ostringstream out;
        out << x;
        text = out.str();
    }
    std::string text;
};

// A formatter for fmt or the standard library, made of that library's formatter for text.
template <class for_text>
struct formatter : for_text {
    auto format(const auto& x, auto& context) const {
        return for_text(*this).format(printed(x).text, context);
    }
};

}  // namespace detail

template <class = void>
std::string to_string(const detail::printed& x) {
    return x.text;
}

}  // namespace calc::helpers

#ifdef FMT_VERSION
FMT_BEGIN_NAMESPACE
template <calc::helpers::detail::printed_by_us type>
struct formatter<type, char, void> : calc::helpers::detail::formatter<formatter<string_view>> {};

// Otherwise <fmt/ranges.h> would have a second formatter for a list.
template <class type, class character>
struct is_range;
template <class element>
struct is_range<calc::helpers::list<element>, char> : std::false_type {};
FMT_END_NAMESPACE
#endif

#if defined(__cpp_lib_format) || _LIBCPP_VERSION >= 170000
namespace std {
template <calc::helpers::detail::printed_by_us type>
struct formatter<type, char> : calc::helpers::detail::formatter<formatter<string_view>> {};
}  // namespace std
#endif
