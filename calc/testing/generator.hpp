// Makes random programs. A tree made blindly nearly always raises an error, so each part is made to
// have a chosen sort of value, from the variables of that sort that are in scope.
#pragma once

#include <algorithm>
#include <map>

#include "calc/testing/scope.hpp"
#include "calc/testing/sorts.hpp"

namespace calc::testing::detail {

class generator {
public:
    // A careless generator pays no heed to sorts, so most of its programs have a type error.
    generator(const std::vector<sampler>& samplers, std::uint64_t seed, bool is_careless = false)
        : random_(seed), language_(samplers, random_), is_careless_(is_careless) {}

    // A closed term of about this size. Every third one starts with a constructor beyond stage 4.
    tree program(int size) {
        makes_mistakes_ = random_.one_in(6);
        const auto& later = language_.later;
        if (!later.empty() && ++count_ % 3 == 0)
            return filled(later[count_ / 3 % later.size()], {}, size);
        return make(random_.one_in(5) ? any_sort() : sort::number, {}, size);
    }

private:
    // A function of the sort `self` may be called only as `f (n - 1)`, where n is its `counter`.
    struct meaning {
        sort kind;
        std::string counter{};
    };
    using scope = std::map<std::string, meaning>;

    static scope extended(scope g, const tree& var, const meaning& bound) {
        g[var.text] = bound;
        for (auto& [other, each] : g) {
            if (each.counter == var.text) each = {sort::hidden};
        }
        return g;
    }

    // There are so few names that they are often bound again.
    tree any_name() { return {form::name, random_.one_of(std::array{"x", "x", "y", "y", "f"})}; }
    sort any_sort() { return random_.one_in(3) ? sort::number : random_.one_of(language_.sorts); }

    // Takes a random share out of `size`, for one of `parts` parts.
    int share(int& size, std::size_t parts) {
        const int taken =
            parts <= 1 ? size
                       : 1 + random_.below(std::max<std::size_t>(
                                 1, static_cast<std::size_t>(std::max(size - 1, 0)) * 2 / parts));
        size -= taken;
        return taken;
    }

    tree make(sort wanted, const scope& g, int size) {
        if (is_careless_) wanted = random_.one_in(3) ? sort::boolean : any_sort();
        if (size <= 1) return leaf(wanted, g);
        const int choice = random_.below(12);
        if (choice < 4 && language_.has("Let") && size > 2) return let(wanted, g, size - 1);
        if (choice == 4 && language_.has("If") && size > 4) {
            return filled(
                {language_.constructors.at("If"), wanted, {sort::boolean, wanted, wanted}}, g,
                size);
        }
        if (choice < 7 && language_.has("Letrec") && size > 4 && random_.one_in(2))
            return letrec(wanted, g, size - 1);
        if (choice > 9 && !language_.unknown.empty() &&
            (wanted == sort::number || random_.one_in(4)))
            return filled(random_.one_of(language_.unknown), g, size);
        return form_of(wanted, g, size);
    }

    // A term whose own constructor gives the wanted sort.
    tree form_of(sort wanted, const scope& g, int size) {
        if (wanted == sort::small) return constant(random_.one_of(std::array{0, 1, 2, 2, 3}));
        const std::vector<rule>& rules = language_.rules[wanted];
        return rules.empty() ? constant(random_.below(5)) : filled(random_.one_of(rules), g, size);
    }

    tree leaf(sort wanted, const scope& g) {
        if (makes_mistakes_ && language_.has("Iszero") && random_.one_in(12))
            return wanted == sort::number ? node("Iszero", constant(0)) : constant(1);
        std::vector<tree> choices;
        for (const auto& [var, bound] : g) {
            if (bound.kind == wanted) choices.push_back(variable(var));
            if (wanted != sort::number) continue;
            if (bound.kind == sort::self)
                choices.push_back(node("Apply", variable(var),
                                       node("Addition", variable(bound.counter), constant(-1))));
            if (bound.kind == sort::function || bound.kind == sort::countdown)
                choices.push_back(node("Apply", variable(var), form_of(sort::small, g, 1)));
        }
        if (!choices.empty() && !random_.one_in(5)) return random_.one_of(choices);
        if (wanted != sort::number) return form_of(wanted, g, 1);
        // Numbers mostly differ, so that an answer shows which binding was used.
        return constant(random_.one_in(3) ? random_.below(4) - 1 : 2 + random_.below(18));
    }

    tree let(sort wanted, const scope& g, int size) {
        const tree var = any_name();
        const auto old = g.find(any_name().text);
        if (old != g.end() && old->second.kind != sort::hidden && random_.one_in(4))
            return node("Let", var, variable(old->first),
                        make(wanted, extended(g, var, old->second), size - 1));
        const sort bound = any_sort();
        tree t1 = make(bound, g, share(size, 4));
        return node("Let", var, std::move(t1), make(wanted, extended(g, var, {bound}), size));
    }

    // letrec f = lambda n -> if iszero n then ... else ... f (n - 1) ..., or one that is not
    // recursive
    tree letrec(sort wanted, const scope& g, int size) {
        const tree f = any_name();
        const tree n = any_name();
        scope inside = extended(extended(g, f, {sort::hidden}), n, {sort::number});
        const bool recurses = f.text != n.text && size > 8;
        tree body = make(sort::number, inside, share(size, 4));
        if (recurses) {
            inside[f.text] = {sort::self, n.text};
            size -= 4;
            body = node("If", node("Iszero", variable(n.text)), std::move(body),
                        make(sort::number, inside, share(size, 3)));
        }
        const scope after = extended(g, f, {recurses ? sort::countdown : sort::function});
        return node("Letrec", f, node("Lambda", n, std::move(body)), make(wanted, after, size));
    }

    // A sample of the rule's constructor, with its blanks filled in.
    tree filled(const rule& how, const scope& g, int size) {
        tree t = how.sample(random_, 0);
        t.kind = form::term;
        scope inner = g;
        for (tree* var : names_in(t)) {
            *var = any_name();
            const auto old = g.find(var->text);
            if (!is_use(t, *var)) {
                inner = extended(inner, *var, {how.parameter});
            } else if (language_.has("Let") &&
                       (old == g.end() || old->second.kind != sort::number)) {
                tree t1 = leaf(sort::number, g);
                return node("Let", *var, std::move(t1),
                            filled(how, extended(g, *var, {sort::number}), size - 2));
            }
        }
        const std::vector<tree*> blanks = parts_of(t, form::term);
        --size;
        for (std::size_t at = 0; at < blanks.size(); ++at) {
            sort wanted = at < how.parts.size() ? how.parts[at] : sort::number;
            if (how.result == sort::hidden && size > 0 && random_.one_in(4)) wanted = any_sort();
            *blanks[at] = make(wanted, blanks[at] == &t.parts.back() ? inner : g,
                               share(size, blanks.size() - at));
        }
        return t;
    }

    dice random_;
    language language_;
    bool is_careless_;
    bool makes_mistakes_ = false;  // Some programs have type errors, perhaps where they never run.
    std::size_t count_ = 0;
};

}  // namespace calc::testing::detail
