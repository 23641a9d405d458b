#include "calc/engine/substitution/substitute.hpp"

#include <algorithm>

#include "calc/engine/observer.hpp"
#include "calc/language/term/definitions.hpp"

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
    auto made = map_parts<open_term>(c, remake_part);
    return {std::move(made), where, depth, outermost};
}

// Replaces the variables of one binder: by their values, or else by the letrec that binds them.
struct substituter {
    std::size_t count;
    const replacement* values = nullptr;
    const shared_term* letrec = nullptr;
    level first = 0;
    std::uint64_t copied = 0;

    shared_term in_scope(const shared_term& t) {
        if (held_failure::exists()) return t;
        first = static_cast<level>(t.node().depth - count);
        shared_term result = (*this)(t);
        constexpr std::uint64_t steps_per_copy = 4;  // About what one costs in time.
        charge_steps(steps_per_copy * copied);
        return result;
    }

    // Outer variables are always replaced before inner ones, so `outermost` tells at once whether
    // there is anything to do in a part.
    shared_term operator()(const shared_term& t) {
        return t.node().outermost >= first + count ? t : deeper([&] { return copy(t.node()); });
    }

    [[gnu::noinline]] shared_term copy(const term_node& node) {
        ++copied;
        const span where = node.t.where;
        return match(
            node.t.form,
            [&](const Variable& /*t*/) -> shared_term {
                const std::size_t index = node.outermost - first;
                if (letrec != nullptr) return {Again<open_term>{*letrec, index}, where, node.depth};
                return {Value<open_term>{values[index].value, values[index].var}, where,
                        node.depth};
            },
            [&](const auto& c) { return rebuild(c, where, node.depth, std::ref(*this)); });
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
        if (!binders.empty()) return {Variable{var}, where, depth_, binders.back()};
        const auto defined = defined_.find(var);
        if (defined == defined_.end()) return {Variable{var}, where, depth_};
        return {Value<open_term>{defined->second, var}, where, depth_};
    }

    const defined_values& defined_;
    std::unordered_map<name, std::vector<level>> levels_;
    level depth_ = 0;
};

}  // namespace

shared_term substitute(const shared_term& t, std::span<const replacement> replacements) {
    if (now.watcher != nullptr) {
        for (const auto& [var, value] : replacements)
            note("name substituted: its value is put in for {0}", var);
    }
    return substituter{replacements.size(), replacements.data()}.in_scope(t);
}

shared_term substitute(const shared_term& t, name var,
                       substitution_language::expressed_value&& value) {
    const replacement one{var, std::move(value)};
    return substitute(t, {&one, 1});
}

shared_term unfoldings::right_side(const shared_term& letrec, std::size_t index) {
    unfoldings& last = *current;
    if (last.index_ == index && &*last.letrec_ == &*letrec && now.watcher == nullptr)
        return last.copy_;
    if (now.watcher != nullptr) {
        for (const auto& [var, t1] : members_of(*letrec))
            remark("name substituted: the whole letrec is put in for {0} in its right side", var);
    }
    const auto* group = letrec->as<Letrec_And<open_term>>();
    substituter again{.count = group != nullptr ? group->bindings.size() : 1, .letrec = &letrec};
    last.copy_ = again.in_scope(group != nullptr ? group->bindings[index].t1
                                                 : known<Letrec<open_term>>(letrec->form).t1);
    last.letrec_ = letrec;
    last.index_ = index;
    return last.copy_;
}

shared_term load(const full_term& t, const defined_values& defined) {
    return loader(defined).load(t);
}

}  // namespace calc::detail
