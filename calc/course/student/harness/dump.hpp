// Writes any term, value or assignment as words, which `calc --evaluator` reads back:
//
//     Closure( 'y @4 ? )     [( ,( 'x Nonrecursive( Int( 1 ) ) ) )     Box( cell( 9400 Unit( ) ) )
//
// `[(` starts a list and `,(` starts a pair. @4 means node 4 of the program's AST. `_` stands for a
// part that was cut to keep the text short, and `?` for a field whose contents are not written.
#pragma once

#include <map>

#include "calc/stages/helpers/all.hpp"

namespace calc::helpers::detail {

// The program that is being run. Its nodes are numbered in the order in which they were read.
struct program_parts {
    std::map<const void*, std::size_t> places;
    std::vector<std::string> names;  // The program's first 100 distinct variable names.
    bool is_complete = false;

    void add_name(const std::string& var) {
        for (const std::string& each : names) {
            if (each == var) return;
        }
        if (names.size() < 100) names.push_back(var);
    }
};

template <class term>
struct dump {
    program_parts& program;
    std::size_t room;  // How many more constructors may be written.
    std::string text{};
    std::map<const void*, std::size_t> cells{};  // Cells already written, to stop at a cycle.

    void word(const std::string& more) { (text += ' ') += more; }

    template <class type>
    void write(const type& x) {
        if constexpr (std::is_same_v<type, bool>) {
            word(x ? "true" : "false");
        } else if constexpr (std::is_same_v<type, char> || std::is_same_v<type, std::string>) {
            write(name(x));
        } else if constexpr (std::is_same_v<type, name>) {
            word("'" + x.text());
            if (!program.is_complete) program.add_name(x.text());
        } else if constexpr (std::is_enum_v<type> || std::is_integral_v<type> ||
                             std::is_same_v<type, integer>) {
            word(std::to_string(static_cast<std::int64_t>(x)));
        } else if constexpr (requires { x.contents().index(); }) {
            write_sum(x.contents());
        } else if constexpr (requires { x.has_value(), *x; }) {
            x ? write(*x) : word("None");
        } else if constexpr (requires { x.use_count(), *x; }) {
            x ? write_cell(*x) : word("None");
        } else if constexpr (requires { &type::print_with, *x; }) {
            write_cell(*x);
        } else if constexpr (std::is_same_v<type, list<std::pair<name, term>>>) {
            write_list(x, SIZE_MAX);
        } else if constexpr (requires { typename type::first_type; }) {
            word(",("), write(x.first), write(x.second), word(")");
        } else if constexpr (plain_struct<type>) {
            write_fields(x);
        } else {
            word("?");  // Any other type, such as a closure's saved assignment.
        }
    }

    template <class any_sum>
    void write_sum(const any_sum& x) {
        if constexpr (std::is_same_v<any_sum, term>) {
            if (!program.is_complete) {
                program.places.insert({&x, program.places.size()});
            } else if (const auto found = program.places.find(&x); found != program.places.end()) {
                return word("@" + std::to_string(found->second));
            }
        }
        x.template visit<void>([this](const auto& c) { this->write(c); });
    }

    template <class constructor>
    void write_fields(const constructor& c) {
        static const std::string opening = name_of<constructor>() + "(";
        if (room == 0) return word("_");
        --room;
        word(opening);
        with_fields(c, [this](const auto&... field) { (this->write(field), ...); });
        word(")");
    }

    void write_cell(const auto& contents) {
        check_stack();
        word("cell( " + std::to_string(reinterpret_cast<std::uintptr_t>(&contents)));
        if (cells.insert({&contents, 0}).second) write(contents);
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

}  // namespace calc::helpers::detail
