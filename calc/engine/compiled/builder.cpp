#include "calc/engine/compiled/builder.hpp"

#include <algorithm>

#include "calc/base/core/text.hpp"

namespace calc::detail::compiled {
namespace {

// The price of flat closures: n nested functions can hold n * n / 2 variables between them.
constexpr std::size_t max_passed_inwards = 3'000'000;

[[noreturn]] void too_many_captures() {
    fail(error_kind::limit,
         "the flat closures passed the limit of " + with_commas(max_passed_inwards) +
             " variables copied from one function into the next",
         "`--letrec backpatch` gives the same answers, and its closures share their variables");
}

}  // namespace

void builder::begin(span where, const variable* self) {
    charge(2 * sizeof(function));
    function& made = *library_.functions.emplace_back(std::make_unique<function>());
    made.where = where;
    open_.push_back({&made, static_cast<int>(library_.functions.size()) - 1, self});
}

void builder::begin_phrase(span where, int base) {
    reset();
    base_ = base;
    passed_inwards_ = 0;
    begin(where, nullptr);
}

void builder::begin_function(const full_term& lambda, int arity, const variable* self) {
    begin(lambda.where, self);
    function& made = *open_.back().made;
    if (self != nullptr) made.self = self->var;
    for (const auto* each = lambda.as<Lambda<full_term>>(); made.arity() < arity;
         each = each->body->as<Lambda<full_term>>()) {
        made.lambdas.push_back(each);
        bind(each->arg_var, -made.arity());
    }
}

int builder::end_function() {
    function& made = *open_.back().made;
    for (const auto* each : made.lambdas) unbind(each->arg_var);
    for (int held = 0; held < std::max(made.arity(), 1); ++held) {
        const int size = held == 0           ? 1 + static_cast<int>(made.captures.size())
                         : held <= most_held ? 2 + held
                                             : 3;
        made.layouts.push_back({size, made.arity() - held, held, made.code.data(), &made});
    }
    for (instruction& each : made.code) {
        if (is_jump(each)) each.target = &each + each.a;
    }
    library_.largest_frame = std::max(library_.largest_frame, made.arity() + made.slots + 1);
    const int index = open_.back().index;
    open_.pop_back();
    if (open_.empty()) {
        for (const auto& [caller, at, callee] : known_calls_)
            caller->code[at].target = callee->compiled->code.data();
    }
    return index;
}

int builder::take_slot() {
    open_function& inside = open_.back();
    inside.made->slots = std::max(inside.made->slots, inside.top + 1);
    return inside.top++;
}

int builder::emit(instruction next, site about) {
    charge(2 * (sizeof next + sizeof about));
    function& made = *open_.back().made;
    about.live = top();
    made.code.push_back(next);
    made.sites.push_back(about);
    return static_cast<int>(made.code.size()) - 1;
}

void builder::land(int jump) {
    std::vector<instruction>& code = open_.back().made->code;
    code[jump].a = static_cast<int>(code.size()) - jump;
}

void builder::aim(int call, const variable& callee) {
    known_calls_.push_back({open_.back().made, call, &callee});
}

int builder::add_constant(const number& n) {
    library_.constants.push_back(n);
    return static_cast<int>(library_.constants.size()) - 1;
}

variable& builder::bind(name var, int slot) {
    return *scope_[var].emplace_back(&variables_.emplace_back(variable{var, slot, open_.size()}));
}

variable* builder::find(name var) {
    if (const std::vector<variable*>& bound = scope_[var]; !bound.empty()) return bound.back();
    const auto defined = defined_.find(var);
    return defined != defined_.end() && !defined->second.empty() ? &defined->second.back()
                                                                 : nullptr;
}

capture builder::locate(const variable& v, std::size_t level) {
    open_function& inside = open_[level - 1];
    if (v.level == level) return {v.var, true, v.slot};
    if (inside.self == &v) return {v.var, true, 0};
    if (level == 1) return {v.var, true, v.slot - base_};
    std::vector<capture>& captures = inside.made->captures;
    const auto [entry, is_new] = inside.captured.try_emplace(&v, captures.size());
    if (is_new) {
        if (level < open_.size() && ++passed_inwards_ > max_passed_inwards) too_many_captures();
        constexpr std::size_t bytes_for_each = 96;
        charge(bytes_for_each);
        charge_steps(8);
        captures.push_back(deeper([&] { return locate(v, level - 1); }));
        captures.back().is_ref = v.is_ref;
    }
    return {v.var, false, entry->second};
}

void builder::keep(const variable& v) {
    variable& kept = defined_[v.var].emplace_back(v);
    kept.slot += base_;
    kept.level = 0;
    kept.is_number = false;
}

void builder::learn_number(variable& v) {
    if (!v.may_change && !std::exchange(v.is_number, true)) numbers_.push_back(&v);
}

void builder::forget_since(std::size_t facts) {
    for (; numbers_.size() > facts; numbers_.pop_back()) numbers_.back()->is_number = false;
}

void builder::reset() {
    forget_since(0);
    open_.clear();
    known_calls_.clear();
    variables_.clear();
    scope_ = decltype(scope_)();  // Clearing would go over every bucket of the largest phrase yet.
}

}  // namespace calc::detail::compiled
