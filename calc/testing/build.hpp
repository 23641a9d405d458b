// From a tree to a term of your own type, and back. The type of each field says how to read it.
#pragma once

#include <charconv>
#include <limits>
#include <sstream>

#include "calc/testing/field_kinds.hpp"

namespace calc::testing::detail {

[[noreturn]] inline void wrong_form(const tree& t, const std::string& wanted) {
    std::string found = "`" + t.text + "`";
    if (t.kind == form::name || t.kind == form::text) found = "text in quotes";
    if (t.kind == form::tuple) found = "a tuple";
    if (t.kind == form::list) found = "a list";
    fail(t.where, "expected " + wanted + ", but found " + found);
}

// Reads an integer as OCaml writes it: -12, 1_000, 0x1f, 0o17 or 0b11.
inline std::int64_t integer_in(const tree& t) {
    if (t.kind != form::number) wrong_form(t, "an integer");
    std::string digits = t.text;
    const std::size_t start = digits.starts_with('-') ? 1 : 0;
    int base = 10;
    for (const auto& [mark, its_base] : {std::pair('x', 16), {'o', 8}, {'b', 2}}) {
        if (digits[start] == '0' && (digits[start + 1] | ' ') == mark) base = its_base;
    }
    if (base != 10) digits.erase(start, 2);
    std::erase(digits, '_');
    std::int64_t n = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, problem] = std::from_chars(digits.data(), end, n, base);
    if (problem == std::errc::result_out_of_range) fail(t.where, t.text + " needs over 64 bits");
    if (problem != std::errc() || stop != end) wrong_form(t, "an integer");
    return n;
}

inline double real_in(const tree& t) {
    std::istringstream digits(t.text);
    double x = 0;
    if (t.kind != form::number || !(digits >> x) || !digits.eof()) wrong_form(t, "a number");
    return x;
}

inline const std::string& quoted_in(const tree& t, bool is_char) {
    if (t.kind != form::name && t.kind != form::text) wrong_form(t, "a name in quotes");
    if (is_char && t.text.size() != 1)
        fail(t.where, "this type of term has only names of one letter");
    return t.text;
}

inline void check_field_count(const tree& t, std::size_t count) {
    if (t.parts.size() == count) return;
    fail(t.where, (t.kind == form::tuple ? "this tuple" : t.text) + " takes " +
                      std::to_string(count) + (count == 1 ? " field" : " fields") + ", but has " +
                      std::to_string(t.parts.size()));
}

// x is short for Variable 'x', 1 for Constant 1, and true for Boolean true.
inline tree written_out(const tree& t) {
    const bool is_variable = t.kind == form::variable;
    if (t.kind == form::word && t.text != "true" && t.text != "false")
        fail(t.where, "nothing binds `" + t.text + "`, and stages 1 to 4 lack it");
    tree whole = node(is_variable              ? "Variable"
                      : t.kind == form::number ? "Constant"
                                               : "Boolean",
                      tree(is_variable ? form::name : t.kind, t.text, t.where));
    whole.where = t.where;
    return whole;
}

// The usual way to make a sum. `calc --evaluator` has its own, which notes where each term is.
struct usual_maker {
    template <class sum, class constructor>
    static sum make(constructor&& c, const tree& /*source*/) {
        return std::forward<constructor>(c);
    }
};

template <class type, class maker = usual_maker>
type build(const tree& t);

template <class constructor, class maker>
constructor build_struct(const tree& t) {
    constructor c{};
    if constexpr (helper::field_count<constructor> == 1) {
        if (t.parts.size() > 1 && is_pair<field_at<constructor, 0>>) {
            tree pair = t;
            pair.kind = form::tuple;
            return build_struct<constructor, maker>(node(t.text, pair));
        }
    }
    check_field_count(t, helper::field_count<constructor>);
    const tree* part = t.parts.data();
    helper::with_fields(
        c, [&]<class... field>(field&... each) { ((each = build<field, maker>(*part++)), ...); });
    return c;
}

template <class sum, class maker>
sum build_sum(const tree& t) {
    check_depth(t.where);
    if (t.kind == form::number || t.kind == form::variable || t.kind == form::word)
        return build_sum<sum, maker>(written_out(t));
    if (t.kind != form::term && t.kind != form::constructor) wrong_form(t, "a term");
    static const std::vector<std::string> names = helper::constructor_names(sum());
    const auto found = ranges::find(names, t.text);
    if (found == names.end()) fail(t.where, "this type of term has no constructor " + t.text);
    return with_constructor<sum>(found - names.begin(), [&]<class constructor>(constructor*) {
        return maker::template make<sum>(build<constructor, maker>(t), t);
    });
}

