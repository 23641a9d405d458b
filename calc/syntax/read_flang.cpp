#include <algorithm>
#include <array>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "calc/core/text.hpp"
#include "calc/syntax/flang_syntax.hpp"
#include "calc/syntax/reading.hpp"
#include "calc/syntax/sexpr.hpp"
#include "calc/syntax/sugar.hpp"
#include "calc/term/scope.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// A word that means a form when it is first in brackets, and the shape of that form.
struct form {
    std::string_view word;
    std::size_t parts;
    std::string_view shape;
};

constexpr auto forms = std::to_array<form>({
    {"+", 2, "{+ a b}"},
    {"-", 2, "{- a b}"},
    {"*", 2, "{* a b}"},
    {"/", 2, "{/ a b}"},
    {"=", 2, "{= a b}"},
    {"<", 2, "{< a b}"},
    {"<=", 2, "{<= a b}"},
    {">", 2, "{> a b}"},
    {">=", 2, "{>= a b}"},
    {"with", 2, "{with {name value} body}"},
    {"rec", 2, "{rec {name value} body}"},
    {"fun", 2, "{fun {name ...} body}"},
    {"call", 2, "{call function argument ...}"},
    {"if", 3, "{if test then else}"},
    {"if0", 3, "{if0 number then else}"},
    {"zero?", 1, "{zero? number}"},
    {"not", 1, "{not test}"},
    {"then-do", 0, "{if test {then-do a} {else-do b}}"},
    {"else-do", 0, "{if test {then-do a} {else-do b}}"},
});

[[noreturn]] void malformed(const form& wanted, const datum& culprit) {
    throw fault(error_kind::syntax,
                "bad " + backquoted(wanted.word) + " syntax: expected " + std::string(wanted.shape),
                culprit.where);
}

bool is_list(const datum& d) { return d.kind == datum_kind::list && !d.dotted; }

// The exact number that a decimal such as 1.5 or 2e-3 stands for, if it is of a modest size.
std::string as_fraction(std::string decimal) {
    constexpr int most_places = 60;
    const bool is_plain = decimal.find_first_not_of("0123456789+-.eE") == std::string::npos;
    if (decimal.size() > most_places || !is_plain) return {};
    const std::size_t mark = std::min(decimal.find_first_of("eE"), decimal.size());
    if (decimal.size() - mark > 4) return {};
    int exponent = mark < decimal.size() ? std::stoi(decimal.substr(mark + 1)) : 0;
    decimal.resize(mark);
    if (const std::size_t point = decimal.find('.'); point != std::string::npos) {
        exponent -= static_cast<int>(decimal.erase(point, 1).size() - point);
    }
    if (std::abs(exponent) > most_places) return {};
    const number scale("1" + std::string(std::abs(exponent), '0'));
    return (exponent < 0 ? number(decimal) / scale : number(decimal) * scale).to_string();
}

[[noreturn]] void not_an_expression(const datum& d) {
    if (d.kind == datum_kind::decimal) {
        const std::string exact = as_fraction(d.text);
        throw fault(
            error_kind::syntax,
            "FLANG's numbers are exact, and " + backquoted(d.text) + " is a decimal", d.where,
            exact.empty() ? "write an integer or a fraction" : "write " + backquoted(exact));
    }
    throw fault(error_kind::syntax, "expected a number, a name or a form in braces", d.where,
                d.kind == datum_kind::boolean ? "FLANG's booleans are `True` and `False`" : "");
}

class reader {
public:
    reader(const source& file, const std::vector<name>& defined) : file_(file) {
        for (const name var : defined) bound_.enter(var);
    }

    // `depth` is that of the term, which currying makes greater than that of the brackets.
    term read(const datum& d, std::size_t depth) {
        check_nesting(depth, d.where);
        if (d.kind == datum_kind::integer) return {Constant{number(d.text)}, d.where};
        if (d.kind == datum_kind::fraction) return fraction(d);
        if (d.kind == datum_kind::symbol) return variable(d);
        if (!is_list(d) || d.items.empty() || file_.text_of(d.where).find_first_of("([{") != 0)
            not_an_expression(d);
        return deeper([&] {
            const auto* known_form =
                ranges::find_if(forms, [&](const form& each) { return d.is_form(each.word); });
            term t = known_form == forms.end() ? call(d, 0, depth + 1)
                                               : read_form(*known_form, d, depth + 1);
            t.where = d.where;
            return t;
        });
    }

private:
    static term fraction(const datum& d) {
        const std::size_t slash = d.text.find('/');
        return {Division<term>{term(Constant{number(d.text.substr(0, slash))}, d.where),
                               term(Constant{number(d.text.substr(slash + 1))}, d.where)},
                d.where};
    }

