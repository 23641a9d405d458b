#include "calc/course/grade/command_examinee.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstring>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {
namespace {

using lines = std::span<const std::string>;

std::string excerpt(std::string_view text) { return printable(shorten(text, 120)); }

std::optional<reply> reply_in(std::string_view line) {
    line = trim(line);
    if (line.starts_with("error"))
        return reply{"error", false,
                     excerpt(trim(line.substr(line.starts_with("error:") ? 6 : 5)))};
    if (line.starts_with("Closure") || line.starts_with('<')) return reply{"<closure>"};
    const bool is_bool = line.starts_with("Bool ");
    const bool is_int = line.starts_with("Int ");
    if (is_bool || is_int) line = trim(line.substr(4));
    if (line.starts_with('(') && line.ends_with(')')) line = line.substr(1, line.size() - 2);
    if (!is_int && (line == "true" || line == "false")) return reply{std::string(line)};
    const std::string_view digits = line.substr(line.starts_with('-') ? 1 : 0);
    if (is_bool || digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    return reply{digits.size() < 30 ? number(line).to_string() : excerpt(line)};
}

std::string last_words(const ended_process& run, std::size_t count) {
    const std::vector<std::string_view> all = split(trim(run.err), '\n');
    std::string words;
    for (std::size_t at = all.size() - std::min(count, all.size()); at < all.size(); ++at)
        words += (count > 1 ? "\n  " : "") + excerpt(all[at]);
    return words;
}

// An uncaught exception is how many languages report an error, so it counts as one.
reply reply_from_ending(const ended_process& run) {
    if (run.how == ended_process::out_of_time) return {"hang", true, "no answer within a second"};
    if (run.how == ended_process::killed && run.code != SIGABRT)
        return {"crash", true, strsignal(run.code)};
    const std::string how = run.how == ended_process::killed
                                ? "it aborted"
                                : "it exited with code " + std::to_string(run.code);
    return {"error", true, trim(run.err).empty() ? how : how + ": " + last_words(run, 1)};
}

class command_evaluator {
public:
    command_evaluator(launch command, syntax_kind syntax)
        : command_(std::move(command)), syntax_(syntax) {
        const std::string first = print_term(Constant{1}, syntax_);
        const ended_process run = execute({&first, 1}, seconds(8));
        start_up_ = run.how == ended_process::out_of_time ? seconds(0.2) : run.took;
        if (!replies_in(run, {&first, 1}).empty()) return;
        const reply ending = reply_from_ending({run.how, run.code});
        throw file_error(fmt::format(
            "the evaluator gave no answer to its first program, {}: {}{}", backquoted(first),
            ending.answer == "hang" ? "it was stopped after 8 seconds" : ending.remark,
            last_words(run, 8)));
    }

    std::vector<reply> operator()(std::span<const full_term* const> programs,
                                  seconds /*left*/) const {
        std::vector<std::string> texts;
        for (const full_term* t : programs) texts.push_back(print_term(*t, syntax_));
        return ask(texts);
    }

private:
    // It need not flush, so the term that ended it may be any of those that got no answer. Each is
    // blamed only when it has been given alone, and only then does it get a whole second.
    std::vector<reply> ask(lines texts) const {
        const bool is_alone = texts.size() == 1;
        const double allowance = is_alone ? 1 : 0.15 + 0.0005 * static_cast<double>(texts.size());
        const ended_process run = execute(texts, 2 * start_up_ + seconds(allowance));
        std::vector<reply> replies = replies_in(run, texts);
        if (is_alone && replies.empty()) return {reply_from_ending(run)};

        const std::size_t piece = (texts.size() - replies.size() + 7) / 8;
        for (std::size_t size = 1; replies.size() < texts.size(); size = piece) {
            const lines rest = texts.subspan(replies.size());
            for (reply& each : ask(rest.first(std::min(size, rest.size()))))
                replies.push_back(std::move(each));
            if (replies.back().ended_the_process) break;
        }
        return replies;
    }

    ended_process execute(lines texts, seconds patience) const {
        launch wanted = command_;
        for (const std::string& each : texts) wanted.input += each + "\n";
        wanted.patience = patience;
        wanted.most_lines = texts.size() + 1'000;
        return run_process(wanted, "check the command after --");
    }

    static std::vector<reply> replies_in(const ended_process& run, lines texts) {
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
        if (given.size() > texts.size() || (run.succeeded() && given.size() < texts.size())) {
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

    launch command_;
    syntax_kind syntax_;
    seconds start_up_{};
};

}  // namespace

examinee command_examinee(launch command, syntax_kind syntax) {
    return command_evaluator(std::move(command), syntax);
}

}  // namespace calc::detail
