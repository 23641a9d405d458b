// backpatch: the way of Scheme and of FLANG.
//
// f is bound to an empty box, t1 is evaluated with that in scope, and its value goes in the box.
// So t1 may give any value, as long as it does not read f before then.
// Cost: a box for each letrec, and a cycle through it, which only the collector can free.
#include "calc/engine/engine_for.hpp"

namespace calc::detail {

template <class L>
struct Patch_Box {
    struct patch : cell<L> {
        explicit patch(name var) : cell<L>(Unit()), var(var) {}
        name var;
        bool is_filled = false;
    };

    static Patch_Box empty(name var) {
        remark("{0} is bound to an empty box", var);
        return {shared<patch>::make(var)};
    }

    void fill(typename L::expressed_value&& value) const {
        place->is_filled = place->set(std::move(value));
        remark("box filled: {0} now has the value of its right side", place->var);
    }

    void list_own_parts(pointees& parts) const { list_parts(place, parts); }

    shared<patch> place;
};

template <class L>
struct backpatch_clauses : default_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using default_clauses<L>::clause;
    using default_clauses<L>::value_of;

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        const auto box = Patch_Box<L>::empty(t.var_to_bind);
        const assignment with_box = g.extend(t.var_to_bind, box);
        box.fill(eval(t.t1, with_box));
        return {t.t2, with_box};
    }

    static typename L::expressed_value value_of(const Patch_Box<L>& box) {
        if (!box.place->is_filled) uninitialized(box.place->var);
        return box.place->contents;
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        std::vector<Patch_Box<L>> patches;
        assignment with_boxes = g;
        for (const auto& each : t.bindings) {
            patches.push_back(Patch_Box<L>::empty(each.var_to_bind));
            with_boxes = with_boxes.extend(each.var_to_bind, patches.back());
        }
        for (std::size_t index = 0; index < patches.size(); ++index) {
            patches[index].fill(eval(t.bindings[index].t1, with_boxes));
        }
        return {t.t2, with_boxes};
    }
};

template <class L>
description describe(const Patch_Box<L>& box) {
    const object contents = box.place->is_filled ? object_of(box.place->contents) : no_contents();
    return describe_box(shape::box, "box", box.place.get(), contents);
}

// clang-format off
struct backpatch : recursive_closure {
    template <class L> using bound_value = variant<Nonrecursive<L>, Patch_Box<L>, In_Cell<L>>;
    template <class L> using usual_callee = Patch_Box<L>;
    template <class L> using clauses = backpatch_clauses<L>;
    static constexpr std::string_view after_letrec{};  // Patch_Box makes its own remarks.
};
// clang-format on

template std::unique_ptr<engine> make_engine<backpatch>(assignment_kind);

}  // namespace calc::detail
