// The state of an inference, for the files of this folder.
#pragma once

#include <algorithm>
#include <map>
#include <unordered_set>

#include "calc/language/types/infer.hpp"
#include "calc/language/types/type.hpp"

namespace calc::detail {

// Whether it is the `fst` or `snd` that a reader makes of one half of a pattern.
bool is_part_of_pattern(const full_term& t);

class inference {
public:
    explicit inference(std::unordered_set<const full_term*> cells) : cells_(std::move(cells)) {}

    // phrases.cpp
    void infer_phrase(const phrase& next, const type_receiver& receive);
    void infer_if_possible(const phrase& next);

private:
    using term = full_term;

    // What is known about a term before looking at it.
    struct goal {
        const term& whole;
        type* wanted;
    };
    // Whether a term's value may hold a box that the term has made. OCaml calls that expansive.
    enum class may_allocate { no, yes };
    friend may_allocate operator|(may_allocate a, may_allocate b) { return std::max(a, b); }

    struct bound_name {
        name var;
        type* has;
        const term* binder;
        may_allocate right_side = may_allocate::no;
    };
    using group = std::vector<bound_name>;

    // rules.cpp
    may_allocate check(const term& t, type* wanted);
    may_allocate rule(const Constant& t, goal g);
    may_allocate rule(const Multiplication<term>& t, goal g) { return on_numbers(t, int_, g); }
    may_allocate rule(const Addition<term>& t, goal g) { return on_numbers(t, int_, g); }
    may_allocate rule(const Variable& t, goal g);
    may_allocate rule(const Let<term>& /*t*/, goal g) { return with_bindings(g); }
    may_allocate rule(const Iszero<term>& t, goal g);
    may_allocate rule(const If<term>& t, goal g);
    may_allocate rule(const Lambda<term>& t, goal g);
    may_allocate rule(const Apply<term>& t, goal g);
    may_allocate rule(const Letrec<term>& /*t*/, goal g) { return with_bindings(g); }
    may_allocate rule(const Boolean& t, goal g);
    may_allocate rule(const Comparison<term>& t, goal g) { return on_numbers(t, bool_, g); }
    may_allocate rule(const Division<term>& t, goal g) { return on_numbers(t, int_, g); }
    may_allocate rule(const Div<term>& t, goal g) { return on_numbers(t, int_, g); }
    may_allocate rule(const Mod<term>& t, goal g) { return on_numbers(t, int_, g); }
    may_allocate rule(const Tuple<term>& t, goal g);
    may_allocate rule(const Fst<term>& t, goal g) { return half_of(*t.t1, 0, g); }
    may_allocate rule(const Snd<term>& t, goal g) { return half_of(*t.t1, 1, g); }
    may_allocate rule(const Letrec_And<term>& /*t*/, goal g) { return with_bindings(g); }
    may_allocate rule(const Ref<term>& t, goal g);
    may_allocate rule(const Deref<term>& t, goal g);
    may_allocate rule(const Assign<term>& t, goal g);
    may_allocate rule(const Sequence<term>& t, goal g);
    may_allocate rule(const Skip& t, goal g);
    may_allocate rule(const Change<term>& t, goal g);
    may_allocate rule(const Alias<term>& /*t*/, goal g) { return with_bindings(g); }
    may_allocate rule(const Applyalias<term>& t, goal g);

    may_allocate on_numbers(const auto& t, type* result, goal g) {
        check(*t.t1, int_);
        check(*t.t2, int_);
        require(g, result);
        return may_allocate::yes;
    }
    may_allocate half_of(const term& t, std::size_t index, goal g);
    type* function_type_of(const term& t);
    type* fresh() { return store_.variable(level_); }
    type* shaped(type_kind kind, type* wanted = nullptr);

    // bindings.cpp
    may_allocate with_bindings(goal g);
    void bind(const term& binder, group& names);
    void bind_recursively(const term& binder, group& names);
    void generalise_all(const group& names);
    type* type_of(name var, span where);

    // annotations.cpp
    may_allocate check_annotated(const term& t, const written_type& claimed, type* wanted);
    type* meaning_of(const written_type& claimed);
    type* variable_written(const type_word& word);

    // errors.cpp
    void require(goal g, type* actual);
    void require(span where, type* actual, type* wanted, std::string_view subject = "this");
    [[noreturn]] void unbound(name var, span where) const;

    // phrases.cpp
    void begin_phrase(const phrase& next);
    void infer_definition(const term& definition, const type_receiver& receive);
    void infer_expression(const term& t, const type_receiver& receive);
    std::string printed(type* t);

    type_store store_;
    type* int_ = store_.make(type_kind::number);
    type* bool_ = store_.make(type_kind::boolean);
    type* unit_ = store_.make(type_kind::unit);

    std::unordered_set<const term*> cells_;
    int level_ = top_level;
    // The innermost binding of each name is last. Those of earlier phrases are in `defined_`.
    std::unordered_map<name, std::vector<type*>> locals_;
    std::unordered_map<name, type*> defined_;  // Null for a definition that has no type.

    // For each span of the phrase in hand, the annotations not yet checked. The outermost is last.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<const written_type*>> claims_;
    std::unordered_map<std::string_view, type*> written_variables_;
};

}  // namespace calc::detail
