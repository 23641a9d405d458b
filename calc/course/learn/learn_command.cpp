#include "calc/course/learn/learn_command.hpp"

#include <fmt/format.h>

#include <range/v3/algorithm/find_if_not.hpp>
#include <thread>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/command/shell_quoted.hpp"
#include "calc/course/learn/verdict.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

// By 4, recursion, 4-recursion or 4-recursion.hpp. Null if there is none.
const exercise* exercise_called(std::string_view word) {
    for (const exercise& each : exercises()) {
        const std::string whole = numbered_name(each);
        if (word == whole.substr(0, whole.find('-')) || word == each.name || word == whole ||
            word == whole + ".hpp")
            return &each;
    }
    return nullptr;
}

const exercise* exercise_asked_for(const request& asked) {
    if (!asked.exercise) return nullptr;
    if (const exercise* const found = exercise_called(*asked.exercise)) return found;
    std::vector<std::string_view> names;
    for (const exercise& each : exercises()) names.push_back(each.name);
    const std::string guess = suggestion(*asked.exercise, names);
    throw std::invalid_argument(fmt::format(
        "there is no exercise {}; {}", backquoted(*asked.exercise),
        guess.empty() ? fmt::format("give a number from 1 to {}, or a name", names.size())
                      : guess));
}

std::string folder_asked_for(const request& asked) {
    if (asked.paths.empty()) return workbook::around(".").value_or("calc-workbook");
    const std::string& word = asked.paths[0];
    if (asked.paths.size() > 1 || word.empty())
        throw std::invalid_argument(
            "give one folder for the workbook, or none; to choose an exercise, use --exercise");
    const bool is_number = word.find_first_not_of("0123456789") == std::string::npos;
    std::error_code ignored;
    const bool is_numbered_name =
        std::isdigit(static_cast<unsigned char>(word[0])) != 0 && exercise_called(word) != nullptr;
    if ((is_number || is_numbered_name) && !std::filesystem::exists(word, ignored)) {
        throw std::invalid_argument(
            fmt::format("to go to an exercise, run `calc learn --exercise {0}`; to make a workbook "
                        "in a folder of that name, run `calc learn ./{0}`",
                        word));
    }
    return workbook::around(word).value_or(word);
}

class tutor {
public:
    tutor(const std::string& folder, const request& asked)
        : chosen_(exercise_asked_for(asked)), book_(folder), asked_(asked) {
        if (book_.is_new()) say(fmt::format("Your workbook is in {}.\n\n", printable(folder)));
    }

    exit_code help() const {
        const exercise* const which = in_hand();
        if (which == nullptr) return finish();
        std::string text;
        if (asked_.wants_solution) {
            text = read_file(book_.solution(*which));
        } else {
            const std::size_t count = book_.next_hints(*which);
            for (std::size_t index = 0; index < count; ++index) {
                text += fmt::format("Hint {} of {} for {}:\n{}", index + 1, which->hints.size(),
                                    numbered_name(*which), wrapped(which->hints[index], 2, 98));
            }
        }
        print(asked_.json ? json_line().success(text).str() : text);
        return success;
    }

    // One that has not been touched is not built just after a pass, so that the news comes quickly.
    exit_code check() {
        if (in_hand() != nullptr) book_.check_writable();
        std::vector<std::pair<const exercise*, verdict>> verdicts;
        for (const exercise* which = in_hand(); which != nullptr; which = in_hand()) {
            if (!verdicts.empty() && (chosen_ != nullptr || book_.is_untouched(*which))) break;
            say(fmt::format("Testing {} ...\n", printable(book_.shown(book_.file(*which)))));
            const std::string state = book_.state(*which);
            const verdict& result = verdicts.emplace_back(which, judge(book_, *which)).second;
            say("\n" + result.text + "\n");
            if (!result.passed) break;
            // After a save meanwhile, there is no telling which text has passed.
            if (book_.state(*which) == state) book_.mark_done(*which, state);
        }
        if (asked_.json) print_json(verdicts);
        const bool failed = !verdicts.empty() && !verdicts.back().second.passed;
        const exercise* const next = failed ? verdicts.back().first : first_unfinished();
        return next == nullptr ? finish() : show_next(*next, failed);
    }

    exit_code watch() {
        for (;;) {
            const std::string before = states();
            if (is_terminal(stdout) && !asked_.json) print("\033[H\033[2J");
            check();
            if (in_hand() == nullptr) return success;
            say(fmt::format("Waiting for you to save{}. Ctrl-C stops.\n",
                            chosen_ != nullptr ? " " + numbered_name(*chosen_) + ".hpp" : ""));
            flush_output();
            const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(100)); };
            while (states() == before) pause();
            pause();  // An editor may save in several steps.
        }
    }

private:
    const exercise* in_hand() const { return chosen_ != nullptr ? chosen_ : first_unfinished(); }

    const exercise* first_unfinished() const {
        const auto found =
            ranges::find_if_not(exercises(), [&](auto& each) { return book_.is_done(each); });
        return found != exercises().end() ? &*found : nullptr;
    }

    std::string states() const {
        std::string all;
        for (const exercise& each : exercises()) all += book_.state(each);
        return all;
    }

    void say(const std::string& text) const {
        if (!asked_.json) print(text);
        flush_output();
    }

    void print_json(const std::vector<std::pair<const exercise*, verdict>>& verdicts) const {
        for (const exercise& each : exercises()) {
            json_line line;
            line.text("name", each.name)
                .text("file", book_.file(each).string())
                .text("solution", book_.solution(each).string())
                .flag("done", book_.is_done(each));
            for (const auto& [which, result] : verdicts) {
                if (which == &each) line.text("verdict", result.text);
            }
            print(line.str());
        }
    }

    exit_code show_next(const exercise& which, bool failed) const {
        std::string marks;
        std::size_t done = 0;
        for (const exercise& each : exercises()) {
            done += book_.is_done(each) ? 1 : 0;
            marks += book_.is_done(each) ? '#' : &each == &which ? '>' : '.';
        }
        say(fmt::format("[{}] {} of {} done. {}: {}\n", marks, done, exercises().size(),
                        failed ? "Go on with" : "Next", printable(book_.shown(book_.file(which)))));
        if (book_.is_untouched(which)) say(wrapped(which.task, 2, 98));
        std::string words = asked_.paths.empty() ? "" : " " + shell_quoted(asked_.paths[0]);
        if (&which == chosen_) words += " --exercise " + *asked_.exercise;
        if (!asked_.watches) {
            say(fmt::format(
                "Edit that file, and run `calc learn{}` again. Add --watch to test at each "
                "save, or --hint if you are stuck.\n",
                printable(words)));
        }
        return failed ? program_error : success;
    }

    exit_code finish() const {
        say(
            fmt::format("All {} exercises are done. For one more, write Letrec with the Y "
                        "combinator of chapter 8.\n"
                        "`calc grade --letrec y-combinator FILE` grades your file.\n",
                        exercises().size()));
        return success;
    }

    const exercise* chosen_;  // By --exercise, or null.
    workbook book_;
    const request& asked_;
};

}  // namespace

exit_code learn_command(const request& asked, source_map& /*sources*/) {
    tutor guide(folder_asked_for(asked), asked);
    if (asked.wants_hint || asked.wants_solution) return guide.help();
    return asked.watches ? guide.watch() : guide.check();
}

}  // namespace calc::detail