    term variable(const datum& d) const {
        const bool is_boolean = (d.text == "True" || d.text == "False") && !bound_.binds(d.text);
        return is_boolean ? term(Boolean{d.text == "True"}, d.where)
                          : term(Variable{d.text}, d.where);
    }

    term read_form(const form& f, const datum& d, std::size_t depth) {
        const std::size_t given = d.items.size() - 1;
        if (f.word == "call" && given >= f.parts) return call(d, 1, depth);
        if (given != f.parts || f.parts == 0) malformed(f, d);
        if (f.word == "with" || f.word == "rec") return binding_form(f, d, depth);
        if (f.word == "fun") return function(f, d, depth);
        if (f.word == "if" || f.word == "if0") return conditional(f, d, depth);

        term a = read(d.items[1], depth);
        if (f.word == "zero?") return Iszero<term>{std::move(a)};
        if (f.word == "not")
            return If<term>{std::move(a), term(Boolean{false}, d.where),
                            term(Boolean{true}, d.where)};
        term b = read(d.items[2], depth);
        if (f.word == "+") return Addition<term>{std::move(a), std::move(b)};
        if (f.word == "-")
            return Addition<term>{std::move(a), negated(std::move(b), d.items[2].where)};
        if (f.word == "*") return Multiplication<term>{std::move(a), std::move(b)};
        if (f.word == "/") return Division<term>{std::move(a), std::move(b)};
        const auto op = static_cast<relation>(ranges::find(relation_symbols, f.word) -
                                              relation_symbols.begin());
        return Comparison<term>{op, std::move(a), std::move(b)};
    }

    term call(const datum& d, std::size_t first, std::size_t depth) {
        if (d.items.size() < first + 2) {
            throw fault(error_kind::syntax, "bad call syntax: expected {function argument ...}",
                        d.where,
                        "a call needs an argument, and a function is written {fun {x} body}");
        }
        depth += d.items.size() - first - 2;
        term t = read(d.items[first], depth);
        for (std::size_t index = first + 1; index < d.items.size(); ++index) {
            t = term(Apply<term>{std::move(t), read(d.items[index], depth--)},
                     {d.where.begin, d.items[index].where.end});
        }
        return t;
    }

    term binding_form(const form& f, const datum& d, std::size_t depth) {
        const datum& pair = d.items[1];
        if (!is_list(pair) || pair.items.size() != 2 || pair.items[0].kind != datum_kind::symbol)
            malformed(f, d);
        const name var = pair.items[0].text;
        if (f.word == "rec") bound_.enter(var);
        term t1 = read(pair.items[1], depth);
        if (f.word == "with") bound_.enter(var);
        term t2 = read(d.items[2], depth);
        bound_.leave(var);
        if (f.word == "rec") return Letrec<term>{var, std::move(t1), std::move(t2)};
        return Let<term>{var, std::move(t1), std::move(t2)};
    }

    term function(const form& f, const datum& d, std::size_t depth) {
        const std::vector<datum>& parameters = d.items[1].items;
        if (!is_list(d.items[1]) || parameters.empty()) malformed(f, d);
        for (const datum& each : parameters) {
            if (each.kind != datum_kind::symbol) malformed(f, d);
            bound_.enter(each.text);
        }
        term t = read(d.items[2], depth + parameters.size() - 1);
        for (auto each = parameters.rbegin(); each != parameters.rend(); ++each) {
            bound_.leave(each->text);
            t = term(Lambda<term>{each->text, std::move(t)}, d.where);
        }
        return t;
    }

    term conditional(const form& f, const datum& d, std::size_t depth) {
        const auto is_labelled = [](const datum& branch, std::string_view label) {
            return branch.is_form(label) && branch.items.size() == 2;
        };
        const bool labelled =
            is_labelled(d.items[2], "then-do") && is_labelled(d.items[3], "else-do");
        const auto branch = [&](const datum& each) {
            return read(labelled ? each.items[1] : each, depth);
        };
        term test = read(d.items[1], depth);
        if (f.word == "if0") test = term(Iszero<term>{std::move(test)}, d.items[1].where);
        return If<term>{std::move(test), branch(d.items[2]), branch(d.items[3])};
    }

    const source& file_;
    scope bound_;
};

}  // namespace

program read_flang(const source& file, const std::vector<name>& defined) {
    sexpr_file parsed = read_sexprs(file);
    if (parsed.data.empty())
        throw fault(error_kind::syntax, "expected an expression, but the program is empty",
                    file.at(0, 0));
    program result{{}, std::move(parsed.comments)};
    reader forms_reader(file, defined);
    for (const datum& each : parsed.data)
        result.phrases.push_back({forms_reader.read(each, 0), false, each.where});
    return result;
}

}  // namespace calc::detail
