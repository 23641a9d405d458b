// The rules for let, letrec and alias, where types are generalised.
#include "calc/language/syntax/sugar.hpp"
#include "calc/language/types/inference.hpp"
#include "calc/language/types/polymorphism.hpp"
#include "calc/language/types/unify.hpp"

namespace calc::detail {
namespace {

bool goes_on_with_pattern(const full_term& t) {
    const auto* let = t.as<Let<full_term>>();
    return let != nullptr && is_part_of_pattern(*let->t1);
}

// In `let () = a and b = c`, the pattern first goes by another name.
bool is_unit_pattern(name var) { return var == unit_pattern() || var.text() == "(new ())"; }

}  // namespace

bool is_part_of_pattern(const full_term& t) {
    if (t.as<Fst<full_term>>() == nullptr && t.as<Snd<full_term>>() == nullptr) return false;
    const auto* pair = body_of(t).as<Variable>();
    return pair != nullptr && is_made_up(pair->var);
}

// A pattern is read as several Lets, which are generalised together.
auto inference::with_bindings(goal g) -> may_allocate {
    group names;
    const term* rest = &g.whole;
    ++level_;
    do {
        bind(*rest, names);
        rest = &body_of(*rest);
    } while (goes_on_with_pattern(*rest));
    --level_;
    generalise_all(names);

    may_allocate result = check(*rest, g.wanted);
    for (const bound_name& each : names) {
        locals_[each.var].pop_back();
        result = result | (cells_.contains(each.binder) ? may_allocate::yes : each.right_side);
    }
    return result;
}

// Puts the names of `binder` in scope, not yet generalised, and adds them to `names`.
void inference::bind(const term& binder, group& names) {
    if (is_letrec(binder)) return bind_recursively(binder, names);
    if (const auto* alias = binder.as<Alias<term>>()) {
        names.push_back({alias->var_to_bind, type_of(alias->var, alias->var.where), &binder});
    } else {
        const Let<term>& let = *binder.as<Let<term>>();
        type* has = is_unit_pattern(let.var_to_bind) ? unit_ : fresh();
        names.push_back({let.var_to_bind, has, &binder, check(*let.t1, has)});
    }
    locals_[names.back().var].push_back(names.back().has);
}

// Inside the right sides, each name has one type: the very one that is being found for it.
void inference::bind_recursively(const term& binder, group& names) {
    std::size_t next = names.size();
    for (const name var : names_bound(binder)) {
        names.push_back({var, fresh(), &binder});
        locals_[var].push_back(names.back().has);
    }
    for_each_subterm(binder, [&](const term& part) {
        if (next == names.size()) return;  // This part is the body.
        bound_name& member = names[next++];
        member.right_side = check(part, member.has);
    });
}

// The names may share variables, so all that must stay as they are come down first.
void inference::generalise_all(const group& names) {
    for (const bound_name& each : names) {
        if (cells_.contains(each.binder)) lower(each.has, level_, store_);
        if (each.right_side == may_allocate::yes) restrict_inputs(each.has, level_, store_);
    }
    for (const bound_name& each : names) generalise(each.has, level_, store_);
}

type* inference::type_of(name var, span where) {
    if (const auto& around = locals_[var]; !around.empty()) return around.back();
    const auto found = defined_.find(var);
    if (found == defined_.end() || found->second == nullptr) unbound(var, where);
    return found->second;
}

}  // namespace calc::detail
