#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/flang/flang_forms.hpp"
#include "calc/language/syntax/flang/flang_syntax.hpp"
#include "calc/language/syntax/reading.hpp"
#include "calc/language/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;
using form = flang_form;

class reader {
public:
    reader(const source& file, const std::vector<datum>& program, const defined_names& defined)
        : file_(file), forms_(program, defined), bound_(defined) {}

    // expr = integer | fraction | variable | "{" (form | call) "}"
    // `depth` is that of the term, which currying makes greater than that of the brackets.
    term read(const datum& d, std::size_t depth) {
        check_nesting(depth, d.where);
        if (d.kind == datum_kind::integer) return {Constant{number(d.text)}, d.where};
        if (d.kind == datum_kind::fraction) return fraction(d);
        if (d.kind == datum_kind::symbol) return variable(d);
        if (!is_list(d) || d.items.empty() || file_.text_of(d.where).find_first_of("([{") != 0)
            not_an_expression(d);
        return deeper([&] {
            const form* known_form = forms_.form_of(d);
            term t = known_form == nullptr ? call(d, 0, depth + 1)
                                           : read_form(*known_form, d, depth + 1);
            t.where = d.where;
            return t;
        });
    }

private:
    // fraction = integer "/" integer
    static term fraction(const datum& d) {
        const std::size_t slash = d.text.find('/');
        return {Division<term>{term(Constant{number(d.text.substr(0, slash))}, d.where),
                               term(Constant{number(d.text.substr(slash + 1))}, d.where)},
                d.where};
    }

    // variable = "True" | "False" | name
    term variable(const datum& d) const {
        const bool is_boolean = (d.text == "True" || d.text == "False") && !bound_.binds(d.text);
        return is_boolean ? term(Boolean{d.text == "True"}, d.where)
                          : term(Variable{d.text}, d.where);
    }

    // form = a word and its parts, as the table in flang_forms.cpp gives them
    term read_form(const form& f, const datum& d, std::size_t depth) {
        if (f.word == "call") return call(d, 1, depth);
        if (f.word == "with" || f.word == "rec") return binding_form(f, d, {&d.items[1], 1}, depth);
        if (f.word == "bind" || f.word == "bind*" || f.word == "bindrec")
            return binding_form(f, d, d.items[1].items, depth);
        if (f.word == "and" || f.word == "or") return connective(f.word == "and", d, depth);
        if (f.word == "set!") {
            if (d.items[1].kind != datum_kind::symbol) malformed(f, d);
            return Change<term>{{d.items[1].text, d.items[1].where},
                                read(d.items[2], depth),
                                term(Skip{}, d.where)};
        }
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

    // call = "call"? expr expr*
    term call(const datum& d, std::size_t first, std::size_t depth) {
        if (d.items.size() == first + 1)
            return Apply<term>{read(d.items[first], depth), term(Skip{}, d.where)};
        depth += d.items.size() - first - 2;
        term t = read(d.items[first], depth);
        for (std::size_t index = first + 1; index < d.items.size(); ++index) {
            t = term(Apply<term>{std::move(t), read(d.items[index], depth--)},
                     {d.where.begin, d.items[index].where.end});
        }
        return t;
    }

    // binding-form = (("with" | "rec") pair | ("bind" | "bind*" | "bindrec") "{" pair* "}") body
    // pair = "{" name expr "}"
    term binding_form(const form& f, const datum& d, std::span<const datum> pairs,
                      std::size_t depth) {
        if (!is_list(d.items[1])) malformed(f, d);
        const bool is_recursive = f.word == "rec" || f.word == "bindrec";
        std::unordered_set<name> group;
        for (const datum& pair : pairs) {
            if (!is_list(pair) || pair.items.size() != 2 ||
                pair.items[0].kind != datum_kind::symbol)
                malformed(f, d);
            if (f.word != "bind*")
                add_to_group(group, pair.items[0].text, pair.items[0].where, backquoted(f.word));
            if (is_recursive) bound_.enter(pair.items[0].text);
        }
        if (!is_recursive && pairs.size() > 1) depth += pairs.size() * (f.word == "bind" ? 2 : 1);
        lets bindings;
        for (const datum& pair : pairs) {
            bindings.push_back({pair.items[0].text, read(pair.items[1], depth)});
            if (f.word == "with" || f.word == "bind*") bound_.enter(pair.items[0].text);
        }
        if (f.word == "bind") {
            for (const name var : group) bound_.enter(var);
            bindings = at_once(std::move(bindings), bound_);
        }
        term t2 = body(d, depth);
        for (const datum& pair : pairs) bound_.leave(pair.items[0].text);
        return (is_recursive ? recursively : in_turn)(std::move(bindings), std::move(t2), d.where);
    }

    // body = expr+
    term body(const datum& d, std::size_t depth) {
        std::vector<term> parts;
        for (const datum& each : std::span(d.items).subspan(2))
            parts.push_back(read(each, depth++));
        term rest = std::move(parts.back());
        for (std::size_t index = parts.size() - 1; index-- > 0;) {
            const span where{parts[index].where.begin, d.items.back().where.end};
            auto* change = parts[index].as<Change<term>>();
            if (change != nullptr && d.items[index + 2].is_form("set!")) {
                *change->t2 = std::move(rest);
                rest = std::move(parts[index]);
            } else {
                rest = {Sequence<term>{std::move(parts[index]), std::move(rest)}, where};
            }
        }
        return rest;
    }

    // function = "fun" "{" name* "}" body
    term function(const form& f, const datum& d, std::size_t depth) {
        const std::vector<datum>& parameters = d.items[1].items;
        if (!is_list(d.items[1])) malformed(f, d);
        if (parameters.empty()) return Lambda<term>{unit_pattern(), body(d, depth)};
        for (const datum& each : parameters) {
            if (each.kind != datum_kind::symbol) malformed(f, d);
            bound_.enter(each.text);
        }
        term t = body(d, depth + parameters.size() - 1);
        for (auto each = parameters.rbegin(); each != parameters.rend(); ++each) {
            bound_.leave(each->text);
            t = term(Lambda<term>{each->text, std::move(t)}, d.where);
        }
        return t;
    }

    // connective = ("and" | "or") expr*
    // Like `&&` and `||`, these stop as soon as the answer is known.
    term connective(bool is_and, const datum& d, std::size_t depth) {
        std::vector<term> tests;
        for (const datum& each : std::span(d.items).subspan(1))
            tests.push_back(read(each, depth++));
        if (tests.empty()) return Boolean{is_and};
        term rest = std::move(tests.back());
        for (tests.pop_back(); !tests.empty(); tests.pop_back()) {
            If<term> test{std::move(tests.back()), std::move(rest),
                          term(Boolean{!is_and}, d.where)};
            if (!is_and) std::swap(test.t2, test.t3);
            rest = {std::move(test), d.where};
        }
        return rest;
    }

    // conditional = ("if" | "if0") expr (expr expr | "{" "then-do" expr "}" "{" "else-do" expr "}")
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
    flang_forms forms_;
    scope bound_;
};

}  // namespace

program read_flang(const source& file, const defined_names& defined) {
    sexpr_file parsed = read_sexprs(file);
    if (parsed.data.empty())
        throw fault(error_kind::syntax, "expected an expression, but the program is empty",
                    file.at(0, 0));
    program result{{}, std::move(parsed.comments)};
    reader forms_reader(file, parsed.data, defined);
    for (const datum& each : parsed.data)
        result.phrases.push_back({forms_reader.read(each, 0), false, each.where});
    return result;
}

}  // namespace calc::detail
