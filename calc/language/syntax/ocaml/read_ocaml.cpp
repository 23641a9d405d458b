// Reads a term as OCaml writes it. The fields of each constructor say what must follow its name.
#include <cctype>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/syntax/reading.hpp"

namespace calc::detail {
namespace {

using term = full_term;
using enum token_kind;

// The names that the seminar's later notes have for some constructors.
constexpr std::pair<std::string_view, std::string_view> other_names[] = {
    {"Intconstant", "Constant"},
    {"Makepair", "Tuple"},
    {"First", "Fst"},
    {"Newref", "Ref"},
    {"Setref", "Assign"}};

std::string_view usual_name(std::string_view text) {
    for (const auto& [other, usual] : other_names) {
        if (text == other) return usual;
    }
    return text;
}

class parser {
public:
    explicit parser(lexer tokens) : tokens_(std::move(tokens)) {}

    // program = term (";;" term)* ";;"?
    program phrases() {
        check_not_empty(tokens_);
        program result;
        do {
            const span start = here();
            phrase& added = result.phrases.emplace_back();
            field(added.term);
            added.where = tokens_.since(start);
            if (!tokens_.at(end) && !tokens_.accept(phrase_end)) {
                expected(tokens_, "`;;` or the end of the program");
            }
        } while (!tokens_.at(end));
        result.comments = tokens_.comments();
        return result;
    }

private:
    // field = "(" field ")" | term | bindings | name | number | boolean | relation
    template <class type>
    void field(type& value) {
        if (!tokens_.accept(open)) return read(value);
        const span opening = tokens_.previous().where;
        nested([&] { field(value); });
        if (!tokens_.accept(close)) unclosed(tokens_, opening);
    }

    void read(subterm<term>& t) { read(*t); }

    // term = constructor arguments
    void read(term& t) {
        const span start = here();
        if (tokens_.at("Setfirst")) {
            throw fault(error_kind::syntax, "`Setfirst` changes a pair, and ours cannot change",
                        start, "make a pair of boxes, and change a box with `Setref`");
        }
        const std::size_t index = one_of(constructor_names(), "a constructor");
        boost::mp11::mp_with_index<boost::mp11::mp_size<term::constructors>>(
            index, [&](auto alternative) { this->arguments(t.form.emplace<alternative>()); });
        t.where = tokens_.since(start);
    }

    // arguments = (field | tuple)?, as the constructor has one field, several or none
    template <class constructor>
    void arguments(constructor& c) {
        constexpr std::size_t count = std::tuple_size_v<decltype(fields(c))>;
        if constexpr (count == 1) {
            const bool takes_arguments = is_constructor(tokens_.next().text) &&
                                         tokens_.next().text != constructor_name<Skip>();
            if (tokens_.at(minus) || takes_arguments) {
                expected(tokens_, "`(`", "put brackets round the argument, as in `Constant (-1)`");
            }
            field(std::get<0>(fields(c)));
        } else if constexpr (count > 1) {
            nested([&] { tuple(c, constructor_name<constructor>()); });
        }
    }

    // tuple = "(" field ("," field)+ ")"
    template <class record>
    void tuple(record& c, std::string_view owner) {
        constexpr std::size_t count = std::tuple_size_v<decltype(fields(c))>;
        const span opening = here();
        expect_in_tuple(open, owner, count);
        // Further brackets may turn out to be round the first part, or round them all.
        std::size_t brackets = 1;
        while (tokens_.accept(open)) ++brackets;
        bool is_first = true;
        for_each_field(c, [&](auto& each) {
            if (!is_first) this->expect_in_tuple(comma, owner, count);
            this->field(each);
            while (is_first && brackets > 1 && tokens_.accept(close)) --brackets;
            is_first = false;
        });
        if (tokens_.at(comma)) expect_in_tuple(close, owner, count);
        for (; brackets > 0; --brackets) {
            if (!tokens_.accept(close)) unclosed(tokens_, opening);
        }
    }

