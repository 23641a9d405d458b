#include "calc/session/session.hpp"

#include <new>

#include "calc/core/text.hpp"
#include "calc/memory/memory.hpp"
#include "calc/session/print_value.hpp"
#include "calc/term/definitions.hpp"

namespace calc::detail {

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
    history_.terms.emplace(t.where.begin, &t);
    in_hand_ = t.where;
    try {
        return machine_.run([&] {
            now.at = t.where;
            // Before stage 4 there is no letrec, and so no strategy to choose.
            const strategy& letrec = chosen_.has_letrec() ? *chosen_.letrec : strategies().front();
            if (!engine_) engine_ = letrec.make(chosen_.assignment);
            try {
                return task();
            } catch (const std::bad_alloc&) {
                out_of_memory();
            }
        });
    } catch (const fault& problem) {
        throw explained(problem);
    }
}

fault session::explained(fault problem) const {
    if (problem.where == span()) problem.where = in_hand_;
    std::string hint = hint_for(problem, history_, chosen_);
    if (!hint.empty()) problem.hint = std::move(hint);
    return problem;
}

void session::on_limit(const std::function<void(const fault&)>& last_word) {
    machine_.on_limit = [this, last_word](const fault& problem) {
        now.max_memory = INT64_MAX;  // Finding the hint may need more stack.
        last_word(explained(problem));
    };
}

void session::define(const full_term& definition) {
    machine_.watch(nullptr);
    attempt(definition, [&] { engine_->define(definition); });
    for (const name var : names_bound(definition)) {
        if (history_.is_defined.insert(var).second) history_.defined.push_back(var);
    }
}

object session::evaluate(const full_term& t, observer* watcher) {
    machine_.watch(watcher);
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

}  // namespace calc::detail
