#include "calc/session/fractions.hpp"

#include <unordered_set>

namespace calc::detail {

void fraction_watch::find_divisions(const full_term& t) {
    const auto* division = t.as<Division<full_term>>();
    if (division != nullptr &&
        (division->t1->as<Constant>() == nullptr || division->t2->as<Constant>() == nullptr))
        by_divisor_[{division->t2->where.begin, division->t2->where.end}] = t.where;
    for_each_subterm(t, [&](const full_term& part) { find_divisions(part); });
}

void fraction_watch::made_at(span divisor) {
    if (first_) return;
    for (; !unsearched_.empty(); unsearched_.pop_back()) find_divisions(*unsearched_.back());
    const auto found = by_divisor_.find({divisor.begin, divisor.end});
    if (found != by_divisor_.end()) first_ = found->second;
}

std::optional<fault> fraction_watch::take_warning() {
    const std::optional<span> where = std::exchange(first_, std::nullopt);
    if (!where) return std::nullopt;
    return fault(error_kind::type, "this `/` made a fraction, where OCaml's drops the remainder",
                 *where, "`div` is OCaml's `/`: `7 div 2` is 3, and `7 / 2` is 7/2");
}

bool shows_fraction(object value) {
    std::unordered_set<const void*> seen;
    for (std::vector<object> waiting{value}; !waiting.empty();) {
        const description it = waiting.back().describe();
        waiting.pop_back();
        if (!it.amount.is_integer()) return true;
        if (!it.is_pair_or_box() || !seen.insert(it.id.first).second) continue;
        for (auto each = it.parts.rbegin(); each != it.parts.rend(); ++each)
            waiting.push_back(each->target);
    }
    return false;
}

}  // namespace calc::detail
