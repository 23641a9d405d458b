// The compiler's clauses for arithmetic, tests, pairs and boxes.
#include "calc/engine/compiled/compiler.hpp"

namespace calc::detail::compiled {
namespace {

// The word for a constant that fits in an instruction.
std::optional<int> short_word(const number& n) {
    constexpr std::int64_t bound = 1 << 30;
    if (!number_word::is_small(n) || std::abs(number_word::small_value(n)) >= bound)
        return std::nullopt;
    return static_cast<int>(2 * number_word::small_value(n));
}

std::optional<int> short_word(const full_term& t) {
    const auto* constant = t.as<Constant>();
    return constant != nullptr ? short_word(constant->x) : std::nullopt;
}

// The opcodes that compare are in the order of `relation`.
opcode comparing(opcode equality, relation op) {
    return static_cast<opcode>(static_cast<int>(equality) + op);
}

}  // namespace

void compiler::push_constant(word value) {
    result(out_.top(), {.op = opcode::constant, .c = static_cast<int>(value)});
}

void compiler::form(const Constant& t, span where) {
    if (const auto k = short_word(t.x)) return push_constant(*k);
    result(out_.top(), {.op = opcode::long_constant, .c = out_.add_constant(t.x)}, {.b_at = where});
}

void compiler::form(const Boolean& t, span /*where*/) {
    push_constant(t.b ? true_word : false_word);
}
void compiler::form(const Skip& /*t*/, span /*where*/) { push_constant(unit_word); }

variable* compiler::variable_in(const term& t) {
    const auto* use = t.as<Variable>();
    return use != nullptr ? out_.find(use->var) : nullptr;
}

bool compiler::is_surely_number(const term& t) {
    const variable* v = variable_in(t);
    return (v != nullptr && v->is_number) || t.as<Constant>() != nullptr ||
           t.as<Addition<term>>() != nullptr || t.as<Multiplication<term>>() != nullptr ||
           t.as<Division<term>>() != nullptr;
}

bool compiler::cannot_fail(const term& t) {
    const variable* v = variable_in(t);
    return (v != nullptr && !v->is_boxed) || t.as<Constant>() != nullptr;
}

// Evaluates the operands. The instruction checks both, but the left one must be checked sooner
// where the right one could do something first.
compiler::operation compiler::on_numbers(opcode op, std::optional<opcode> op_k, const term& t1,
                                         const term& t2) {
    operation made{{.op = op, .b = operand(t1)}, {t1.where, t2.where}};
    const bool wants_integers = op == opcode::div || op == opcode::mod;
    if ((wants_integers || !is_surely_number(t1)) && !cannot_fail(t2)) {
        const opcode check = wants_integers ? opcode::check_integer : opcode::check_number;
        out_.emit({.op = check, .b = made.code.b}, made.about);
    }
    if (variable* v = variable_in(t1)) out_.learn_number(*v);
    const auto k = op_k ? short_word(t2) : std::nullopt;
    made.code.op = k ? *op_k : op;
    made.code.c = k ? *k : operand(t2);
    if (variable* v = variable_in(t2)) out_.learn_number(*v);
    return made;
}

void compiler::arithmetic(opcode op, std::optional<opcode> op_k, const term& t1, const term& t2) {
    const int slot = out_.top();
    const bool commutes = op_k && short_word(t1);
    const auto [code, about] =
        commutes ? on_numbers(op, op_k, t2, t1) : on_numbers(op, op_k, t1, t2);
    result(slot, code, about);
}

void compiler::form(const Addition<term>& t, span /*where*/) {
    const auto* product = t.t2->as<Multiplication<term>>();
    if (product != nullptr && short_word(*product->t1) == short_word(number(-1))) {
        return arithmetic(opcode::subtract, std::nullopt, *t.t1, *product->t2);
    }
    arithmetic(opcode::add, opcode::add_k, *t.t1, *t.t2);
}

void compiler::form(const Multiplication<term>& t, span /*where*/) {
    arithmetic(opcode::multiply, opcode::multiply_k, *t.t1, *t.t2);
}
void compiler::form(const Division<term>& t, span /*where*/) {
    arithmetic(opcode::divide, std::nullopt, *t.t1, *t.t2);
}

void compiler::form(const Div<term>& t, span /*where*/) {
    arithmetic(opcode::div, std::nullopt, *t.t1, *t.t2);
}
void compiler::form(const Mod<term>& t, span /*where*/) {
    arithmetic(opcode::mod, std::nullopt, *t.t1, *t.t2);
}

void compiler::land(const jumps& all) {
    for (const int each : all) out_.land(each);
}

void compiler::branch(const term& test, bool outcome, span blame, jumps& taken) {
    const int top = out_.top();
    const auto compare = [&](relation op, const term& t1, const term& t2) {
        if (!outcome) op = opposite(op);
        const auto [code, about] =
            on_numbers(comparing(opcode::if_equal, op), comparing(opcode::if_equal_k, op), t1, t2);
        taken.push_back(out_.emit(code, about));
    };
    if (const auto* comparison = test.as<Comparison<term>>()) {
        compare(comparison->op, *comparison->t1, *comparison->t2);
    } else if (const auto* iszero = test.as<Iszero<term>>()) {
        compare(Equal, *iszero->t1, Constant{0});
    } else if (const auto* constant = test.as<Boolean>()) {
        if (constant->b == outcome) taken.push_back(out_.emit({opcode::jump}));
    } else if (const auto* nested = test.as<If<term>>()) {
        deeper([&] { branch_on_if(*nested, outcome, blame, taken); });
    } else {
        taken.push_back(
            out_.emit({.op = outcome ? opcode::if_true : opcode::if_false, .b = operand(test)},
                      {.b_at = blame}));
    }
    out_.free_from(top);
}

// `&&`, `||` and `not` are Ifs, and in a test they need never make a boolean.
void compiler::branch_on_if(const If<term>& t, bool outcome, span blame, jumps& taken) {
    jumps to_else;
    jumps to_end;
    const auto* then_constant = t.t2->as<Boolean>();
    const auto* else_constant = t.t3->as<Boolean>();
    const auto exit_for = [&](const Boolean* constant) -> jumps& {
        return constant->b == outcome ? taken : to_end;
    };
    if (else_constant != nullptr) {
        branch(*t.t1, false, t.t1->where, exit_for(else_constant));
    } else {
        branch(*t.t1, then_constant != nullptr, t.t1->where,
               then_constant != nullptr ? exit_for(then_constant) : to_else);
    }
    const std::size_t facts = out_.facts();
    if (else_constant != nullptr || then_constant == nullptr) branch(*t.t2, outcome, blame, taken);
    out_.forget_since(facts);
    if (else_constant == nullptr) {
        if (then_constant == nullptr) to_end.push_back(out_.emit({opcode::jump}));
        land(to_else);
        branch(*t.t3, outcome, blame, taken);
        out_.forget_since(facts);
    }
    land(to_end);
}

void compiler::form(const If<term>& t, destination to) {
    jumps to_else;
    jumps to_end;
    branch(*t.t1, false, t.t1->where, to_else);
    const int top = out_.top();
    const std::size_t facts = out_.facts();
    compile(*t.t2, to);
    if (to == destination::slot) to_end.push_back(out_.emit({opcode::jump}));
    out_.forget_since(facts);
    out_.free_from(top);
    land(to_else);
    compile(*t.t3, to);
    out_.forget_since(facts);
    land(to_end);
}

void compiler::push_test(const term& t) {
    jumps to_false;
    branch(t, false, t.where, to_false);
    push_constant(true_word);
    const int to_end = out_.emit({opcode::jump});
    out_.free_from(out_.top() - 1);
    land(to_false);
    push_constant(false_word);
    out_.land(to_end);
}

void compiler::unary(opcode op, const term& t1) {
    const int slot = out_.top();
    result(slot, {.op = op, .b = operand(t1)}, {.b_at = t1.where});
}

void compiler::form(const Fst<term>& t, span /*where*/) { unary(opcode::first, *t.t1); }
void compiler::form(const Snd<term>& t, span /*where*/) { unary(opcode::second, *t.t1); }
void compiler::form(const Ref<term>& t, span /*where*/) { unary(opcode::box, *t.t1); }
void compiler::form(const Deref<term>& t, span /*where*/) { unary(opcode::get, *t.t1); }

void compiler::form(const Tuple<term>& t, span where) {
    const int slot = out_.top();
    result(slot, {.op = opcode::pair, .b = operand(*t.t1), .c = operand(*t.t2)}, {.b_at = where});
}

void compiler::form(const Assign<term>& t, span /*where*/) {
    const int slot = out_.top();
    const int box = operand(*t.t1);
    out_.emit({.op = opcode::check_box, .b = box}, {.b_at = t.t1->where});
    out_.emit({.op = opcode::set, .b = box, .c = operand(*t.t2)});
    out_.free_from(slot);
    push_constant(unit_word);
}

}  // namespace calc::detail::compiled
