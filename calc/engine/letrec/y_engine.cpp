// Runs what y_combinator.cpp has rewritten, on the default engine.
#include <deque>

#include "calc/engine/engine.hpp"
#include "calc/engine/letrec/y_combinator.hpp"
#include "calc/engine/observer.hpp"

namespace calc::detail {

struct recursive_closure;

namespace {

// Stands between the evaluator and the observer, and adds a remark where Z is at work.
class z_remarks final : public observer {
public:
    z_remarks() : watcher_(now.watcher) {
        if (watcher_ != nullptr) now.watcher = this;
    }
    ~z_remarks() override { now.watcher = watcher_; }

    void step(term_ref t, object g, bool is_tail) override {
        watcher_->step(t, g, is_tail);
        const auto& term = *static_cast<const full_term*>(t.address);
        if (const auto var = function_given_to_z(term)) {
            detail::remark(
                "the letrec was rewritten: {0} is Z applied to lambda {0} -> its right side", *var);
        } else if (is_unfolding_of_z(term)) {
            watcher_->remark("Z unfolds: the right side is evaluated, with a stand-in for itself",
                             {});
        }
    }
    void value(object result) override { watcher_->value(result); }
    void remark(std::string words, object g) override { watcher_->remark(std::move(words), g); }
    void note(std::string words) override { watcher_->note(std::move(words)); }

private:
    observer* watcher_;
};

class rewriting_engine final : public engine {
public:
    explicit rewriting_engine(assignment_kind kind)
        : plain_(make_engine<recursive_closure>(kind)) {}

    void define(const full_term& definition) override {
        const z_remarks remarks;
        plain_->define(rewritten_.emplace_back(without_letrec(definition)));
    }

    void withdraw() override { plain_->withdraw(); }
    object current_assignment() const override { return plain_->current_assignment(); }

    object evaluate(const full_term& t) override {
        const z_remarks remarks;
        return plain_->evaluate(rewritten_.emplace_back(without_letrec(t)));
    }

private:
    std::deque<full_term> rewritten_;
    std::unique_ptr<engine> plain_;
};

}  // namespace

template <>
std::unique_ptr<engine> make_engine<struct y_combinator>(assignment_kind kind) {
    return std::make_unique<rewriting_engine>(kind);
}

}  // namespace calc::detail