    void expect_in_tuple(token_kind kind, std::string_view owner, std::size_t count) {
        if (tokens_.accept(kind)) return;
        std::string hint = std::string(owner) + " takes " + std::to_string(count) +
                           " parts in brackets, with commas between them";
        std::string lower_case(owner);
        lower_case[0] = static_cast<char>(std::tolower(lower_case[0]));
        if (kind == open && is_keyword(lower_case)) {
            hint += "; the calculator's keyword is " + backquoted(lower_case);
        }
        expected(tokens_, kind == open ? "`(`" : kind == comma ? "`,`" : "`)`", hint);
    }

    // bindings = "[" tuple (";" tuple)* ";"? "]"
    void read(std::vector<binding<term>>& bindings) {
        const span opening = here();
        if (!tokens_.accept(open_list)) expected(tokens_, "a list of bindings in `[` and `]`");
        std::unordered_set<name> group;
        do {
            const span start = here();
            tuple(bindings.emplace_back(), "a binding");
            add_to_group(group, bindings.back().var_to_bind, tokens_.since(start));
        } while (tokens_.accept(semicolon) && !tokens_.at(close_list));
        if (!tokens_.accept(close_list)) unclosed(tokens_, opening);
    }

    // name = a character in single quotes, or a string in double quotes
    void read(name& var) {
        constexpr auto hint = "a name is written `'x'` or `\"longer\"`";
        if (!tokens_.at(quoted)) expected(tokens_, "a name in quotes", hint);
        const std::string text = name_in(tokens_.next());
        std::size_t at = 0;
        const bool is_char = is_single_quote(next_character(tokens_.next().text, at));
        const bool is_visible = printable(tokens_.next().text) == tokens_.next().text;
        if (text.empty() || !is_visible || (is_char && count_characters(text) > 1)) {
            expected(tokens_, "a name", hint);
        }
        var = text;
        tokens_.advance();
    }

    void read(cell_name& var) {
        var.where = here();
        read(static_cast<name&>(var));
    }

    // number = "-"? integer
    void read(number& n) {
        const bool negative = tokens_.accept(minus);
        if (!tokens_.accept(integer)) expected(tokens_, "an integer");
        n = integer_in(tokens_.previous());
        if (negative) n = -n;
    }

    // boolean = "false" | "true"
    void read(bool& b) { b = one_of({"false", "true"}, "`true` or `false`") == 1; }

    // relation = "Equal" | "Unequal" | "Less" | "At_Most" | "Greater" | "At_Least"
    void read(relation& op) {
        op = static_cast<relation>(
            one_of({relation_names.begin(), relation_names.end()}, "a relation such as `Less`"));
    }

    // Takes one of the words, and gives its index.
    std::size_t one_of(const std::vector<std::string_view>& words, std::string_view wanted) {
        const auto found = ranges::find(words, usual_name(tokens_.next().text));
        if (found == words.end()) expected(tokens_, wanted, suggestion(tokens_.next().text, words));
        tokens_.advance();
        return static_cast<std::size_t>(found - words.begin());
    }

    template <class function>
    void nested(function parse) {
        check_nesting(++depth_, here());
        deeper(parse);
        --depth_;
    }

    span here() const { return tokens_.next().where; }

    lexer tokens_;
    std::size_t depth_ = 0;
};

}  // namespace

const std::vector<std::string_view>& constructor_names() {
    static const auto names =
        []<class... constructor>(std::type_identity<variant<constructor...>>) {
            return std::vector<std::string_view>{constructor_name<constructor>()...};
        }(std::type_identity<term::constructors>());
    return names;
}

bool is_constructor(std::string_view text) {
    return text == "Setfirst" || ranges::contains(constructor_names(), usual_name(text));
}

program read_ocaml(const lexer& tokens) { return parser(tokens).phrases(); }

}  // namespace calc::detail
