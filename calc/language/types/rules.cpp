// A rule for each constructor. The type that the surroundings want is passed down, as in OCaml, so
// an error is found at the smallest term that is wrong.
#include "calc/language/syntax/sugar.hpp"
#include "calc/language/types/inference.hpp"
#include "calc/language/types/polymorphism.hpp"

namespace calc::detail {
namespace {

// `&&`, `||` and `not` are read as an If, with a Boolean whose text is too short to spell one.
bool is_from_operator(const full_term& branch) {
    return branch.as<Boolean>() != nullptr && branch.where.end - branch.where.begin < 4;
}

}  // namespace

using enum type_kind;

auto inference::check(const term& t, type* wanted) -> may_allocate {
    store_.allow_for_term();
    return deeper([&] {
        const auto claimed = claims_.find({t.where.begin, t.where.end});
        if (claimed == claims_.end() || claimed->second.empty())
            return match(t.form, [&](const auto& form) { return this->rule(form, {t, wanted}); });
        const written_type* outermost = claimed->second.back();
        claimed->second.pop_back();
        return check_annotated(t, *outermost, wanted);
    });
}

// A type of this kind, with nothing decided about its parts but what `wanted` already says.
type* inference::shaped(type_kind kind, type* wanted) {
    if (wanted != nullptr && resolved(wanted)->kind == kind) return resolved(wanted);
    type* made = store_.make(kind, fresh(), kind == box ? nullptr : fresh());
    if (wanted != nullptr && resolved(wanted)->is_variable()) require(span(), made, wanted);
    return made;
}

auto inference::rule(const Constant& /*t*/, goal g) -> may_allocate {
    require(g, int_);
    return may_allocate::no;
}

auto inference::rule(const Variable& t, goal g) -> may_allocate {
    require(g, instantiate(type_of(t.var, g.whole.where), level_, store_));
    return may_allocate::no;
}

auto inference::rule(const Iszero<term>& t, goal g) -> may_allocate {
    check(*t.t1, int_);
    require(g, bool_);
    return may_allocate::yes;
}

auto inference::rule(const If<term>& t, goal g) -> may_allocate {
    check(*t.t1, bool_);
    const bool is_operator = is_from_operator(*t.t2) || is_from_operator(*t.t3);
    const bool lacks_else = t.t3->as<Skip>() != nullptr && t.t3->where == g.whole.where;
    type* branches = is_operator ? bool_ : lacks_else ? unit_ : g.wanted;
    const may_allocate first = check(*t.t2, branches);
    const may_allocate second = check(*t.t3, branches);
    require(g, branches);
    return is_operator ? may_allocate::yes : first | second;
}

auto inference::rule(const Lambda<term>& t, goal g) -> may_allocate {
    type* whole = shaped(function, g.wanted);
    const auto [parameter, result] = whole->slots;
    if (t.arg_var == unit_pattern())
        require({g.whole, whole}, store_.make(function, unit_, result));
    require(g.whole.where, parameter, fresh());  // OCaml renumbers a weak variable here.
    locals_[t.arg_var].push_back(parameter);
    check(*t.body, result);
    locals_[t.arg_var].pop_back();
    require(g, whole);
    return may_allocate::no;
}

type* inference::function_type_of(const term& t) {
    type* found = fresh();
    check(t, found);
    type* callable = shaped(function, found);
    require({t, callable}, found);
    return callable;
}

auto inference::rule(const Apply<term>& t, goal g) -> may_allocate {
    const auto [parameter, result] = function_type_of(*t.t1)->slots;
    check(*t.t2, parameter);
    require(g, result);
    return may_allocate::yes;
}

auto inference::rule(const Boolean& /*t*/, goal g) -> may_allocate {
    require(g, bool_);
    return may_allocate::no;
}

auto inference::rule(const Tuple<term>& t, goal g) -> may_allocate {
    type* whole = shaped(pair, g.wanted);
    const may_allocate first = check(*t.t1, whole->slots[0]);
    const may_allocate second = check(*t.t2, whole->slots[1]);
    require(g, whole);
    return first | second;
}

// To OCaml, `fst` is a function like any other. But a pattern, which is read as one, calls nothing.
auto inference::half_of(const term& t, std::size_t index, goal g) -> may_allocate {
    type* whole = shaped(pair);
    check(t, whole);
    require(g, whole->slots[index]);
    return is_part_of_pattern(g.whole) ? may_allocate::no : may_allocate::yes;
}

auto inference::rule(const Ref<term>& t, goal g) -> may_allocate {
    type* whole = shaped(box, g.wanted);
    check(*t.t1, whole->slots[0]);
    require(g, whole);
    return may_allocate::yes;
}

auto inference::rule(const Deref<term>& t, goal g) -> may_allocate {
    type* place = shaped(box);
    check(*t.t1, place);
    require(g, place->slots[0]);
    return may_allocate::yes;
}

auto inference::rule(const Assign<term>& t, goal g) -> may_allocate {
    type* place = shaped(box);
    check(*t.t1, place);
    check(*t.t2, place->slots[0]);
    require(g, unit_);
    return may_allocate::yes;
}

// As in OCaml, the first term may have any type.
auto inference::rule(const Sequence<term>& t, goal g) -> may_allocate {
    check(*t.t1, fresh());
    return check(*t.t2, g.wanted);
}

auto inference::rule(const Skip& /*t*/, goal g) -> may_allocate {
    require(g, unit_);
    return may_allocate::no;
}

// A variable with a cell is never generalised, so there is nothing to instantiate.
auto inference::rule(const Change<term>& t, goal g) -> may_allocate {
    check(*t.t1, type_of(t.var, t.var.where));
    return check(*t.t2, g.wanted);
}

auto inference::rule(const Applyalias<term>& t, goal g) -> may_allocate {
    const auto [parameter, result] = function_type_of(*t.t1)->slots;
    require(t.var.where, type_of(t.var, t.var.where), parameter);
    require(g, result);
    return may_allocate::yes;
}

}  // namespace calc::detail
