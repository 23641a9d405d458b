#include "calc/letrec/substitution/substitute.hpp"

#include <algorithm>

#include "calc/engine/observer.hpp"
#include "calc/term/definitions.hpp"

namespace calc::detail {
namespace {

using shared_term = subterm<open_term>;

// A node like `c`, whose parts are what `remake` makes of them.
template <class constructor, class function>
shared_term rebuild(const constructor& c, span where, level depth, function remake) {
    level outermost = closed;
    const auto remake_part = [&](const auto& part) {
        shared_term made = remake(part);
        outermost = std::min(outermost, made.node().outermost);
        return made;
    };
    open_term t(map_parts<open_term>(c, remake_part), where);
    return {std::move(t), depth, outermost};
}

struct substituter {
    std::span<const replacement> replacements;
    level first;
    std::uint64_t copied = 0;

    // Outer variables are always replaced before inner ones, so `outermost` tells at once whether
    // there is anything to do in a part.
    shared_term operator()(const shared_term& t) {
        const term_node& node = t.node();
        if (node.outermost >= first + replacements.size()) return t;
        ++copied;
        return deeper([&] {
            return match(t->form, [&]<class constructor>(const constructor& c) -> shared_term {
                if constexpr (std::is_same_v<constructor, Variable>) {
                    open_term put_in;
                    put_in.form = replacements[node.outermost - first].form;
                    put_in.where = t->where;
                    return {std::move(put_in), node.depth};
                } else {
                    return rebuild(c, t->where, node.depth, std::ref(*this));
                }
            });
        });
    }
};

class loader {
public:
    explicit loader(const defined_values& defined) : defined_(defined) {}

    shared_term load(const full_term& t) {
        if (const auto* variable = t.as<Variable>()) return load_variable(variable->var, t.where);
        const std::vector<name> names = names_bound(t);
        const level depth = depth_;
        const auto load_part = [&](const subterm<full_term>& part) {
            if (depth_ == depth && binds_in(t, *part)) {
                for (const name var : names) levels_[var].push_back(depth_++);
            }
            return load(*part);
        };
        shared_term loaded = deeper([&] {
            return match(t.form,
                         [&](const auto& c) { return rebuild(c, t.where, depth, load_part); });
        });
        for (const name var : names) levels_[var].pop_back();
        depth_ = depth;
        return loaded;
    }

private:
    shared_term load_variable(name var, span where) {
        const std::vector<level>& binders = levels_[var];
        if (!binders.empty()) return {open_term(Variable{var}, where), depth_, binders.back()};
        const auto defined = defined_.find(var);
        if (defined == defined_.end()) return {open_term(Variable{var}, where), depth_};
        return {open_term(Value<open_term>{defined->second}, where), depth_};
    }

    const defined_values& defined_;
    std::unordered_map<name, std::vector<level>> levels_;
    level depth_ = 0;
};

}  // namespace

shared_term substitute(const shared_term& t, std::span<const replacement> replacements) {
    if (now.has_failed) return t;
    if (now.watcher != nullptr) {
        for (const auto& [var, form] : replacements) {
            if (holds_alternative<Again<open_term>>(form)) {
                remark("name substituted: the whole letrec is put in for {0} in its right side",
                       var);
            } else {
                note("name substituted: its value is put in for {0}", var);
            }
        }
    }
    substituter each{replacements, static_cast<level>(t.node().depth - replacements.size())};
    shared_term result = each(t);
    constexpr std::uint64_t steps_per_copy = 4;  // About what one costs in time.
    labour(steps_per_copy * each.copied + replacements.size() - 1);
    return result;
}

shared_term substitute(const shared_term& t, name var,
                       substitution_language::expressed_value&& value) {
    const replacement one{var, Value<open_term>{std::move(value)}};
    return substitute(t, {&one, 1});
}

shared_term unfoldings::right_side(const shared_term& letrec, std::size_t index) {
    unfoldings& last = *current;
    if (last.index_ == index && &*last.letrec_ == &*letrec && now.watcher == nullptr)
        return last.copy_;
    const auto members = members_of(*letrec);
    std::vector<replacement> again;
    again.reserve(members.size());
    for (const auto& each : members)
        again.push_back({each.var_to_bind, Again<open_term>{letrec, again.size()}});
    last.copy_ = substitute(members[index].t1, again);
    last.letrec_ = letrec;
    last.index_ = index;
    return last.copy_;
}

shared_term load(const full_term& t, const defined_values& defined) {
    return loader(defined).load(t);
}

}  // namespace calc::detail
