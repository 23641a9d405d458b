// The engine of a strategy. Only the file that builds that engine includes this.
#pragma once

#include <optional>

#include "calc/engine/default_strategy.hpp"
#include "calc/engine/engine.hpp"
#include "calc/engine/observer.hpp"

namespace calc::detail {

template <class L>
class engine_for final : public engine {
    using assignment = typename L::assignment;
    static_assert(assignment_to<assignment, typename L::bound_value>);

public:
    void define(const full_term& definition) override {
        tail_call<full_term, assignment> next(definition, g_);
        evaluator<L>::advance_to_body(next);
        older_g_ = std::exchange(g_, next.g);
    }

    void withdraw() override { g_ = older_g_; }
    object current_assignment() const override { return object_of(g_); }

    object evaluate(const full_term& t) override {
        result_.reset();
        return object_of(result_.emplace(evaluator<L>::eval_phrase(t, g_)));
    }

private:
    assignment g_, older_g_;
    std::optional<typename L::expressed_value> result_;
};

template <class strategy>
std::unique_ptr<engine> make_engine(assignment_kind kind) {
    if (kind == assignment_kind::function) {
        return std::make_unique<engine_for<language<strategy, function_assignment>>>();
    }
    return std::make_unique<engine_for<language<strategy, list_assignment>>>();
}

}  // namespace calc::detail
