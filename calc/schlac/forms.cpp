#include "calc/schlac/forms.hpp"

#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail::schlac {
namespace {

constexpr std::string_view racket_forms[] = {"let",   "let*", "letrec",  "cond",       "begin",
                                             "match", "set!", "require", "quasiquote", "with"};
constexpr std::string_view best_known_of_prelude[] = {
    "identity", "0",    "1",   "2",     "3",    "4",     "5",  "add1",      "sub1",
    "+",        "-",    "*",   "zero?", "#t",   "#f",    "if", "and",       "or",
    "not",      "cons", "car", "cdr",   "null", "null?", "Y",  "define/rec"};

bool among(std::span<const std::string_view> names, std::string_view name) {
    return ranges::contains(names, name);
}

std::string unbound_hint(const syntax& name, const std::vector<std::string_view>& visible) {
    const std::string_view text = name.id->name;
    if (name.made_by == nullptr && among(best_known_of_prelude, text))
        return "define it, or load the prelude with `#lang pl schlac+`";
    if (name.kind == datum_kind::integer)
        return "a numeral is a name like any other: define it, or in a test write '" +
               shorten(text, 20) + " for the answer and (nat-> '" + shorten(text, 20) +
               ") for the numeral";
    if (among(racket_forms, text)) return "Schlac has no such form, but `rewrite` can make forms";
    if (text == "=>") return "`=>` belongs directly inside a `test` or a `rewrite`";
    if (among(visible, text)) return "a name in a macro's template is apart from one at its use";
    return suggestion(text, visible);
}

}  // namespace

void check_lambda(const syntax& form) {
    const std::string shape = "write (lambda (name ...) body)";
    if (form.dotted || form.items.size() < 2 || !form.items[1]->is_list())
        reject(form, "`lambda` needs a list of parameters", shape);
    if (form.items[1]->items.empty())
        reject(*form.items[1], "`lambda` needs at least one parameter", shape);
    for (const syntax* parameter : form.items[1]->items) {
        if (!parameter->is_name())
            reject(*parameter, "a parameter of `lambda` must be a name, not " + shown(*parameter));
    }
    if (form.items.size() != 3) reject(form, "`lambda` needs exactly one body", shape);
}

void check_define(const syntax& form) {
    if (form.items.size() > 1 && !form.items[1]->is_name()) {
        reject(*form.items[1], "`define` needs a name, not " + shown(*form.items[1]),
               "a function is defined as (define name (lambda (x) body))");
    }
    if (form.dotted || form.items.size() != 3)
        reject(form, "malformed `define`", "write (define name expression)");
}

void check_test(const syntax& form) {
    const bool compares = form.items.size() == 4 && form.items[2]->is_symbol("=>");
    if (form.dotted || (form.items.size() != 2 && !compares))
        reject(form, "malformed `test`",
               "write (test expression => expected) or (test expression)");
}

void check_one_operand(const syntax& form) {
    if (form.dotted || form.items.size() != 2)
        reject(form, shown(*form.items[0]) + " takes exactly one form");
}

void check_application(const syntax& form) {
    if (form.dotted) reject(form, "an application cannot have a dot");
    if (form.items.empty()) reject(form, "`()` is not an expression");
    if (form.items.size() == 1) {
        reject(form, "the application " + shown(form) + " needs at least one argument",
               "brackets always apply a function; they do not group");
    }
}

void reject_unbound(const syntax& name, const std::vector<std::string_view>& visible) {
    reject(name, "unbound variable " + shown(name), unbound_hint(name, visible),
           error_kind::unbound_variable);
}

}  // namespace calc::detail::schlac
