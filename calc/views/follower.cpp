#include "calc/views/follower.hpp"

namespace calc::detail {

void follower::step(term_ref t, object g, bool is_tail) {
    pending_step next{++steps_, t, g, has_form<Apply, Applyalias>(t.copy(1)), is_tail};
    if (is_tail) {
        next.is_call = pending_.back().is_apply;
        next.in_call = next.is_call || pending_.back().in_call;
        pending_.pop_back();
    }
    if (!pending_.empty())
        next.calls_around = pending_.back().calls_around + (pending_.back().in_call ? 1 : 0);
    began(pending_.emplace_back(next));
}

void follower::value(object result) {
    const pending_step finished = pending_.back();
    pending_.pop_back();
    ended(finished, result);
}

}  // namespace calc::detail
