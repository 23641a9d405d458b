// `<<` prints a term, value or assignment on one line, as OCaml's interactive prompt would show it:
//
//     Closure ('y', Variable 'x', [('x', Nonrecursive (Int 1))])
#pragma once

#include <charconv>
#include <functional>
#include <optional>
#include <ostream>
#include <utility>

#include "calc/stages/helpers/enums.hpp"
#include "calc/stages/helpers/integer.hpp"
#include "calc/stages/helpers/list.hpp"
#include "calc/stages/helpers/roles.hpp"
#include "calc/stages/helpers/shared.hpp"

namespace calc::probing {

// Whether a struct's namespace has `using helpers::operator<<`, as a stage's has. This namespace
// does not see that operator, so only the struct can bring it along.
struct probe {};
template <class type>
concept stage_struct = requires(const type& c) {
    probe() << c;
};

}  // namespace calc::probing

namespace calc::helpers {
namespace detail {

// `alone` is true when printing a constructor's only argument, which may need brackets: Int (-1).
struct printer {
    std::ostream& out;
    bool hides_functions = false;  // For calc::outcome, which prints each function as <closure>.

    void print(const name& var, bool /*alone*/) const { out << var; }
    void print(const std::string& text, bool /*alone*/) const { out << escaped(text, '"'); }
    void print(bool b, bool /*alone*/) const { out << (b ? "true" : "false"); }
    void print(integer n, bool alone) const { print_number(std::to_string(n), alone); }

    void print_number(const std::string& digits, bool alone) const {
        out << (alone && digits[0] == '-' ? "(" + digits + ")" : digits);
    }

    // A field of any other type.
    template <class other>
    void print(const other& field, bool alone) const {
        if constexpr (std::is_same_v<other, char>) {
            print(name(field), alone);
        } else if constexpr (std::is_integral_v<other>) {
            print(integer(field), alone);
        } else if constexpr (std::is_floating_point_v<other>) {
            char buffer[64];
            const std::string digits(buffer, std::to_chars(buffer, std::end(buffer), field).ptr);
            const bool is_whole = digits.find_first_of(".en") == std::string::npos;
            print_number(is_whole ? digits + "." : digits, alone);
        } else if constexpr (std::is_enum_v<other>) {
            const auto names = enum_names<other>();
            const auto at = static_cast<std::size_t>(field);
            if (at < names.size() && !names[at].empty()) return void(out << names[at]);
            print_number(std::to_string(static_cast<std::int64_t>(field)), alone);
        } else if constexpr (std::is_same_v<other, std::string_view>) {
            print(std::string(field), alone);
        } else if constexpr (ranges::range<other>) {
            print_list(field);
        } else if constexpr (requires { field.print_with(*this); }) {
            field.print_with(*this);
        } else {
            out << "<abstr>";
        }
    }

    template <class signature>
    void print(const std::function<signature>& /*f*/, bool /*alone*/) const {
        out << (hides_functions ? "<closure>" : "<fun>");
    }

    template <class type>
    void print(const std::optional<type>& maybe, bool alone) const {
        if (!maybe) return void(out << "None");
        out << (alone ? "(Some " : "Some ");
        print(*maybe, true);
        out << (alone ? ")" : "");
    }

    template <class first, class second>
    void print(const std::pair<first, second>& pair, bool /*alone*/) const {
        print_tuple(pair.first, pair.second);
    }

    void print_list(const auto& elements) const {
        const char* separator = "";
        out << '[';
        for (const auto& each : elements) {
            out << std::exchange(separator, "; ");
            print_unless_cycle(each);
        }
        out << ']';
    }

    template <class type>
    void print_unless_cycle(const type& part) const {
        const inside<type> printing(&part, &out);
        if (printing.is_again()) return void(out << "<cycle>");
        print(part, false);
    }

    template <class... alternatives>
    void print(const shared<sum<alternatives...>>& value, bool alone) const {
        print(value.contents(), alone);
    }

    template <class... alternatives>
    void print(const sum<alternatives...>& value, bool alone) const {
        const printer inner{out, hides_functions && !is_term<sum<alternatives...>>()};
        value.template visit<void>([&](const auto& c) { inner.print(c, alone); });
    }

    template <plain_struct constructor>
    void print(const constructor& c, bool alone) const {
        if (hides_functions && is_function<constructor>()) return void(out << "<closure>");
        constexpr std::size_t count = field_count<constructor>;
        const bool bracketed = alone && count > 0;
        out << (bracketed ? "(" : "") << name_of<constructor>() << (count > 0 ? " " : "");
        with_fields(c, [this](const auto&... field) { this->print_tuple(field...); });
        out << (bracketed ? ")" : "");
    }

    void print_tuple() const {}
    void print_tuple(const auto& only) const { print(only, true); }
    void print_tuple(const auto& first, const auto& second, const auto&... others) const {
        out << '(', print(first, false);
        out << ", ", print(second, false);
        ((out << ", ", print(others, false)), ...);
        out << ')';
    }
};

template <class list>
std::ostream& print_list(std::ostream& out, const list& elements) {
    printer{out}.print_list(elements);
    return out;
}

}  // namespace detail

template <detail::plain_struct constructor>
std::ostream& operator<<(std::ostream& out, const constructor& c) {
    detail::printer{out}.print(c, false);
    return out;
}

template <detail::plain_struct constructor>
void operator<<(probing::probe, const constructor&);

// `first` is separate from `others` so that the sum cannot be empty. Otherwise, on seeing
// `out << std::endl`, the compiler would try to convert std::endl to a sum<>.
template <class first, class... others>
std::ostream& operator<<(std::ostream& out, const sum<first, others...>& value) {
    detail::printer{out}.print(value, false);
    return out;
}

template <class bound_value>
std::ostream& operator<<(std::ostream& out, const std::pair<name, bound_value>& binding) {
    detail::printer{out}.print(binding, false);
    return out;
}

}  // namespace calc::helpers
