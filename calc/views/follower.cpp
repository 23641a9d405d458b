#include "calc/views/follower.hpp"

namespace calc::detail {

void follower::step(term_ref t, object g, bool is_tail) {
    // Under substitution, a value inside a term takes a constructor of its own.
    const full_term top = t.copy(2);
    const bool is_apply =
        top.as<Apply<full_term>>() != nullptr || top.as<Applyalias<full_term>>() != nullptr;
    pending_step next{++steps_, t, g, {}, is_apply, is_tail};
    if (const auto* variable = top.as<Variable>(); variable != nullptr && !is_tail)
        next.var = variable->var;
    if (is_tail) {
        next.is_body = pending_.back().is_apply;
        next.in_body = next.is_body || pending_.back().in_body;
        next.call = std::move(pending_.back().call);
        pending_.pop_back();
    }
    if (named_call made = names_.began(t, top, is_tail); !made.text.empty()) {
        next.begins_call = true;
        next.call = std::move(made);
    }

    std::size_t first = pending_.size();
    if (!pending_.empty()) {
        const pending_step& outer = pending_.back();
        next.bodies_around = outer.bodies_around + (outer.in_body ? 1 : 0);
        next.calls_around = outer.calls_around + (outer.in_call() ? 1 : 0);
        // A step inside a variable is a right side, which has an assignment of its own.
        if (!next.in_body && outer.var == name()) first = firsts_[first - 1];
    }
    firsts_.resize(pending_.size());
    firsts_.push_back(first);
    began(pending_.emplace_back(std::move(next)));
}

void follower::value(object result) {
    const pending_step finished = std::move(pending_.back());
    pending_.pop_back();
    names_.ended(result, finished.var);
    ended(finished, result);
}

std::vector<activation> follower::activations(std::size_t most) const {
    std::vector<activation> found;
    for (std::size_t end = pending_.size(); end > 0 && found.size() < most;) {
        const std::size_t first = firsts_[end - 1];
        const object g = pending_[end - 1].g;
        if (g.describer == nullptr) break;
        found.push_back({pending_[first].call.text, first, g});
        end = first;
    }
    return found;
}

}  // namespace calc::detail
