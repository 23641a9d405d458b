#include "calc/course/programs/simple_type.hpp"

#include <unordered_map>

#include "calc/language/term/fields.hpp"
#include "calc/language/types/unify.hpp"

namespace calc::detail {
namespace {

using term = full_term;

class checker {
public:
    bool has(const term& t, type* wanted) {
        store_.allow_for_term();
        return match(t.form, [&](const auto& c) { return rule(c, wanted); });
    }
    type* fresh() { return store_.variable(top_level); }

private:
    bool same(type* a, type* b) { return !unify(a, b, store_); }
    type* function(type* from, type* to) { return store_.make(type_kind::function, from, to); }

    bool has_under(name var, type* bound, const term& t, type* wanted) {
        type* const outer = std::exchange(names_[var], bound);
        const bool holds = has(t, wanted);
        names_[var] = outer;
        return holds;
    }
    bool on_numbers(const auto& t, type* wanted) {
        return same(wanted, int_) && has(*t.t1, int_) && has(*t.t2, int_);
    }

    bool rule(const Constant& /*t*/, type* wanted) { return same(wanted, int_); }
    bool rule(const Addition<term>& t, type* wanted) { return on_numbers(t, wanted); }
    bool rule(const Multiplication<term>& t, type* wanted) { return on_numbers(t, wanted); }
    bool rule(const Variable& t, type* wanted) {
        type*& known = names_[t.var];
        if (known == nullptr) known = fresh();
        return same(wanted, known);
    }
    bool rule(const Let<term>& t, type* wanted) {
        type* const bound = fresh();
        return has(*t.t1, bound) && has_under(t.var_to_bind, bound, *t.t2, wanted);
    }
    bool rule(const Iszero<term>& t, type* wanted) {
        return same(wanted, bool_) && has(*t.t1, int_);
    }
    bool rule(const If<term>& t, type* wanted) {
        return has(*t.t1, bool_) && has(*t.t2, wanted) && has(*t.t3, wanted);
    }
    bool rule(const Lambda<term>& t, type* wanted) {
        type* const from = fresh();
        type* const to = fresh();
        return same(wanted, function(from, to)) && has_under(t.arg_var, from, *t.body, to);
    }
    bool rule(const Apply<term>& t, type* wanted) {
        type* const from = fresh();
        return has(*t.t1, function(from, wanted)) && has(*t.t2, from);
    }
    bool rule(const Letrec<term>& t, type* wanted) {
        type* const bound = fresh();
        return has_under(t.var_to_bind, bound, *t.t1, bound) &&
               has_under(t.var_to_bind, bound, *t.t2, wanted);
    }
    static bool rule(const auto& /*t*/, type* /*wanted*/) { return false; }

    type_store store_;
    type* int_ = store_.make(type_kind::number);
    type* bool_ = store_.make(type_kind::boolean);
    std::unordered_map<name, type*> names_;
};

}  // namespace

bool has_simple_type(const full_term& t) {
    checker types;
    return types.has(t, types.fresh());
}

}  // namespace calc::detail
