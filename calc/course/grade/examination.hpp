// Puts programs to an evaluator, and remembers its replies so that none is asked for twice.
#pragma once

#include <unordered_map>

#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// What should be answered to a program, or nothing if the program is not to be asked.
using answer_key = std::function<std::optional<std::string>(const full_term&)>;

// A hang is a wrong answer only on a program of this many nodes or fewer.
inline constexpr std::size_t largest_that_must_end = 20;

class examination {
public:
    // Once the time is up, only the replies that it already has are judged.
    examination(examinee ask, seconds timeout)
        : ask_(std::move(ask)), timeout_(timeout), deadline_(timeout) {}

    seconds time_left() const { return timeout_ - spent(); }
    // Begins a part of the examination, whose time is up after this long.
    void allow(seconds share);
    // From now on, a wrong answer does not count if `is_excused` says so. Null ends that.
    void excuse(std::function<bool(const full_term&)> is_excused);

    // The place of the first program that gets a wrong answer, or that is shown to hang.
    std::optional<std::size_t> first_wrong(std::span<const full_term> programs,
                                           const answer_key& key);
    // The same, but it passes over hangs. Each costs time, so after a few it asks fewer programs.
    std::optional<std::size_t> first_wrong_answer(std::span<const full_term> programs,
                                                  const answer_key& key);
    // Whether all are asked, and promptly answered as the key says.
    bool follows(std::span<const full_term> programs, const answer_key& key);
    // Programs with errors are asked again, though errors have ended the evaluator many times.
    void forgive_fatal_errors() { fatal_errors_ = 0; }
    const reply& reply_to(const full_term& t);
    bool has_reply_to(const full_term& t) const;
    // Whether a wrong answer is also wrong when it is asked for alone. Once one has not been,
    // `first_wrong` makes sure of each.
    bool confirms(const full_term& t, const std::string& expected);

    std::size_t asked() const { return judged_; }
    // Whether a program has gone unasked for lack of time.
    bool ran_out_of_time() const { return ran_out_of_time_; }
    // Whether it seemed to hang on a large program, and so is no longer asked any as large.
    bool is_slow() const { return too_large_ != SIZE_MAX; }
    int hangs() const { return hangs_; }  // Those that were shown, and not just suspected.
    // A wrong answer that was right when it was asked for alone, if there has been one.
    const std::optional<counterexample>& leftover() const { return leftover_; }

private:
    struct question {
        std::size_t place;
        const full_term* program;
        std::string text, expected;
    };
    struct kept_reply : reply {
        bool was_alone;
        bool was_judged = false;
        bool is_suspicion = false;  // A hang that has not had a second, longer try.
    };

    std::optional<std::size_t> first_unlike(std::span<const full_term> programs,
                                            const answer_key& key, bool tries_hangs_again);
    bool does_not_count(const question& q);
    void try_again(const question& q);
    void ask(std::span<const question> questions);
    bool is_skipped(const question& q) const;
    bool is_wrong(const question& q);

    seconds spent() const { return std::chrono::steady_clock::now() - start_; }
    seconds share_left() const { return deadline_ - spent(); }

    examinee ask_;
    seconds timeout_, deadline_;
    std::function<bool(const full_term&)> is_excused_;
    std::size_t too_large_ = SIZE_MAX;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::unordered_map<std::string, kept_reply> replies_;
    std::optional<counterexample> leftover_;
    std::size_t judged_ = 0;  // Unlike the number of replies, this does not depend on its speed.
    int hangs_ = 0, fatal_errors_ = 0, leftovers_ = 0, excused_hangs_ = 0;
    bool is_careful_ = false, ran_out_of_time_ = false;
};

}  // namespace calc::detail