template <class type, class maker>
type build(const tree& t) {
    if constexpr (helper::any_sum<type>) {
        return build_sum<helper::sum_in<type>, maker>(t);
    } else if constexpr (std::is_same_v<type, char>) {
        return quoted_in(t, true)[0];
    } else if constexpr (is_name<type> || std::is_same_v<type, std::string>) {
        return quoted_in(t, false);
    } else if constexpr (std::is_same_v<type, bool>) {
        if (t.text != "true" && t.text != "false") wrong_form(t, "true or false");
        return t.text == "true";
    } else if constexpr (helpers::whole<type>) {
        const std::int64_t n = integer_in(t);
        if constexpr (std::is_integral_v<type>) {
            if (!std::in_range<type>(n)) fail(t.where, t.text + " does not fit in this field");
        }
        return static_cast<type>(n);
    } else if constexpr (std::is_floating_point_v<type>) {
        return static_cast<type>(real_in(t));
    } else if constexpr (std::is_enum_v<type>) {
        if (t.kind == form::number) return static_cast<type>(integer_in(t));
        const auto names = helper::enum_names<type>();
        const auto found = ranges::find(names, t.text);
        if (found == names.end() || t.text.empty() || !t.parts.empty())
            wrong_form(t, "a value of " + helper::name_of<type>());
        return static_cast<type>(found - names.begin());
    } else if constexpr (is_optional<type>) {
        if (t.text != "None" && t.text != "Some") wrong_form(t, "None or Some");
        check_field_count(t, t.text == "Some" ? 1 : 0);
        return t.parts.empty() ? type() : type(build<typename type::value_type, maker>(t.parts[0]));
    } else if constexpr (is_pair<type>) {
        if (t.kind != form::tuple && !t.is("Tuple")) wrong_form(t, "a pair");
        check_field_count(t, 2);
        return {build<typename type::first_type, maker>(t.parts[0]),
                build<typename type::second_type, maker>(t.parts[1])};
    } else if constexpr (is_sequence<type>) {
        if (t.kind != form::list) wrong_form(t, "a list");
        std::vector<typename type::value_type> all;
        all.reserve(t.parts.size());
        for (const tree& part : t.parts)
            all.push_back(build<typename type::value_type, maker>(part));
        return sequence_of<type>(std::move(all));
    } else if constexpr (helper::plain_struct<type>) {
        static const std::string own_name = helper::name_of<type>();
        if (t.text != own_name) wrong_form(t, own_name);
        return build_struct<type, maker>(t);
    } else {
        fail(t.where, "a field of type " + helper::name_of<type>() + " cannot be read");
    }
}

// The tree of a part of a `term`.
template <class term, class type>
tree tree_of(const type& x) {
    tree t(form::constructor, "");
    const auto add = [&](const auto&... part) { (t.parts.push_back(tree_of<term>(part)), ...); };
    if constexpr (helper::any_sum<type>) {
        t = x.template visit<tree>([](const auto& c) { return tree_of<term>(c); });
        if (std::is_base_of_v<term, type>) t.kind = form::term;
    } else if constexpr (std::is_same_v<type, std::string>) {
        t = {form::text, x};
    } else if constexpr (is_name<type>) {
        t = {form::name, helpers::name(x).text()};
    } else if constexpr (is_optional<type>) {
        t.text = x ? "Some" : "None";
        if (x) add(*x);
    } else if constexpr (is_pair<type>) {
        t.kind = form::tuple;
        add(x.first, x.second);
    } else if constexpr (is_sequence<type>) {
        t.kind = form::list;
        for (const typename type::value_type& each : x) add(each);
    } else if constexpr (helper::plain_struct<type>) {
        static const std::string own_name = helper::name_of<type>();
        t.text = own_name;
        helper::with_fields(x, add);
    } else {
        std::ostringstream out;
        helper::printer{out}.print(x, false);
        t = {out.str().find_first_of("-0123456789") == 0 ? form::number : form::word, out.str()};
    }
    return t;
}

}  // namespace calc::testing::detail

namespace calc {

// The same tree as `other`, which is another file's term. Throws std::invalid_argument, naming the
// constructor, if `term` lacks one of those in it.
template <class term, class other_term>
term convert(const other_term& other) {
    return testing::detail::build<term>(testing::detail::tree_of<other_term>(other));
}

}  // namespace calc
