// The engine of a stage or a strategy. Only the file that builds that engine includes this.
#pragma once

#include <deque>
#include <optional>

#include "calc/engine/engine.hpp"
#include "calc/engine/observer.hpp"

namespace calc::detail {

template <class L>
class engine_for final : public engine {
    using term = typename L::term;
    using assignment = typename L::assignment;
    static_assert(assignment_to<assignment, typename L::bound_value>);

public:
    void define(const full_term& definition) override {
        tail_call<term, assignment> next(narrowed(definition), g_);
        evaluator<L>::advance_to_body(next);
        g_ = next.g;
    }

    object evaluate(const full_term& t) override {
        result_.reset();
        return object_of(result_.emplace(evaluator<L>::eval(narrowed(t), g_)));
    }

private:
    const term& narrowed(const full_term& t) {
        if constexpr (std::is_same_v<term, full_term>) {
            return t;
        } else {
            return terms_.emplace_back(convert<term>(t));
        }
    }

    std::deque<term> terms_;  // Closures point into these.
    assignment g_;
    std::optional<typename L::expressed_value> result_;
};

template <class stage>
std::unique_ptr<engine> make_engine(assignment_kind kind) {
    if (kind == assignment_kind::function) {
        return std::make_unique<engine_for<language<stage, function_assignment>>>();
    }
    return std::make_unique<engine_for<language<stage, list_assignment>>>();
}

}  // namespace calc::detail
