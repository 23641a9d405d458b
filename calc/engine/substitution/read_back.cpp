#include "calc/engine/substitution/read_back.hpp"

#include <unordered_set>

namespace calc::detail {
namespace {

using L = substitution_language;

// On paper, a binder would seem to capture an unbound variable of its name that was put in under
// it. So if the first reading meets any, a second one renames those binders.
class reader {
public:
    template <class thing>
    static full_term read_back(const void* address, std::size_t budget) {
        reader one(budget, {});
        full_term t = one.read(*static_cast<const thing*>(address));
        if (one.unbound_.empty()) return t;
        return reader(budget, one.unbound_).read(*static_cast<const thing*>(address));
    }

private:
    reader(std::size_t budget, std::unordered_set<name> unbound)
        : budget_(budget), unbound_(std::move(unbound)) {}

    name renamed(name var) const {
        return unbound_.contains(var) ? name(std::string(var.text()) + "#") : var;
    }

    template <class sum>
    full_term read_one_of(const sum& forms) {
        if (budget_ == 0) return elided();
        --budget_;
        return deeper([&] { return match(forms, [&](const auto& c) { return read(c); }); });
    }

    full_term read(const subterm<open_term>& t) {
        const auto* variable = t->as<Variable>();
        if (variable == nullptr || t.node().outermost == closed) return read(*t);
        return Variable{renamed(variable->var)};
    }
    full_term read(const open_term& t) { return read_one_of(t.form); }
    full_term read(const Variable& unbound) {
        unbound_.insert(unbound.var);
        return unbound;
    }

    template <class constructor>
    full_term read(const constructor& c) {
        const auto read_part = [&](const subterm<open_term>& part) { return read(part); };
        auto copy = map_parts<full_term>(c, read_part);
        for_each_field(copy, overloaded{[&](name& var) { var = renamed(var); },
                                        [&](std::vector<binding<full_term>>& bindings) {
                                            for (auto& each : bindings)
                                                each.var_to_bind = renamed(each.var_to_bind);
                                        },
                                        [](auto& /*other*/) {}});
        return copy;
    }

    full_term read(const Again<open_term>& t) {
        std::vector<binding<full_term>> members;
        for (const auto& [var, t1] : members_of(*t.letrec))
            members.push_back({renamed(var), read(t1)});
        full_term body = Variable{members[t.index].var_to_bind};
        if (members.size() > 1) return Letrec_And<full_term>{std::move(members), std::move(body)};
        return Letrec<full_term>{members[0].var_to_bind, std::move(members[0].t1), std::move(body)};
    }

    full_term read(const Value<open_term>& t) { return read_one_of(t.value); }
    static full_term read(const Int& n) { return Constant{n}; }
    static full_term read(const Bool& b) { return Boolean{b.value}; }
    static full_term read(const Unit& /*unit*/) { return Skip(); }
    static full_term read(const Box<L>& /*box*/) { return Variable{"<box>"}; }
    full_term read(const Closure<L>& closure) { return read(*closure.lambda); }
    full_term read(const Pair<L>& pair) {
        return Tuple<full_term>{read_one_of(pair.parts->first), read_one_of(pair.parts->second)};
    }

    std::size_t budget_;
    std::unordered_set<name> unbound_;
};

// The closures, pairs and boxes that have been put into a term, as far as `budget` nodes.
void find_held(const open_term& t, std::size_t& budget, std::vector<part>& found) {
    if (budget == 0) return;
    --budget;
    if (const auto* held = t.as<Value<open_term>>()) {
        const bool is_atom = holds_alternative<Int>(held->value) ||
                             holds_alternative<Bool>(held->value) ||
                             holds_alternative<Unit>(held->value);
        if (!is_atom) found.push_back({"holds", object_of(held->value)});
    }
    for_each_subterm(t, [&](const open_term& each) { find_held(each, budget, found); });
}

void find_value(const open_term& t, name var, std::size_t& budget, object& found) {
    if (budget == 0 || found.describer != nullptr) return;
    --budget;
    const auto* held = t.as<Value<open_term>>();
    if (held != nullptr && held->var == var) found = object_of(held->value);
    for_each_subterm(t, [&](const open_term& each) { find_value(each, var, budget, found); });
}

}  // namespace

// An argument is known only while it is still to be seen in the term.
object argument_in(const no_assignment<L>& g, name parameter, std::size_t hidden_by) {
    object found;
    std::size_t budget = 2000;
    if (hidden_by == 0) find_value(*g.root, parameter, budget, found);
    return found;
}

description describe(const Closure<L>& closure) {
    description it{.kind = shape::closure,
                   .label = "closed term",
                   .id = {closure.lambda, nullptr},
                   .code = {closure.lambda, reader::read_back<Lambda<open_term>>,
                            closure.lambda->body->where}};
    std::size_t budget = 2000;
    find_held(*closure.lambda->body, budget, it.parts);
    return it;
}

void report_step(const open_term& t, const no_assignment<L>& /*g*/, bool is_tail) {
    now.watcher->step({&t, reader::read_back<open_term>, t.where}, {}, is_tail);
}

}  // namespace calc::detail
