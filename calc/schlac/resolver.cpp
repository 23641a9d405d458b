#include "calc/schlac/resolver.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/memory/stack.hpp"
#include "calc/schlac/forms.hpp"
#include "calc/schlac/host.hpp"

namespace calc::detail::schlac {
namespace {

bool is_application(const syntax& expression) {
    const role head = meaning_of_head(expression).is;
    return expression.kind == datum_kind::list && head != role::lambda && head != role::quote;
}

}  // namespace

const code& resolver::resolve(const syntax& expression, permissions allowed) {
    allowed_ = allowed;
    closure(expanded(expression));
    return scopes_.last_closed();
}

// Expands only the outside, until it is an atom, a lambda, a quote or an application.
const syntax& resolver::expanded(const syntax& expression) {
    for (const syntax* form = &expression;;) {
        macros_.spend(1);
        const meaning head = meaning_of_head(*form);
        if (head.is == role::define || head.is == role::rewrite || head.is == role::test) {
            reject(*form, shown(*form->items[0]) + " is allowed only at the top level",
                   "is a closing bracket missing before it?");
        }
        if (head.is == role::time) {
            check_one_operand(*form);
            form = form->items[1];
        } else if (head.is == role::macro) {
            const std::vector<const syntax*> outputs = macros_.expand(*head.rule, *form);
            if (outputs.size() != 1) {
                reject(*form, backquoted(head.rule->name) + " gives " +
                                  with_commas(outputs.size()) +
                                  " forms where one expression is needed");
            }
            form = outputs[0];
        } else {
            return *form;
        }
    }
}

operand resolver::value(const syntax& expression) {
    if (expression.is_name()) return variable(expression);
    if (expression.kind != datum_kind::list) {
        reject(expression, "the literal " + shown(expression) + " has no meaning in Schlac",
               "there are only functions; inside a `test`, a literal can be quoted");
    }
    if (meaning_of_head(expression).is != role::quote)
        return deeper([&] { return closure(expression); });
    check_one_operand(expression);
    check_host_allowed(expression, "a quote");
    return scopes_.constant({.link = quoted(*expression.items[1], storage_, macros_)});
}

// (lambda (x) (lambda (y) ((f x) y))) is taken as (lambda (x y) (f x y)).
operand resolver::closure(const syntax& expression) {
    scopes_.open();
    macros_.check_depth(scopes_.depth());
    const syntax* form = &expression;
    for (; meaning_of_head(*form).is == role::lambda; form = &expanded(*form->items[2])) {
        check_lambda(*form);
        macros_.spend(form->items[1]->items.size());
        for (const syntax* parameter : form->items[1]->items) scopes_.add_parameter(*parameter->id);
    }

    const span body = form->where;
    std::vector<const syntax*> applications;
    for (; is_application(*form); form = &expanded(*form->items[0])) {
        check_application(*form);
        applications.push_back(form);
    }
    const operand head = value(*form);
    std::vector<operand> arguments;
    for (; !applications.empty(); applications.pop_back()) {
        for (const syntax* argument : applications.back()->items.subspan(1))
            arguments.push_back(value(expanded(*argument)));
    }
    return scopes_.close(head, arguments, body);
}

operand resolver::variable(const syntax& name) {
    const meaning found = meaning_of(*name.id);
    if (found.is == role::parameter) return scopes_.variable(name);
    if (found.is == role::unbound) {
        std::vector<std::string_view> visible = scopes_.parameter_names();
        for (const std::string_view each : names_.bound_names()) visible.push_back(each);
        reject_unbound(name, visible);
    }
    if (found.is != role::global) {
        reject(name,
               shown(name) + (found.is == role::macro ? " is a macro" : " is a keyword") +
                   ", not a value",
               "it can only stand first in brackets");
    }
    if (found.value == allowed_.forbidden) {
        reject(name, "the definition of " + shown(name) + " mentions itself",
               "for recursion, use a Y combinator; `#lang pl schlac+` has `Y` and `define/rec`",
               error_kind::unbound_variable);
    }
    if (found.value->only_in_tests) check_host_allowed(name, "the converter " + shown(name));
    return scopes_.constant({.link = found.value->cell.data()});
}

void resolver::check_host_allowed(const syntax& culprit, const std::string& what) const {
    if (!allowed_.host_values)
        reject(culprit, what + " is allowed only inside a `test` or at the prompt");
}

}  // namespace calc::detail::schlac
