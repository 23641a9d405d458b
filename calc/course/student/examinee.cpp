#include "calc/course/student/examinee.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstring>
#include <memory>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/student/protocol.hpp"

namespace calc::detail {
namespace {

using clock = std::chrono::steady_clock;
using lines = std::span<const std::string>;

std::string last_words(const ended_process& run, std::size_t count) {
    const std::vector<std::string_view> all = split(trim(run.err), '\n');
    std::string words;
    for (std::size_t at = all.size() - std::min(count, all.size()); at < all.size(); ++at)
        words += (count > 1 ? "\n  " : "") + excerpt(all[at]);
    return words;
}

// An uncaught exception is how many languages report an error, so it counts as one.
reply reply_from_ending(const ended_process& run, const evaluator& given) {
    if (run.how == ended_process::out_of_time) return hung{};
    if (run.how == ended_process::out_of_memory)
        return crashed{"it used more than " + in_bytes(given.program.most_memory) + " of memory"};
    if (run.how == ended_process::killed && run.code != SIGABRT)
        return crashed{strsignal(run.code)};
    const bool has_exited = run.how == ended_process::exited;
    std::string words =
        has_exited ? "it exited with code " + std::to_string(run.code) : "it aborted";
    if (!trim(run.err).empty()) words += ": " + last_words(run, 1);
    return has_exited && given.is_file() ? reply(exited{words}) : aborted{words};
}

// What a run may spend on one line, besides twice the time of the slowest program so far.
struct allowance {
    seconds work, sleep;
};
constexpr allowance to_start{seconds(15), seconds(15)};
constexpr allowance to_suspect_a_hang{seconds(0.1), seconds(0.1)};
constexpr allowance for_first_hang{seconds(3), seconds(10)};
constexpr allowance for_later_hangs{seconds(1), seconds(2)};

class examiner {
public:
    explicit examiner(evaluator given) : given_(std::move(given)) {}

    std::vector<reply> replies_to(std::span<const full_term* const> programs, seconds left) {
        called_ = clock::now();
        left_ = left;
        if (!start_up_ && !starts()) return {};
        std::vector<std::string> texts;
        for (const full_term* t : programs.first(std::min(programs.size(), most_at_once_)))
            texts.push_back(line_for(*t, given_));
        if (programs.size() != 1 || !suspects_.contains(texts[0])) return ask(texts);
        std::vector<reply> verdict = ask_alone(texts, has_hung_ ? for_later_hangs : for_first_hang);
        if (!verdict.empty() && verdict[0].is<hung>()) has_hung_ = true;
        return verdict;
    }

private:
    seconds spent() const { return clock::now() - called_; }
    // A slow evaluator gets a few programs at a time, so that its first answers are judged early.
    seconds turn() const { return std::min(std::max(seconds(2), 8 * *start_up_), left_ / 2); }

    // False if time ran out before that was known.
    bool starts() {
        const std::string first = line_for(Constant{1}, given_);
        const ended_process run = execute({&first, 1}, to_start, left_);
        const bool was_stopped = run.how == ended_process::out_of_time;
        if (!replies_in(run, {&first, 1}).empty() || reply_from_ending(run, given_).is<exited>()) {
            start_up_ = was_stopped ? seconds(0.2) : run.took;
            first_ = run.worked + run.slept;
            slowest_ =
                was_stopped ? allowance{*start_up_, *start_up_} : allowance{run.worked, run.slept};
            return true;
        }
        if (was_stopped && !run.was_stuck) return false;
        throw file_error(fmt::format(
            "the evaluator gave no answer to its first program, {}: {}{}",
            backquoted(line_for(Constant{1}, given_.syntax)),
            was_stopped ? fmt::format("it was stopped after {} seconds", to_start.work.count())
                        : reply_from_ending({run.how, run.code}, given_).remark(),
            last_words(run, 8)));
    }

    std::vector<reply> ask_alone(lines text, allowance allowed) {
        const ended_process run = execute(text, allowed, left_ - spent());
        const bool was_stopped = run.how == ended_process::out_of_time;
        if (!was_stopped)
            slowest_ = {std::max(slowest_.work, run.worked), std::max(slowest_.sleep, run.slept)};
        std::vector<reply> replies = replies_in(run, text);
        if (!replies.empty() || (was_stopped && !run.was_stuck)) return replies;
        if (was_stopped) suspects_.insert(text[0]);
        return {reply_from_ending(run, given_)};
    }

