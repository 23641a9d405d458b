#include "calc/course/grade/search.hpp"

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/shrink.hpp"

namespace calc::detail {
namespace {

// A hang costs a second or two, so shrinking stops after this many.
constexpr int most_hangs = 7;
// No program is more than three nodes smaller than this, bar those that have all been tried.
constexpr std::size_t small_enough = 7;

// Shrinking can get stuck, so while the result is large it starts again from other programs.
std::optional<full_term> smallest_wrong(examination& exam, std::span<const full_term> rest,
                                        const answer_key& key, variations& vary,
                                        bool counts_hangs) {
    const int earlier_hangs = exam.hangs();
    const auto first_wrong = [&](std::span<const full_term> programs) {
        if (!counts_hangs) return exam.first_wrong_answer(programs, key);
        return exam.hangs() < earlier_hangs + most_hangs ? exam.first_wrong(programs, key)
                                                         : std::nullopt;
    };
    const first_showing first = [&](std::span<const full_term> programs) {
        const auto place = first_wrong(programs);
        return place ? std::optional(programs[*place]) : std::nullopt;
    };
    const auto is_done = [&](const full_term& t) { return size_of(t) <= small_enough; };
    std::optional<full_term> best;
    for (int starts = 0; starts < 3 && !(best && is_done(*best)); ++starts) {
        const auto place = first_wrong(rest);
        if (!place) break;
        const full_term t = shrink(rest[*place], first, vary, 0);
        if (!best || size_of(t) < size_of(*best)) best = t;
        rest = rest.subspan(*place + 1);
    }
    if (!best || is_done(*best) || exam.hangs() > earlier_hangs) return best;
    return shrink(*best, first, vary, 2);
}

}  // namespace

std::optional<counterexample> smallest_counterexample(examination& exam,
                                                      std::span<const full_term> programs,
                                                      const answer_key& key, variations& vary) {
    auto smallest = smallest_wrong(exam, programs, key, vary, true);
    // A wrong answer says more than a hang does.
    if (smallest && exam.reply_to(*smallest).is<hung>()) {
        if (auto answered = smallest_wrong(exam, programs, key, vary, false))
            smallest = std::move(answered);
    }
    if (smallest && !exam.confirms(*smallest, key(*smallest).value()))
        smallest = smallest_wrong(exam, programs, key, vary, true);
    if (!smallest) return std::nullopt;
    return counterexample{*smallest, key(*smallest).value(), exam.reply_to(*smallest)};
}

}  // namespace calc::detail
