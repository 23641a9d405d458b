// An evaluator with its types put out of sight, so that one can be chosen at run time.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "calc/core/options.hpp"
#include "calc/stages/observer.hpp"

namespace calc::detail {

// An engine is made, used and destroyed while one machine is active. Its terms must outlive it.
class engine {
public:
    virtual ~engine() = default;

    // Keeps the bindings of a Let, Letrec or Letrec_And for later terms, and ignores its body.
    virtual void define(const full_term& definition) = 0;
    // The value is good until the next call.
    virtual object evaluate(const full_term& t) = 0;
};

using engine_maker = std::unique_ptr<engine> (*)(assignment_kind);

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
