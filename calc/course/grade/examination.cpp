#include "calc/course/grade/examination.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <unordered_set>

#include "calc/course/programs/nodes.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {
namespace {

// Each of these costs a new process, so there is a limit to how many are put up with.
constexpr int most_fatal_errors = 40;
constexpr int most_leftovers = 150;
constexpr int most_excused_hangs = 8;

std::string text_of(const full_term& t) { return show_term(t, syntax_kind::ocaml); }

// A bit for each constructor that the program has.
std::uint64_t constructors_in(const full_term& t) {
    std::uint64_t bits = 0;
    for (const full_term* node : nodes_of(t)) bits |= std::uint64_t{1} << node->form.index();
    return bits;
}

// As hangs mount up, we give up on programs like those that hung, and then on all. The smallest
// programs are given up last.
bool is_worth_asking(const full_term& t, const std::vector<std::uint64_t>& hung) {
    if (hung.size() < 4) return true;
    const bool is_small = size_of(t) <= 3;
    if (hung.size() >= (is_small ? 40 : 12)) return false;
    const auto is_in_t = [its = constructors_in(t)](std::uint64_t bits) {
        return (its & bits) == bits;
    };
    return (is_small && hung.size() < 24) || !ranges::any_of(hung, is_in_t);
}

}  // namespace

void examination::allow(seconds share) {
    deadline_ = std::min(timeout_, spent() + share);
    ran_out_of_time_ = false;
}

void examination::excuse(std::function<bool(const full_term&)> is_excused) {
    is_excused_ = std::move(is_excused);
    excused_hangs_ = 0;
}

std::optional<std::size_t> examination::first_wrong(std::span<const full_term> programs,
                                                    const answer_key& key) {
    return first_unlike(programs, key, true);
}

std::optional<std::size_t> examination::first_wrong_answer(std::span<const full_term> programs,
                                                           const answer_key& key) {
    // A hang where an error is right says nothing of the programs that have a value.
    std::vector<std::uint64_t> hung_on_errors;
    std::vector<std::uint64_t> hung_on_values;
    const auto hung_like = [&](const std::optional<std::string>& expected) -> auto& {
        return expected == "error" ? hung_on_errors : hung_on_values;
    };
    const answer_key wary = [&](const full_term& t) {
        const auto expected = key(t);
        return is_worth_asking(t, hung_like(expected)) ? expected : std::nullopt;
    };
    for (std::size_t from = 0; const auto place = first_unlike(programs.subspan(from), wary, false);
         ++from) {
        from += *place;
        if (!reply_to(programs[from]).is<hung>()) return from;
        hung_like(key(programs[from])).push_back(constructors_in(programs[from]));
    }
    return std::nullopt;
}

bool examination::follows(std::span<const full_term> programs, const answer_key& key) {
    return !first_unlike(programs, key, false) && !ran_out_of_time_;
}

std::optional<std::size_t> examination::first_unlike(std::span<const full_term> programs,
                                                     const answer_key& key,
                                                     bool tries_hangs_again) {
    for (std::size_t place = 0, batch = 600; place < programs.size(); batch *= 8) {
        std::vector<question> questions;
        for (; place < programs.size() && questions.size() < batch; ++place) {
            const full_term& t = programs[place];
            if (auto expected = key(t)) questions.push_back({place, &t, text_of(t), *expected});
        }
        for (std::span<const question> rest = questions; !rest.empty(); rest = rest.subspan(1)) {
            const question& q = rest[0];
            if (is_skipped(q)) continue;
            if (!replies_.contains(q.text) && share_left() > seconds(0)) ask(rest);
            if (does_not_count(q)) continue;
            if (tries_hangs_again) try_again(q);
            const auto known = replies_.find(q.text);
            if (known == replies_.end()) {
                ran_out_of_time_ = true;
                continue;
            }
            if (!std::exchange(known->second.was_judged, true)) ++judged_;
            if (is_wrong(q)) return q.place;
        }
    }
    return std::nullopt;
}

bool examination::does_not_count(const question& q) {
    const auto known = replies_.find(q.text);
    if (known == replies_.end() || known->second.agrees_with(q.expected)) return false;
    const bool is_hang = known->second.is<hung>();
    if (const std::size_t size = size_of(*q.program); is_hang && size > largest_that_must_end) {
        too_large_ = std::min(too_large_, size);
        return true;
    }
    if (!is_excused_ || !is_excused_(*q.program)) return false;
    excused_hangs_ += is_hang ? 1 : 0;
    return true;
}

bool examination::has_reply_to(const full_term& t) const { return replies_.contains(text_of(t)); }

const reply& examination::reply_to(const full_term& t) {
    const question q{0, &t, text_of(t), ""};
    if (!replies_.contains(q.text) && !is_skipped(q) && share_left() > seconds(0)) ask({&q, 1});
    if (replies_.contains(q.text)) return replies_.at(q.text);
    static const reply none = hung{};
    ran_out_of_time_ = ran_out_of_time_ || !is_skipped(q);
    return none;
}

// If there is no time for the longer try, nothing is known of the program.
void examination::try_again(const question& q) {
    const auto known = replies_.find(q.text);
    if (known == replies_.end() || !known->second.is_suspicion) return;
    const std::vector<reply> second = ask_({&q.program, 1}, share_left());
    if (second.empty()) return void(replies_.erase(known));
    if (second[0].is<hung>()) ++hangs_;
    known->second = {second[0], true, known->second.was_judged};
}

bool examination::confirms(const full_term& t, const std::string& expected) {
    is_careful_ = true;
    const bool holds = is_wrong({0, &t, text_of(t), expected});
    is_careful_ = leftover_.has_value();
    return holds;
}

// An evaluator that ends at each error has shown enough of that.
bool examination::is_skipped(const question& q) const {
    const bool is_costly = (fatal_errors_ >= most_fatal_errors && q.expected == "error") ||
                           excused_hangs_ >= most_excused_hangs ||
                           (is_slow() && size_of(*q.program) >= too_large_);
    return is_costly && !replies_.contains(q.text);
}

void examination::ask(std::span<const question> questions) {
    std::vector<const question*> sent;
    std::vector<const full_term*> programs;
    std::unordered_set<std::string_view> seen;
    for (const question& q : questions) {
        if (is_skipped(q) || replies_.contains(q.text) || !seen.insert(q.text).second) continue;
        sent.push_back(&q);
        programs.push_back(q.program);
    }
    auto next = sent.begin();
    for (const reply& each : ask_(programs, share_left())) {
        const bool is_hang = each.is<hung>();
        if (each.is<exited, aborted>()) ++fatal_errors_;
        replies_[(*next++)->text] = {each, sent.size() == 1 || each.ended_the_process(), false,
                                     is_hang};
    }
}

bool examination::is_wrong(const question& q) {
    const kept_reply first = replies_.at(q.text);
    if (first.agrees_with(q.expected) || first.was_alone || !is_careful_)
        return !first.agrees_with(q.expected);
    if (leftovers_ >= most_leftovers) return false;
    const std::vector<reply> alone = ask_({&q.program, 1}, share_left());
    if (alone.empty() || alone.front().is<hung>()) return true;
    replies_[q.text] = {alone.front(), true, first.was_judged};
    if (!alone.front().agrees_with(q.expected)) return true;
    if (leftovers_++ == 0) leftover_ = {*q.program, q.expected, first, nullptr, true};
    return false;
}

}  // namespace calc::detail
