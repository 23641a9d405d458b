// Runs phrases one after another, and keeps the definitions between them.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "calc/session/hints.hpp"
#include "calc/syntax/syntax.hpp"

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

    // These throw a fault, after which the session is as good as before. A value is good until
    // the next call.
    void define(const full_term& definition);
    object evaluate(const full_term& t, observer* watcher = nullptr);
    // An expression's value as text, or nothing for a definition.
    std::optional<std::string> run(const phrase& next);

    // See machine::on_limit.
    void on_limit(const std::function<void(const fault&)>& last_word);
    const counts& counted() const { return machine_.counted(); }
    const setup& chosen() const { return chosen_; }
    // The syntax of values, hints and traces from now on.
    void write_in(syntax_kind syntax) { chosen_.syntax = syntax; }

private:
    template <class function>
    auto attempt(const full_term& t, function task);
    fault explained(fault problem) const;

    setup chosen_;
    machine machine_;
    std::unique_ptr<engine> engine_;
    history history_;
    span in_hand_;
};

// The last expression, inside the definitions before it. Throws if there is no expression.
full_term last_expression(program whole);

}  // namespace calc::detail
