#include <algorithm>
#include <cctype>
#include <deque>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/partition_point.hpp>

#include "calc/base/core/text.hpp"
#include "calc/course/test/test_files.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {
namespace {

struct expectation {
    bool is_error;
    std::string text;  // The value, or the kind of error.
    span where;

    std::string shown() const { return is_error ? "error: " + text : text; }
};

std::string_view words_in(const source& file, span comment) {
    const std::string_view text = file.text_of(comment);
    return trim(text.substr(std::min(text.find_first_not_of(";*"), text.size())));
}

// Such as `Expected: 3`, or `expect 3`.
bool is_near_expectation(std::string_view text) {
    if (!text.starts_with("expect") && !text.starts_with("Expect")) return false;
    return text.substr(0, 20).find(':') != std::string_view::npos || ranges::count(text, ' ') == 1;
}

std::optional<expectation> expectation_in(const source& file, span comment) {
    const std::string_view text = words_in(file, comment);
    const std::size_t colon = text.find(':');
    const std::string_view key = trim(text.substr(0, colon));
    if (colon == std::string_view::npos || (key != "expect" && key != "expect error"))
        return std::nullopt;
    return expectation{key != "expect", std::string(trim(text.substr(colon + 1))), comment};
}

// Without the spaces that make no difference.
std::string squeezed(std::string_view text) {
    if (text == "True" || text == "False") return text == "True" ? "true" : "false";
    const auto is_word = [](unsigned char c) { return std::isalnum(c) != 0; };
    std::string result;
    bool gap = false;
    for (const char c : printable(text)) {
        if (c != ' ' && gap && !result.empty() && is_word(result.back()) && is_word(c))
            result += ' ';
        gap = c == ' ';
        if (!gap) result += c;
    }
    return result;
}

class runner {
public:
    runner(const setup& chosen, tally& results, std::function<void(const phrase&)> on_phrase)
        : session_(chosen), results_(results), on_phrase_(std::move(on_phrase)) {
        defined_.constructors = chosen.own_constructors;
        session_.on_warning = results.warn_of_fraction;
    }

    // An error in it stops the file, since the tests would only fail for want of a definition.
    void load(const source& text) {
        const program& whole =
            programs_.emplace_back(read_program(text, detect_syntax(text, defined_), defined_));
        for (const phrase& each : whole.phrases) {
            each.is_definition ? define(each) : void(session_.evaluate(each.term));
        }
    }

    program read(const source& text) const {
        program whole = read_program(text, session_.chosen().syntax, defined_);
        results_.warn_of(whole);
        return whole;
    }

    void foresee(const program& whole) { session_.foresee(whole); }

    void run(program read, const source& text) {
        const std::vector<phrase>& phrases = programs_.emplace_back(std::move(read)).phrases;
        std::vector<std::vector<expectation>> wanted(phrases.size());
        for (const span comment : programs_.back().comments) {
            const auto found = expectation_in(text, comment);
            if (!found && is_near_expectation(words_in(text, comment)))
                results_.warn(comment,
                              "this is no test; write `expect: VALUE` or `expect error: KIND`");
            if (!found) continue;
            const auto after = ranges::partition_point(
                phrases, [&](const phrase& each) { return each.where.begin < comment.begin; });
            if (after == phrases.begin())
                throw fault(error_kind::syntax, "an expectation belongs after its phrase", comment);
            wanted[after - phrases.begin() - 1].push_back(*found);
        }
        if (ranges::all_of(wanted, &std::vector<expectation>::empty)) return;
        for (std::size_t index = 0; index < phrases.size(); ++index)
            run(phrases[index], wanted[index]);
    }

    void judge(const fault& problem, span test, const expectation& wanted) {
        if (wanted.is_error && wanted.text == to_string(problem.kind)) return results_.pass(test);
        results_.fail(test, wanted.shown(), problem);
    }

private:
    void define(const phrase& next) {
        session_.define(next.term);
        defined_.add(next.term);
        if (on_phrase_) on_phrase_(next);
    }

    void run(const phrase& next, const std::vector<expectation>& wanted) {
        results_.begin(next.where);
        if (on_phrase_ && !next.is_definition && !wanted.empty()) on_phrase_(next);
        try {
            if (!next.is_definition) {
                const object value = session_.evaluate(next.term);
                for (const expectation& each : wanted) judge(value, next.where, each);
                return;
            }
            define(next);
            for (const expectation& each : wanted)
                results_.fail(next.where, each.shown(), "a definition, which has no value");
        } catch (const fault& problem) {
            if (wanted.empty()) results_.fail(next.where, "no error", problem);
            for (const expectation& each : wanted) judge(problem, next.where, each);
        }
    }

    // A bare <closure> stands for any closure.
    void judge(object value, span test, const expectation& wanted) {
        const auto printed = [&](closures style) {
            return print_value(value, session_.chosen().syntax, test, style);
        };
        const auto matches = [&](closures style) {
            return squeezed(printed(style)) == squeezed(wanted.text);
        };
        if (!wanted.is_error && (matches(closures::alike) || matches(closures::with_code)))
            return results_.pass(test);
        results_.fail(test, wanted.shown(), printed(closures::with_code));
    }

    std::deque<program> programs_;
    defined_names defined_;
    session session_;
    tally& results_;
    std::function<void(const phrase&)> on_phrase_;
};

// A file that tests for syntax errors cannot be read whole, so it is cut after each expectation.
void run_in_pieces(const source& file, runner& tests, bool is_flang) {
    const std::string_view text = file.text;
    const std::string_view closer = is_flang ? "\n" : "*)";
    std::size_t start = 0;
    for (std::size_t word = text.find("expect"); word != std::string_view::npos;) {
        const std::size_t end = std::min(text.find(closer, word), text.size());
        if (const auto wanted = expectation_in(file, file.at(word, end))) {
            start = text.find_first_not_of(is_flang ? " \t\n" : " \t\n;", start);
            const source piece{file.path,
                               std::string(text.substr(start, end + closer.size() - start)),
                               file.at(start, start).begin};
            try {
                tests.run(tests.read(piece), piece);
            } catch (const fault& problem) {
                tests.judge(problem, file.at(start, end), *wanted);
            }
            start = end + closer.size();
        }
        word = text.find("expect", end);
    }
}

}  // namespace

void test_expectations(const source& file, const setup& chosen, tally& results, const source* with,
                       const std::function<void(const phrase&)>& on_phrase) {
    if (file.text.find("expect") == std::string::npos &&
        file.text.find("Expect") == std::string::npos)
        return;
    runner tests(chosen, results, on_phrase);
    if (with != nullptr) tests.load(*with);
    program whole;
    try {
        whole = tests.read(file);
    } catch (const fault& problem) {
        if (problem.kind != error_kind::syntax ||
            file.text.find("expect error: syntax") == std::string::npos)
            throw;
        return run_in_pieces(file, tests, chosen.syntax == syntax_kind::flang);
    }
    if (with == nullptr) tests.foresee(whole);
    tests.run(std::move(whole), file);
}

}  // namespace calc::detail
