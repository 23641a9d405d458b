// calc::read<term>("let x = 1 in x") parses a program into a stage's own `term` type. It is the
// only helper for which you must link with the calc library.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calc/stages/helpers/enums.hpp"
#include "calc/stages/helpers/integer.hpp"
#include "calc/stages/helpers/list.hpp"
#include "calc/stages/helpers/roles.hpp"
#include "calc/stages/helpers/shared.hpp"

namespace calc::helpers::detail {

// Defined in the library. Parses `text`, and returns the AST as words: each constructor's name and
// then its fields, as in `Let x Constant 1 Variable x`. A list is its length and then its elements.
// Throws calc::error for bad syntax, a constructor that is not allowed, or a number past 64 bits.
std::vector<std::string> words_of_term(std::string_view text,
                                       const std::vector<std::string>& allowed);

// Builds a term from words in the format of words_of_term. Each `fill` reads the next words, and
// stores what they describe in its argument.
struct word_reader {
    std::vector<std::string> words;
    std::size_t next = 0;

    void fill(name& var) { var = words.at(next++); }
    void fill(integer& n) { n = std::stoll(words.at(next++)); }
    void fill(bool& b) { b = words.at(next++) == "true"; }

    // A field of any other type.
    template <class other>
    void fill(other& field) {
        if constexpr (std::is_same_v<other, char>) {
            field = words.at(next++).at(0);
        } else if constexpr (std::is_same_v<other, std::string>) {
            field = words.at(next++);
        } else if constexpr (std::is_integral_v<other>) {
            field = static_cast<other>(std::stoll(words.at(next++)));
        } else if constexpr (std::is_enum_v<other>) {
            const auto names = enum_names<other>();
            const auto found = ranges::find(names, words.at(next++));
            if (found == names.end())
                throw std::invalid_argument(name_of<other>() + " has no " + words[next - 1]);
            field = static_cast<other>(found - names.begin());
        } else {
            throw std::invalid_argument("cannot read a field of type " + name_of<other>());
        }
    }

    template <class term>
    void fill(list<std::pair<name, term>>& bindings) {
        std::vector<std::pair<name, term>> all(std::stoull(words.at(next++)));
        for (auto& [var, t] : all) fill(var), fill(t);
        for (; !all.empty(); all.pop_back()) bindings = cons(std::move(all.back()), bindings);
    }

    template <class... alternatives>
    void fill(shared<sum<alternatives...>>& body) {
        sum<alternatives...> t;
        fill(t);
        body = std::move(t);
    }

    template <class... alternatives>
    void fill(sum<alternatives...>& value) {
        check_stack();
        const std::string& word = words.at(next++);
        if (!(fill_if_named<unwrapped<alternatives>>(word, value) || ...))
            throw std::invalid_argument("this type of term has no constructor " + word);
    }

    template <class constructor>
    bool fill_if_named(const std::string& word, auto& value) {
        static const std::string own_name = name_of<constructor>();
        if (word != own_name) return false;
        constructor c;
        with_fields(c, [this](auto&... field) { (this->fill(field), ...); });
        value = std::move(c);
        return true;
    }
};

}  // namespace calc::helpers::detail

namespace calc {

// Parses `text`, in any syntax that calc accepts, and returns its last expression as a term. The
// definitions before that expression become `let`s and `letrec`s around it.
template <class term>
term read(std::string_view text) {
    namespace helper = helpers::detail;
    term t;
    helper::word_reader{helper::words_of_term(text, helper::constructor_names(t))}.fill(t);
    return t;
}

}  // namespace calc
