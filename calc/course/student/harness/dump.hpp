// Writes any term, value or assignment as words, which `calc --evaluator` reads back:
//
//     *Closure( 'y @4 ? )     [( ,( 'x Nonrecursive( Int( 1 ) ) ) )     Box( cell( 9400 Unit( ) ) )
//
// * marks a constructor that holds code, and @4 is the term that calc sent as word 4. `_` stands
// for a part that was cut to keep the text short, and `?` for a field whose contents are not
// written.
#pragma once

#include <set>

#include "calc/course/student/harness/received.hpp"

namespace calc::harness {

struct dump {
    std::size_t room;  // How many more constructors may be written.
    std::string text{};
    std::set<const void*> cells{};  // Those already written, to stop at a cycle.

    void word(const std::string& more) { (text += ' ') += more; }

    template <class type>
    void write(const type& x) {
        namespace kinds = testing::detail;
        if constexpr (std::is_same_v<type, bool>) {
            word(x ? "true" : "false");
        } else if constexpr (kinds::is_name<type> || std::is_same_v<type, std::string>) {
            word("'" + encoded(helpers::name(x).text()));
        } else if constexpr (helpers::whole<type>) {
            word(std::to_string(static_cast<std::int64_t>(x)));
        } else if constexpr (std::is_enum_v<type> || std::is_floating_point_v<type>) {
            word("$" + kinds::tree_of<void>(x).text);
        } else if constexpr (helper::any_sum<type>) {
            const int number = helper::is_term<type>() ? received::number_of(&x.contents()) : 0;
            if (number != 0) return word("@" + std::to_string(number));
            x.template visit<void>([this](const auto& c) { this->write(c); });
        } else if constexpr (kinds::is_optional<type>) {
            x ? write(*x) : word("None");
        } else if constexpr (requires { x.use_count(), *x; }) {
            x ? write_cell(*x) : word("None");
        } else if constexpr (requires { &type::print_with, *x; }) {
            write_cell(*x);
        } else if constexpr (kinds::is_pair<type>) {
            word(",("), write(x.first), write(x.second), word(")");
        } else if constexpr (helper::is_assignment<type> && helper::is_list<type>) {
            // A closure's saved assignment is left out, but not the bindings of a Letrec_And.
            helper::is_term<typename type::value_type::second_type>() ? write_list(x, SIZE_MAX)
                                                                      : word("?");
        } else if constexpr (kinds::is_sequence<type>) {
            write_list(x, SIZE_MAX);
        } else if constexpr (helper::plain_struct<type>) {
            write_fields(x);
        } else {
            word("?");
        }
    }

    template <class constructor>
    void write_fields(const constructor& c) {
        static const std::string opening = (helper::is_function<constructor>() ? "*" : "") +
                                           encoded(helper::name_of<constructor>()) + "(";
        if (room == 0) return word("_");
        --room;
        word(opening);
        helper::with_fields(c, [this](const auto&... field) { (this->write(field), ...); });
        word(")");
    }

    void write_cell(const auto& contents) {
        helper::check_stack();
        word("cell( " + std::to_string(reinterpret_cast<std::uintptr_t>(&contents)));
        if (cells.insert(&contents).second) write(contents);
        word(")");
    }

    void write_list(const auto& elements, std::size_t most) {
        word("[(");
        for (const auto& each : elements) {
            if (most-- == 0) return word("_ )");
            write(each);
        }
        word(")");
    }
};

std::string words_for(const auto& value, std::size_t room) {
    dump words{room};
    words.write(value);
    return words.text;
}

}  // namespace calc::harness
