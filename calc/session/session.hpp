// session/ runs phrases one after another under chosen options, and keeps the definitions between
// them. Start with this class. The other files print its values, add hints and backtraces to its
// errors, and define what calc.hpp and terms.hpp declare.
#pragma once

#include <atomic>
#include <optional>
#include <span>
#include <vector>

#include "calc/language/syntax/syntax.hpp"
#include "calc/session/backtrace.hpp"
#include "calc/session/fractions.hpp"
#include "calc/session/hints.hpp"

namespace calc::detail {

// Closures point into the terms that were run, so those must outlive the session.
class session {
public:
    explicit session(const setup& chosen, const std::atomic<bool>* stop = nullptr);
    session(const session&) = delete;
    session& operator=(const session&) = delete;
    ~session();

    // The `stage` error, which comes before anything runs.
    void check(const program& whole) const;
    // May be called first of all, where this is all that will run.
    void foresee(const program& whole);

    // These throw a fault, after which the session is as good as before. A value is good until
    // the next call.
    void define(const full_term& definition);
    object evaluate(const full_term& t, observer* watcher = nullptr);
    // An expression's value as text, or nothing for a definition.
    std::optional<std::string> run(const phrase& next);

    // Runs phrases that come before the term of a view. An expression among them is not counted,
    // and what it comes to is ignored.
    void catch_up(std::span<const phrase> earlier);

    // Is called at most once for each phrase, before its value or its error is given.
    std::function<void(const fault&)> on_warning;
    // For the value that `t` has just given.
    std::string hint_for(object value, const full_term& t) const {
        return on_new_stack([&] { return hint_for_value(value, t, history_); });
    }
    // Takes back the bindings of the last definition. It works only once.
    void withdraw();
    // See machine::on_memory_limit.
    void on_memory_limit(const std::function<void(const fault&)>& last_word);
    object current_assignment() const { return engine_ ? engine_->current_assignment() : object(); }
    const counts& counted() const { return machine_.counted(); }
    const setup& chosen() const { return chosen_; }
    // The syntax of values, hints and traces from now on.
    void write_in(syntax_kind syntax) { chosen_.syntax = syntax; }

private:
    template <class function>
    auto attempt(const full_term& t, function task);
    void check(const full_term& t) const;
    fault explained(fault problem);
    bool defines_fraction(const full_term& definition);
    void warn_unless(const std::function<bool()>& fraction_shows);

    setup chosen_;
    machine machine_;
    std::unique_ptr<engine> engine_;
    history history_;
    backtrace backtrace_{history_, chosen_};
    fraction_watch fractions_;
    std::optional<bool> will_use_cells_;
    span in_hand_;
};

// The last expression, inside the definitions before it. Throws if there is no expression.
full_term last_expression(program whole);
// Takes out of `whole` what must run before a view of its last expression: nothing, unless it has
// effects, and then the phrases as far as the last but one of its expressions.
std::vector<phrase> take_earlier(program& whole);

}  // namespace calc::detail