    // It need not flush, so the term that ended it may be any of those that got no answer. Each is
    // blamed only when it has been given alone.
    std::vector<reply> ask(lines texts) {
        if (spent() >= left_) return {};
        if (texts.size() == 1) return ask_alone(texts, to_suspect_a_hang);
        const seconds most = to_suspect_a_hang.work + (seconds(0.0005) + 2 * pace_) * texts.size();
        const ended_process run = execute(texts, {most, most}, std::min(turn(), left_ - spent()));
        std::vector<reply> replies = replies_in(run, texts);
        const std::size_t piece = (texts.size() - replies.size() + 7) / 8;
        if (run.succeeded() && replies.size() == texts.size()) {
            pace_ = std::max(seconds(0), run.worked + run.slept - first_) / texts.size();
            const double room = std::min(8.0, turn() / 2 / run.took);
            most_at_once_ = std::max(
                most_at_once_, static_cast<std::size_t>(room * static_cast<double>(texts.size())));
        } else if (run.how == ended_process::out_of_time && replies.size() < texts.size()) {
            most_at_once_ = std::max({std::size_t{2}, replies.size(), piece});
        }
        for (std::size_t size = 1; replies.size() < texts.size(); size = piece) {
            if (!replies.empty() && spent() > turn()) break;
            const lines rest = texts.subspan(replies.size());
            const std::vector<reply> more = ask(rest.first(std::min(size, rest.size())));
            replies.insert(replies.end(), more.begin(), more.end());
            if (more.empty() || more.back().ended_the_process()) break;
        }
        return replies;
    }

    ended_process execute(lines texts, allowance allowed, seconds by_the_clock) const {
        launch wanted = given_.program;
        for (const std::string& each : texts) wanted.input += each + "\n";
        wanted.most_work = allowed.work + 2 * slowest_.work;
        wanted.most_sleep = allowed.sleep + 2 * slowest_.sleep;
        wanted.patience = wanted.most_time = by_the_clock;
        wanted.most_lines = texts.size() + 1'000;
        return run_process(wanted, "check the command after --");
    }

    std::vector<reply> replies_in(const ended_process& run, lines texts) const {
        std::string_view whole = run.out;
        if (!run.succeeded()) whole = whole.substr(0, whole.rfind('\n') + 1);
        const std::vector<std::string_view> given =
            split(whole.substr(0, whole.find_last_not_of(" \r\n") + 1), '\n');
        if (run.how == ended_process::flooded)
            refuse("its output has no end, and starts " + backquoted(excerpt(run.out)));

        std::vector<reply> replies;
        for (std::size_t at = 0; at < given.size() && at < texts.size(); ++at) {
            const auto understood = reply_in(given[at]);
            if (!understood) {
                refuse(fmt::format("it wrote `{}`, which is no answer, for {}", excerpt(given[at]),
                                   excerpt(texts[at])));
            }
            replies.push_back(*understood);
        }
        const bool has_left_some_out = run.succeeded() && given.size() < texts.size();
        if (given.size() > texts.size() || (has_left_some_out && !given_.is_file())) {
            refuse(fmt::format("it wrote too {} lines: {} for {}{}",
                               given.size() < texts.size() ? "few" : "many", given.size(),
                               counted_as(texts.size(), "term"), last_words(run, 4)));
        }
        return replies;
    }

    [[noreturn]] static void refuse(const std::string& reason) {
        throw file_error("the evaluator does not keep to the protocol: " + reason +
                         "\n  hint: for each line read, write one line: a number, true, false, "
                         "<closure> or error");
    }

    evaluator given_;
    clock::time_point called_;
    seconds left_{};                   // When it was called.
    std::optional<seconds> start_up_;  // What its first program took by the clock,
    seconds first_{};                  // and in work and sleep.
    std::size_t most_at_once_ = SIZE_MAX;
    allowance slowest_{};  // Of the programs that it answered alone, with its start.
    seconds pace_{};       // For each program of the last batch.
    std::set<std::string> suspects_;
    bool has_hung_ = false;
};

}  // namespace

examinee examinee_for(evaluator given) {
    return [asker = std::make_shared<examiner>(std::move(given))](
               std::span<const full_term* const> programs, seconds left) {
        return asker->replies_to(programs, left);
    };
}

}  // namespace calc::detail
