#include "calc/session/session.hpp"

#include <new>

#include "calc/core/text.hpp"
#include "calc/session/hints.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

// Only the default strategy is built for every stage. The others run on the last one.
engine_maker maker_for(const setup& chosen) {
    const bool has_letrec = chosen.stage->constructors >
                            boost::mp11::mp_find<full_term::constructors, Letrec<full_term>>::value;
    return has_letrec && chosen.letrec != &strategies().front() ? chosen.letrec->make
                                                                : chosen.stage->make;
}

full_term& body_of(full_term& definition) {
    full_term* last = nullptr;
    for_each_subterm(definition, [&](full_term& part) { last = &part; });
    return *last;
}

}  // namespace

session::session(const setup& chosen, const std::atomic<bool>* stop)
    : chosen_(chosen), machine_(chosen.bounds, stop) {}

session::~session() {
    const machine::activation active(machine_);
    engine_.reset();
}

void session::check(const program& whole) const {
    for (const phrase& each : whole.phrases) check_stage(each.term, *chosen_.stage);
}

template <class function>
auto session::attempt(const full_term& t, function task) {
    check_stage(t, *chosen_.stage);
    terms_.push_back(&t);
    try {
        return machine_.run([&] {
            now.at = t.where;
            if (!engine_) engine_ = maker_for(chosen_)(chosen_.assignment);
            try {
                return task();
            } catch (const std::bad_alloc&) {
                out_of_memory();
            }
        });
    } catch (fault& problem) {
        if (problem.where == span()) problem.where = t.where;
        if (problem.hint.empty()) problem.hint = hint_for(problem, terms_, definitions_, chosen_);
        throw;
    }
}

void session::define(const full_term& definition) {
    attempt(definition, [&] { engine_->define(definition); });
    definitions_.push_back(&definition);
}

object session::evaluate(const full_term& t) {
    return attempt(t, [&] { return engine_->evaluate(t); });
}

std::optional<std::string> session::run(const phrase& next) {
    if (next.is_definition) {
        define(next.term);
        return std::nullopt;
    }
    return print_value(evaluate(next.term), chosen_.syntax, next.term.where);
}

full_term last_expression(program whole) {
    std::optional<full_term> result;
    std::size_t nesting = 0;
    for (auto each = whole.phrases.rbegin(); each != whole.phrases.rend(); ++each) {
        if (each->is_definition != result.has_value()) continue;
        if (++nesting > max_nesting) {
            throw fault(error_kind::limit,
                        "the definitions pass the nesting limit of " + with_commas(max_nesting),
                        each->where);
        }
        if (result) body_of(each->term) = std::move(*result);
        result = std::move(each->term);
    }
    if (!result) {
        throw fault(error_kind::syntax, "expected an expression after the definitions",
                    whole.phrases.back().where,
                    "end the program with `;;` and the expression to look at");
    }
    return std::move(*result);
}

std::vector<name> names_defined(const full_term& definition) {
    if (const auto* let = definition.as<Let<full_term>>()) return {let->var_to_bind};
    if (const auto* letrec = definition.as<Letrec<full_term>>()) return {letrec->var_to_bind};
    std::vector<name> names;
    if (const auto* group = definition.as<Letrec_And<full_term>>()) {
        for (const auto& each : group->bindings) names.push_back(each.var_to_bind);
    }
    return names;
}

}  // namespace calc::detail
