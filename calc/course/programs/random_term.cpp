#include "calc/course/programs/random_term.hpp"

#include <array>
#include <random>

namespace calc::detail {
namespace {

using term = full_term;

// Pairs and boxes hold numbers. A `function` takes a number, a `curried` takes two and a
// `functional` takes a function. A `countdown` is recursive, and is given only small constants.
// Nothing may mention a `hidden` name, and an `unbound` one is an error.
enum class sort {
    number,
    boolean,
    function,
    curried,
    functional,
    pair,
    box,
    countdown,
    hidden,
    unbound
};

constexpr std::array<char, 4> letters{'x', 'y', 'f', 'g'};
using scope = std::array<sort, letters.size()>;

scope extended(scope g, int var, sort bound) {
    g.at(var) = bound;
    return g;
}

name name_of(int var) { return letters.at(var); }

// Parts are built inside braces, where C++ fixes the order, so the random choices keep theirs.
class generator {
public:
    generator(unsigned seed, const term_shape& shape) : random_(seed), shape_(shape) {}

    term program() {
        scope g;
        g.fill(sort::unbound);
        return make(shape_.stage >= 2 && one_in(6) ? sort::boolean : sort::number, g, shape_.depth);
    }

private:
    int below(int n) { return static_cast<int>(random_() % n); }
    bool one_in(int n) { return below(n) == 0; }
    int any_var() { return below(letters.size()); }
    int var_other_than(int var) {
        return (var + 1 + below(letters.size() - 1)) % static_cast<int>(letters.size());
    }
    term constant() { return Constant{one_in(40) ? number(INT64_MAX) : number(below(9) - 3)}; }

    sort any_type() {
        constexpr std::array<int, 7> types_at_stage{1, 2, 5, 5, 6, 7, 7};
        return one_in(3) ? sort::number
                         : static_cast<sort>(below(types_at_stage.at(shape_.stage - 1)));
    }

    term make(sort wanted, const scope& g, int depth) {
        if (depth <= 0) return leaf(wanted, g);
        const int d = depth - 1;
        const int choice = below(10);
        if (choice < 3) {
            const int var = any_var();
            const sort bound = any_type();
            return Let<term>{name_of(var), make(bound, g, d),
                             make(wanted, extended(g, var, bound), d)};
        }
        if (choice == 3 && shape_.stage >= 2) {
            return If<term>{make(sort::boolean, g, d), make(wanted, g, d), make(wanted, g, d)};
        }
        if (choice == 4 && shape_.stage >= 4) return letrec(wanted, g, d);
        if (choice == 5 && shape_.stage >= 6) {
            return Sequence<term>{
                term(Assign<term>{make(sort::box, g, d), make(sort::number, g, d)}),
                make(wanted, g, d)};
        }
        if (choice >= 8 && shape_.stage >= 7) return with_cell(wanted, g, d);
        return form_of(wanted, g, d);
    }

    // Only numbers are changed, since a changed function could call itself for ever.
    term with_cell(sort wanted, const scope& g, int d) {
        const int var = any_var();
        if (g.at(var) != sort::number) {
            return Let<term>{name_of(var), constant(),
                             with_cell(wanted, extended(g, var, sort::number), d)};
        }
        if (wanted == sort::number && one_in(3))
            return Applyalias<term>{make(sort::function, g, d), name_of(var)};
        if (wanted == sort::function && one_in(3))
            return Applyalias<term>{make(sort::curried, g, d), name_of(var)};
        if (one_in(2))
            return Change<term>{name_of(var), make(sort::number, g, d), make(wanted, g, d)};
        const int alias = any_var();
        return Alias<term>{name_of(alias), name_of(var),
                           make(wanted, extended(g, alias, sort::number), d)};
    }

    term leaf(sort wanted, const scope& g) {
        if (one_in(200)) return mistake(wanted, g);
        for (int tries = 0; tries < 6; ++tries) {
            const int var = any_var();
            if (g.at(var) == wanted) return Variable{name_of(var)};
            if (g.at(var) == sort::countdown && wanted == sort::number) return call(var);
        }
        return wanted == sort::number ? constant() : form_of(wanted, g, 0);
    }

    term mistake(sort wanted, const scope& g) {
        if (wanted != sort::number) return constant();
        const int var = any_var();
        return Variable{g.at(var) == sort::unbound ? name_of(var) : name('z')};
    }

