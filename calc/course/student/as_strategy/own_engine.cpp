// The process keeps a definition if it can: see harness/watch.hpp. If it cannot, as when `eval` is
// in OCaml or has no assignment, each later phrase is sent inside the definitions that it needs.
#include "calc/course/student/as_strategy/own_engine.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/course/student/as_strategy/dumped.hpp"
#include "calc/course/student/as_strategy/failure.hpp"
#include "calc/course/student/as_strategy/replay.hpp"
#include "calc/course/student/harness/words.hpp"
#include "calc/language/term/cells.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

using harness::take_word;
using earlier = sent_terms::earlier;

// The phrases that the process does not keep.
class surroundings {
public:
    void add(earlier next) {
        has_effects_ = has_effects_ || has_effects(*next.t);
        if (next.is_definition) {
            for (const name var : names_defined(*next.t)) definers_.emplace(var, all_.size());
        }
        all_.push_back(next);
    }
    bool is_empty() const { return all_.empty(); }
    // Whether running `t` may have changed a box or a variable of theirs.
    bool may_be_changed_by(const full_term& t) const {
        return !is_empty() && (has_effects_ || has_effects(t)) && !free_variables(t).empty();
    }

    // Every definition of a name that is used is sent, since the evaluator may find the wrong one.
    std::vector<earlier> needed_by(const full_term& t) const {
        if (has_effects_ || is_empty()) return all_;
        std::set<std::size_t> places;
        std::unordered_set<name> seen;
        for (std::vector<name> waiting = free_variables(t); !waiting.empty();) {
            const name var = waiting.back();
            waiting.pop_back();
            if (!seen.insert(var).second) continue;
            for (auto [each, end] = definers_.equal_range(var); each != end; ++each) {
                places.insert(each->second);
                for (const name other : free_variables(*all_[each->second].t))
                    waiting.push_back(other);
            }
        }
        std::vector<earlier> needed;
        needed.reserve(places.size());
        for (const std::size_t place : places) needed.push_back(all_[place]);
        return needed;
    }

private:
    std::vector<earlier> all_;
    std::unordered_multimap<name, std::size_t> definers_;
    bool has_effects_ = false;
};

std::uint64_t count_in(std::string_view word) {
    std::uint64_t count = 0;
    std::from_chars(word.data(), word.data() + word.size(), count);
    return count;
}

class own_engine final : public engine {
public:
    own_engine(const evaluator& given, const limits& bounds, values_as shown, own_evaluator& owner)
        : given_(given), bounds_(bounds), shown_(shown), owner_(owner) {}

    void define(const full_term& definition) override {
        if (run({&definition, true}) == "defined")
            kept_.push_back({&definition, true});
        else
            around_.add({&definition, true});
    }
    void withdraw() override {}  // Only the prompt does so, and it takes no --evaluator.

    object evaluate(const full_term& t) override {
        const std::string_view value = run({&t, false});
        if (around_.may_be_changed_by(t)) around_.add({&t, false});
        if (shown_ == values_as::pictures) owner_.picture = harness::decoded(value);
        return answer_.emplace(shown_ == values_as::pictures ? "?" : value, *sent_).value(0);
    }

private:
    // Gives the words of the value, or "defined".
    std::string_view run(earlier next) {
        owner_.check(*next.t);
        if (!process_ || kept_.empty()) restart();
        const std::vector<std::string_view> lines =
            ask(next, around_.needed_by(*next.t), now.watcher != nullptr);
        if (now.watcher != nullptr) replay_calls(lines, *sent_, *now.watcher);
        if (!process_) throw fault_for_ending(given_.path, run_, given_.program);
        has_effects_ = has_effects_ || has_effects(*next.t);
        if (!next.is_definition && !kept_.empty() && has_effects_) kept_.push_back(next);

        std::string_view line = lines.back();
        if (given_.has.can_be_watched) return outcome_in(line, *next.t);
        if (take_word(line).starts_with("error"))
            throw fault_for_exception(line, *sent_, nullptr, *next.t);
        return lines.back();
    }

