#include "calc/course/grade/examination.hpp"

#include <unordered_set>

#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {
namespace {

// Each of these costs a new process, so there is a limit to how many are put up with.
constexpr int most_fatal_errors = 40;
constexpr int most_leftovers = 150;

std::string text_of(const full_term& t) { return show_term(t, syntax_kind::ocaml); }

}  // namespace

std::optional<std::size_t> examination::first_wrong(std::span<const full_term> programs,
                                                    const answer_key& key) {
    for (std::size_t place = 0, batch = 600; place < programs.size(); batch *= 8) {
        std::vector<question> questions;
        for (; place < programs.size() && questions.size() < batch; ++place) {
            const full_term& t = programs[place];
            if (auto expected = key(t)) questions.push_back({place, &t, text_of(t), *expected});
        }
        for (std::span<const question> rest = questions; !rest.empty(); rest = rest.subspan(1)) {
            if (is_skipped(rest[0])) continue;
            if (!replies_.contains(rest[0].text) && time_left() > seconds(0)) ask(rest);
            if (!replies_.contains(rest[0].text)) {
                ran_out_of_time_ = true;
            } else if (is_wrong(rest[0])) {
                return rest[0].place;
            }
        }
    }
    return std::nullopt;
}

const reply& examination::reply_to(const full_term& t) {
    const question q{0, &t, text_of(t), ""};
    if (!replies_.contains(q.text)) ask({&q, 1});
    return replies_.at(q.text);
}

bool examination::confirms(const full_term& t, const std::string& expected) {
    is_careful_ = true;
    const bool holds = is_wrong({0, &t, text_of(t), expected});
    is_careful_ = leftover_.has_value();
    return holds;
}

// An evaluator that ends at each error has shown enough of that.
bool examination::is_skipped(const question& q) const {
    return fatal_errors_ >= most_fatal_errors && q.expected == "error" &&
           !replies_.contains(q.text);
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
    for (const reply& each : ask_(programs, time_left())) {
        if (each.answer == "hang") ++hangs_;
        if (each.answer == "error" && each.ended_the_process) ++fatal_errors_;
        replies_[(*next++)->text] = {each, sent.size() == 1 || each.ended_the_process};
    }
}

bool examination::is_wrong(const question& q) {
    const kept_reply first = replies_.at(q.text);
    if (first.answer == q.expected || first.was_alone || !is_careful_)
        return first.answer != q.expected;
    if (leftovers_ >= most_leftovers) return false;
    const std::vector<reply> alone = ask_({&q.program, 1}, time_left());
    if (alone.empty()) return true;
    replies_[q.text] = {alone.front(), true};
    if (alone.front().answer != q.expected) return true;
    if (leftovers_++ == 0) leftover_ = {*q.program, q.expected, first, nullptr, true};
    return false;
}

}  // namespace calc::detail