    term form_of(sort wanted, const scope& g, int d) {
        switch (wanted) {
            case sort::boolean: return boolean(g, d);
            case sort::function:
                if (d > 0 && one_in(3))
                    return Apply<term>{make(sort::curried, g, d), make(sort::number, g, d)};
                return lambda(sort::number, sort::number, g, d);
            case sort::curried: return lambda(sort::number, sort::function, g, d);
            case sort::functional: return lambda(sort::function, sort::number, g, d);
            case sort::pair: return Tuple<term>{make(sort::number, g, d), make(sort::number, g, d)};
            case sort::box: return Ref<term>{make(sort::number, g, d)};
            default: return numeric(g, d);
        }
    }

    term boolean(const scope& g, int d) {
        if (shape_.stage < 5 || one_in(3)) return Iszero<term>{make(sort::number, g, d)};
        if (one_in(3)) return Boolean{one_in(2)};
        return Comparison<term>{static_cast<relation>(below(6)), make(sort::number, g, d),
                                make(sort::number, g, d)};
    }

    // One factor is a constant, since squaring in a loop would make numbers huge.
    term numeric(const scope& g, int d) {
        constexpr std::array<int, 7> forms_at_stage{4, 4, 7, 7, 10, 11, 13};
        switch (below(forms_at_stage.at(shape_.stage - 1))) {
            case 0:
            case 1: return Addition<term>{make(sort::number, g, d), make(sort::number, g, d)};
            case 2: return Multiplication<term>{constant(), make(sort::number, g, d)};
            case 3: return Multiplication<term>{make(sort::number, g, d), constant()};
            case 4:
            case 5: return Apply<term>{make(sort::function, g, d), make(sort::number, g, d)};
            case 6: return Apply<term>{make(sort::functional, g, d), make(sort::function, g, d)};
            case 7: return Division<term>{make(sort::number, g, d), constant()};
            case 8: return Fst<term>{make(sort::pair, g, d)};
            case 9: return Snd<term>{make(sort::pair, g, d)};
            case 10: return Deref<term>{make(sort::box, g, d)};
            case 11: return Div<term>{make(sort::number, g, d), constant()};
            default: return Mod<term>{make(sort::number, g, d), constant()};
        }
    }

    term lambda(sort from, sort to, const scope& g, int d) {
        const int var = any_var();
        return Lambda<term>{name_of(var), make(to, extended(g, var, from), d)};
    }

    term call(int var) {
        return Apply<term>{term(Variable{name_of(var)}), term(Constant{below(5)})};
    }

    term letrec(sort wanted, const scope& g, int d) {
        const int f = any_var();
        const int other = shape_.stage >= 5 && one_in(3) ? var_other_than(f) : f;
        const scope inside = extended(extended(g, f, sort::hidden), other, sort::hidden);
        const scope after = extended(extended(g, f, sort::countdown), other, sort::countdown);
        term body = make(wanted, after, d);
        if (wanted == sort::number) body = Addition<term>{call(f), std::move(body)};
        if (other == f) return Letrec<term>{name_of(f), right_side(f, inside, d), std::move(body)};
        return Letrec_And<term>{{{name_of(f), right_side(other, inside, d)},
                                 {name_of(other), right_side(f, inside, d)}},
                                std::move(body)};
    }

    term right_side(int callee, const scope& g, int d) {
        if (shape_.letrec_binds_only_lambdas || !one_in(3)) return countdown(callee, g, d);
        const int var = var_other_than(callee);
        return Let<term>{name_of(var), make(sort::number, g, d - 1),
                         countdown(callee, extended(g, var, sort::number), d)};
    }

    // lambda n -> if iszero n then ... else let rest = apply callee (n - 1) in rest + ...
    term countdown(int callee, const scope& outer, int d) {
        const int n = var_other_than(callee);
        const int rest = any_var();
        const scope g = extended(outer, n, sort::number);
        const auto variable = [](int var) { return term(Variable{name_of(var)}); };
        term less = Addition<term>{variable(n), term(Constant{-1})};
        term again = Apply<term>{variable(callee), std::move(less)};
        term sum = Addition<term>{variable(rest),
                                  make(sort::number, extended(g, rest, sort::number), d - 1)};
        term step = Let<term>{name_of(rest), std::move(again), std::move(sum)};
        term body = If<term>{term(Iszero<term>{variable(n)}), make(sort::number, g, d - 1),
                             std::move(step)};
        return Lambda<term>{name_of(n), std::move(body)};
    }

    std::mt19937 random_;
    term_shape shape_;
};

}  // namespace

full_term random_term(unsigned seed, const term_shape& shape) {
    return generator(seed, shape).program();
}

}  // namespace calc::detail
