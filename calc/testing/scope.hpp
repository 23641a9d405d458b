// Which names a term binds, and whether it is closed and ends. A constructor of your own is taken
// to be like Let: if its last field is a term, its names are bound there. Otherwise they are used.
#pragma once

#include <memory>

#include "calc/testing/build.hpp"

namespace calc::testing::detail {

// Whether `var`, one of t's own fields, refers to a variable that must be bound outside t.
inline bool is_use(const tree& t, const tree& var) {
    if (t.is("Change") || (t.is("Alias") && &var != t.parts.data())) return true;
    return t.parts.back().kind != form::term;
}

// The notes' constructors hold a name, even in a file that stores it as a std::string.
template <class some_tree>
std::vector<some_tree*> names_in(some_tree& t) {
    const bool is_notes = t.is("Variable") || t.is("Let") || t.is("Lambda") || t.is("Letrec");
    if (is_notes && !t.parts.empty() && t.parts[0].kind == form::text) return {t.parts.data()};
    return parts_of(t, form::name);
}

// Whether every variable that t uses is bound, in t or in `outer`, a name and a space for each.
inline bool is_closed(const tree& t, const std::string& outer = " ") {
    std::string inner = outer;
    for (const tree* var : names_in(t)) {
        if (!is_use(t, *var)) inner += var->text + " ";
        if (inner.find(" " + var->text + " ") == std::string::npos) return false;
    }
    bool closed = true;
    for (const tree* part : parts_of(t, form::term))
        closed =
            closed && is_closed(*part, part == &t.parts.back() || t.is("Letrec") ? inner : outer);
    return closed;
}

// Runs a tree for a limited number of steps, to keep endless programs away from your evaluator. It
// is rough: a boolean is 1 or 0, and a constructor that it does not know gives its last subterm.
class trial_run {
public:
    static bool ends(const tree& t) {
        trial_run run;
        run.eval(t, nullptr);
        return run.steps_left_ > 0;
    }
    static std::int64_t number_from(const tree& t) {
        return static_cast<std::int64_t>(trial_run().eval(t, nullptr).n);
    }

private:
    struct binding;
    using assignment = std::shared_ptr<const binding>;
    struct value {
        std::uint64_t n = 0;
        const tree* lambda = nullptr;
        assignment savedg{};
    };
    struct binding {
        const std::string& var;
        value bound;
        assignment rest;
        bool is_recursive;
    };

    static assignment extend(const tree& var, const value& bound, const assignment& g,
                             bool is_recursive = false) {
        return std::make_shared<binding>(binding{var.text, bound, g, is_recursive});
    }

    static value lookup(const tree& var, assignment g) {
        while (g != nullptr && g->var != var.text) g = g->rest;
        if (g == nullptr) return {};
        const auto& [n, lambda, savedg] = g->bound;
        return {n, lambda, g->is_recursive ? extend(var, g->bound, savedg, true) : savedg};
    }

    value eval(const tree& t, const assignment& g) {
        if (--steps_left_ <= 0) return {};
        const std::vector<tree>& parts = t.parts;
        const auto is = [&](std::string_view constructor, std::size_t fields) {
            return t.is(constructor) && parts.size() == fields;
        };
        if (is("Constant", 1)) return {std::strtoull(parts[0].text.c_str(), nullptr, 10)};
        if (is("Variable", 1)) return lookup(parts[0], g);
        if (is("Addition", 2)) return {eval(parts[0], g).n + eval(parts[1], g).n};
        if (is("Multiplication", 2)) return {eval(parts[0], g).n * eval(parts[1], g).n};
        if (is("Iszero", 1)) return {eval(parts[0], g).n == 0 ? 1U : 0U};
        if (is("If", 3)) return eval(parts[eval(parts[0], g).n != 0 ? 1 : 2], g);
        if (is("Lambda", 2)) return {0, &t, g};
        if (is("Let", 3) || is("Letrec", 3))
            return eval(parts[2], extend(parts[0], eval(parts[1], g), g, t.is("Letrec")));
        if (is("Apply", 2)) {
            const value argument = eval(parts[1], g);
            const auto [n, lambda, savedg] = eval(parts[0], g);
            if (lambda == nullptr) return {};
            return eval(lambda->parts[1], extend(lambda->parts[0], argument, savedg));
        }
        value last;
        for (const tree* part : parts_of(t, form::term)) last = eval(*part, g);
        return last;
    }

    int steps_left_ = 2000;
};

}  // namespace calc::testing::detail