    // A new process is told again, unseen, what the one before it kept.
    void restart() {
        process_.reset();
        launch wanted = given_.program;
        wanted.on_err = [this](std::string_view text) { show_output(text); };
        process_.emplace(std::move(wanted));
        sent_.emplace(given_.has);
        const auto or_none = [](std::uint64_t most) { return most == 0 ? UINT64_MAX : most; };
        greeting_ =
            given_.has.can_be_watched
                ? fmt::format("watch {} {}\n", or_none(bounds_.max_steps), bounds_.max_depth)
                : "";
        is_catching_up_ = true;
        for (const earlier& each : kept_) {
            if (process_) ask(each, {}, false);
        }
        is_catching_up_ = false;
        if (!process_) throw fault_for_ending(given_.path, run_, given_.program);
    }

    std::vector<std::string_view> ask(earlier next, std::span<const earlier> around,
                                      bool is_traced) {
        const std::string words = sent_->words_for(*next.t, around);
        std::string request = std::exchange(greeting_, "");
        if (given_.has.can_be_watched) {
            const bool may_keep = next.is_definition && around_.is_empty();
            request +=
                fmt::format("{} {} ", is_traced ? sent_->number_of(*next.t) : 0,
                            may_keep ? sent_->number_of(body_of(*links_of(*next.t).back())) : 0);
        }
        run_ = process_->say(request + words + "\n", given_.has.can_be_watched ? "done " : "");
        if (run_.how != ended_process::waiting) process_.reset();
        show_output(unfinished_line_.empty() ? "" : "\n");
        return split(std::string_view(run_.out).substr(0, run_.out.rfind('\n') + 1), '\n');
    }

    // `line` is the last of harness/watch.hpp.
    std::string_view outcome_in(std::string_view line, const full_term& t) {
        take_word(line);
        const std::uint64_t steps = count_in(take_word(line));
        owner_.counts_bindings = !line.starts_with('-');
        now.counted.steps += steps;
        now.counted.bindings += count_in(take_word(line));
        now.counted.peak_bindings = count_in(take_word(line));
        const std::string_view how = take_word(line);
        if (how == "defined") return how;
        if (how == "value" && now.watcher != nullptr && steps == 0) {
            throw file_error(printable(given_.path) +
                             " cannot be traced: it needs a definition of `eval` that takes a "
                             "`term` first, and names each parameter");
        }
        if (how == "value" && line.find(" _ ") != std::string_view::npos)
            throw fault(error_kind::limit, "the value is too large to print", {});
        if (how == "value") return line;

        const full_term* const culprit = sent_->node(take_word(line));
        if (how == "error") throw fault_for_exception(line, *sent_, culprit, t);
        if (how == "limit") {
            process_.reset();
            if (!kept_.empty() && kept_.back().t == &t) kept_.pop_back();
        }
        throw fault(how == "limit" ? error_kind::limit : error_kind::syntax, printable(line),
                    culprit != nullptr ? culprit->where : span());
    }

    // What the evaluator prints goes to our standard error, a line at a time.
    void show_output(std::string_view text) {
        if (!given_.program.on_err || is_catching_up_) return;
        unfinished_line_ += text;
        if (unfinished_line_.size() > 1'000'000) unfinished_line_ += '\n';
        const std::size_t end = unfinished_line_.rfind('\n') + 1;
        for (const std::string_view each :
             split(std::string_view(unfinished_line_).substr(0, end), '\n'))
            given_.program.on_err(printable(each) + "\n");
        unfinished_line_.erase(0, end);
    }

    const evaluator& given_;
    limits bounds_;
    values_as shown_;
    own_evaluator& owner_;

    std::optional<conversation> process_;
    std::optional<sent_terms> sent_;
    std::vector<earlier> kept_;  // The definitions in the process, and what may have changed them.
    surroundings around_;
    bool has_effects_ = false, is_catching_up_ = false;
    std::string greeting_, unfinished_line_;
    // The last value points into these.
    ended_process run_;
    std::optional<dumped> answer_;
};

}  // namespace

std::unique_ptr<engine> make_own_engine(const evaluator& given, const limits& bounds,
                                        values_as shown, own_evaluator& owner) {
    return std::make_unique<own_engine>(given, bounds, shown, owner);
}

}  // namespace calc::detail
