// The definitions made at the prompt. They outlast a change of setting, by being run again.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "calc/session/session.hpp"

namespace calc::detail {

class workspace {
public:
    using notes = std::vector<std::string>;

    workspace(const setup& chosen, const std::atomic<bool>& stop);

    const setup& chosen() const { return live_->chosen(); }
    // Says what became of the definitions. If it is interrupted, it throws and nothing changes.
    notes change(const setup& wanted);

    // Keeps each definition, and hands each expression to `show` with the session to run it in.
    // `wanted` differs from chosen() at most in its syntax, and in that syntax's own strategy.
    notes run(program whole, const setup& wanted,
              const std::function<void(session&, const full_term&)>& show);

    std::function<void(const fault&)> on_warning;

    defined_names defined() const;
    // Each once, in the order of their latest definitions.
    std::vector<name> names() const;
    // A line for each name. No part of a program is run for it.
    std::vector<std::string> bindings(const std::vector<name>& names, syntax_kind syntax,
                                      std::size_t width);
    // The same for all the names, and then for the definitions that are set aside.
    std::vector<std::string> listing(syntax_kind syntax, std::size_t width);
    // Takes back the last definition, which must be in force.
    const phrase& withdraw();
    bool may_have_effects() const;
    // The expressions that have run and the definitions in force, oldest first.
    std::vector<const phrase*> phrases() const;
    // The last expression of `whole`, inside all the definitions.
    full_term inside_definitions(program whole) const;
    // Whether running the definitions again may undo a change to a box or a variable.
    bool boxes_changed() const;

private:
    struct definition {
        const phrase* text;
        std::string lost_because{};  // Empty while it is in force.
    };

    std::vector<definition> replayed_in(session& fresh) const;
    notes run_aside(const full_term& t, const setup& wanted,
                    const std::function<void(session&, const full_term&)>& show) const;
    object look_at(full_term probe);

    const std::atomic<bool>& stop_;
    std::deque<phrase> phrases_;  // Closures point into these.
    std::vector<definition> definitions_;
    bool boxes_changed_ = false;          // Before the last phrase.
    std::uint64_t writes_explained_ = 0;  // The engine's count, as far as it needs no note.
    std::unique_ptr<session> live_;
};

}  // namespace calc::detail
