#include "calc/engine/compiled/compiler.hpp"

#include <range/v3/algorithm/all_of.hpp>

#include "calc/language/term/cells.hpp"

namespace calc::detail::compiled {
namespace {

bool is_lambda(const full_term* t) { return t->as<Lambda<full_term>>() != nullptr; }

}  // namespace

const function& compiler::expression(const term& t, int base) {
    out_.begin_phrase(t.where, base);
    if (allows_cells_) cells_ = cells_named(t);
    compile(t, destination::caller);
    return *library_.functions[out_.end_function()];
}

const function& compiler::definition(const term& t, int base) {
    out_.begin_phrase(t.where, base);
    if (allows_cells_) cells_ = cells_named(t);
    just_defined_.clear();
    for (const term* link : links_of(t)) {
        for (variable* each : bind(*link, true)) just_defined_.push_back(each);
    }
    deliver(0, destination::caller);
    return *library_.functions[out_.end_function()];
}

int compiler::keep_definition() {
    out_.forget_since(0);
    for (const variable* each : just_defined_) out_.keep(*each);
    return static_cast<int>(just_defined_.size());
}

void compiler::compile(const term& t, destination to) {
    const auto compile_form = [&]<class constructor>(const constructor& c) {
        using boost::mp11::mp_list;
        if constexpr (requires { this->form(c, to); }) {
            form(c, to);
        } else if constexpr (has_alternative<
                                 mp_list<Let<term>, Letrec<term>, Letrec_And<term>, Alias<term>>,
                                 constructor>) {
            with_bindings(t, to);
        } else if (to == destination::caller) {
            deliver(operand(t), to);
        } else if constexpr (std::is_same_v<constructor, Lambda<term>>) {
            push_closure(t, nullptr);
        } else if constexpr (has_alternative<mp_list<Iszero<term>, Comparison<term>>,
                                             constructor>) {
            push_test(t);
        } else {
            form(c, t.where);
        }
    };
    deeper([&] { match(t.form, compile_form); });
}

int compiler::push(const term& t) {
    compile(t, destination::slot);
    return out_.top() - 1;
}

std::optional<int> compiler::slot_of(const term& t) {
    const variable* v = variable_in(t);
    if (v == nullptr || v->is_boxed) return std::nullopt;
    const capture place = out_.locate(*v);
    return place.is_slot ? std::optional(place.index) : std::nullopt;
}

int compiler::operand(const term& t) {
    const std::optional<int> slot = slot_of(t);
    return slot ? *slot : push(t);
}

// Emits the instruction that puts a result in `slot`, and frees the slots above that.
void compiler::result(int slot, instruction last, site about) {
    last.a = slot;
    out_.emit(last, about);
    out_.free_from(slot);
    out_.take_slot();
}

void compiler::deliver(int slot, destination to) {
    if (to == destination::caller)
        out_.emit({.op = opcode::return_, .a = -out_.current().arity(), .b = slot});
}

// An unbound variable is an error only if it is reached.
void compiler::form(const Variable& t, span where) {
    const int slot = out_.top();
    const variable* v = out_.find(t.var);
    const site about{.b_at = where, .var = t.var};
    if (v == nullptr) return result(slot, {opcode::unbound}, about);
    const capture place = out_.locate(*v);
    if (!place.is_slot) result(slot, {.op = opcode::captured, .c = place.index}, about);
    if (place.is_slot || v->is_boxed) {
        const opcode op = v->may_change ? opcode::read : v->is_boxed ? opcode::unbox : opcode::move;
        result(slot, {.op = op, .b = place.is_slot ? place.index : slot}, about);
    }
}

void compiler::form(const Sequence<term>& t, destination to) {
    out_.free_from(push(*t.t1));
    compile(*t.t2, to);
}

void compiler::with_bindings(const term& t, destination to) {
    const int first = out_.top();
    const std::vector<variable*> bound = bind(t, false);
    compile(body_of(t), to);
    for (const variable* each : bound) out_.unbind(each->var);
    if (to == destination::slot) result(first, {.op = opcode::move, .b = out_.top() - 1});
}

variable& compiler::bind_let(const Let<term>& t, bool is_definition) {
    const bool is_number = is_surely_number(*t.t1);
    const function* compiled = is_lambda(&*t.t1) ? &push_closure(*t.t1, nullptr) : nullptr;
    variable& v = out_.bind(t.var_to_bind, compiled != nullptr ? out_.top() - 1 : push(*t.t1));
    if (allows_cells_ && (is_definition || cells_.contains(v.var))) {
        put_in_cell(v);
    } else {
        v.compiled = compiled != nullptr ? compiled : function_returned_by(*t.t1);
        v.arity = v.compiled != nullptr ? v.compiled->arity() : 0;
        v.is_number = is_number;
        v.is_ref = t.t1->as<Ref<term>>() != nullptr;
    }
    return v;
}

std::vector<variable*> compiler::bind(const term& t, bool is_definition) {
    if (const auto* let = t.as<Let<term>>()) return {&bind_let(*let, is_definition)};
    if (const auto* alias = t.as<Alias<term>>()) {
        push_cell(alias->var);
        variable& v = out_.bind(alias->var_to_bind, out_.top() - 1);
        v.is_boxed = v.may_change = true;
        return {&v};
    }
    std::vector<const term*> right_sides;
    for_each_subterm(t, [&](const term& part) { right_sides.push_back(&part); });
    right_sides.pop_back();
    std::vector<variable*> group;
    for (const name var : names_bound(t)) {
        group.push_back(&out_.bind(var, out_.top() + static_cast<int>(group.size())));
    }
    if (ranges::all_of(right_sides, is_lambda)) {
        bind_functions(group, right_sides);
        return group;
    }
    // A right side that is not a lambda may read a name too soon, so these go in boxes.
    for (variable* each : group) {
        each->is_boxed = true;
        result(each->slot, {opcode::letrec_box}, {.var = each->var});
    }
    for (std::size_t index = 0; index < group.size(); ++index) {
        const int value = push(*right_sides[index]);
        out_.emit({.op = opcode::set, .b = group[index]->slot, .c = value});
        out_.free_from(value);
    }
    return group;
}

// Nothing runs while the closures are made. One that needs a later one is patched afterwards.
void compiler::bind_functions(const std::vector<variable*>& group,
                              const std::vector<const term*>& lambdas) {
    for (std::size_t index = 0; index < group.size(); ++index) {
        group[index]->arity = arity_of(lambdas[index]);
        if (group.size() > 1) push_constant(unit_word);
    }
    std::vector<instruction> patches;
    for (std::size_t index = 0; index < group.size(); ++index) {
        const int slot = group[index]->slot;
        group[index]->compiled = &push_closure(*lambdas[index], group[index]);
        const std::vector<capture>& captures = group[index]->compiled->captures;
        if (group.size() == 1) return;
        out_.emit({.op = opcode::move, .a = slot, .b = out_.top() - 1});
        out_.free_from(out_.top() - 1);
        for (int k = 0; k < std::ssize(captures); ++k) {
            if (captures[k].is_slot && captures[k].index > slot)
                patches.push_back({.op = opcode::patch, .a = slot, .b = captures[k].index, .c = k});
        }
    }
    for (const instruction& each : patches) out_.emit(each);
}

const function& compiler::push_closure(const term& lambda, const variable* self) {
    const std::size_t facts = out_.facts();
    out_.begin_function(lambda, arity_of(&lambda), self);
    if (allows_cells_) receive_cells();
    compile(*out_.current().lambdas.back()->body, destination::caller);
    const int index = out_.end_function();
    out_.forget_since(facts);
    result(out_.top(), {.op = opcode::closure, .c = index}, {.b_at = lambda.where});
    return *library_.functions[index];
}

}  // namespace calc::detail::compiled
