#include "calc/cli/prompt/workspace.hpp"

#include <map>
#include <range/v3/algorithm/any_of.hpp>
#include <unordered_set>

#include "calc/base/core/text.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/language/term/scope.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

// Whether a definition may make a box, or a variable that changes.
bool has_state(const phrase& each) {
    return each.is_definition && has_form<Ref, Change>(each.term);
}

std::string title_of(const phrase& definition) {
    std::string title;
    for (const name var : names_defined(definition.term)) {
        if (!is_made_up(var)) title += (title.empty() ? "" : ", ") + backquoted(var.text());
    }
    return title.empty() ? "`()`" : title;
}

}  // namespace

workspace::workspace(const setup& chosen, const std::atomic<bool>& stop)
    : stop_(stop), live_(std::make_unique<session>(chosen, &stop)) {}

std::vector<workspace::definition> workspace::replayed_in(session& fresh) const {
    std::vector<definition> results;
    std::unordered_set<name> lost;  // What uses one of these must not get an older one instead.
    for (const definition& each : definitions_) {
        std::string& reason = results.emplace_back(definition{each.text}).lost_because;
        for (const name var : free_variables(each.text->term)) {
            if (lost.contains(var)) reason = "it uses " + backquoted(var.text());
        }
        try {
            if (reason.empty()) fresh.define(each.text->term);
        } catch (const fault& problem) {
            if (stop_) throw;
            reason = problem.message;
        }
        for (const name var : names_defined(each.text->term)) {
            lost.erase(var);
            if (!reason.empty()) lost.insert(var);
        }
    }
    return results;
}

workspace::notes workspace::change(const setup& wanted) {
    if (wanted.stage == chosen().stage && wanted.letrec == chosen().letrec &&
        wanted.assignment == chosen().assignment)
        return {};
    auto fresh = std::make_unique<session>(wanted, &stop_);
    std::vector<definition> results = replayed_in(*fresh);
    notes said;
    for (std::size_t i = 0; i < results.size(); ++i) {
        const auto& [text, reason] = results[i];
        if (reason.empty() == definitions_[i].lost_because.empty()) continue;
        said.push_back(reason.empty() ? "brought back " + title_of(*text)
                                      : "could not keep " + title_of(*text) + ": " + reason);
    }
    if (boxes_changed())
        said.emplace_back(
            "the definitions ran again, so boxes and variables went back to their first contents");
    definitions_ = std::move(results);
    live_ = std::move(fresh);
    boxes_changed_ = false;
    writes_explained_ = live_->counted().writes;
    return said;
}

workspace::notes workspace::run(program whole, const setup& wanted,
                                const std::function<void(session&, const full_term&)>& show) {
    live_->write_in(wanted.syntax);
    live_->check(whole);
    live_->on_warning = on_warning;
    notes said;
    for (phrase& each : whole.phrases) {
        const phrase& next = phrases_.emplace_back(std::move(each));
        if (!next.is_definition && wanted.letrec != chosen().letrec &&
            has_form<Letrec, Letrec_And>(next.term)) {
            said = run_aside(next.term, wanted, show);
            continue;
        }
        // Writes need no note if a replay repeats them, or if they cannot reach a definition.
        boxes_changed_ = boxes_changed();
        writes_explained_ = live_->counted().writes;
        const bool is_closed = free_variables(next.term).empty();
        if (next.is_definition) {
            live_->define(next.term);
            definitions_.push_back({&next});
        } else {
            show(*live_, next.term);
        }
        if (next.is_definition || is_closed) writes_explained_ = live_->counted().writes;
    }
    return said;
}

bool workspace::may_have_effects() const {
    return ranges::any_of(phrases_,
                          [](const phrase& each) { return has_form<Assign, Change>(each.term); });
}

// A letrec may write too, to tie its knot.
bool workspace::boxes_changed() const {
    return boxes_changed_ || (live_->counted().writes > writes_explained_ && may_have_effects());
}

// A letrec in FLANG has a default strategy of its own, which must not disturb the live session.
workspace::notes workspace::run_aside(
    const full_term& t, const setup& wanted,
    const std::function<void(session&, const full_term&)>& show) const {
    session aside(wanted, &stop_);
    const bool uses_definitions = !free_variables(t).empty();
    if (uses_definitions) replayed_in(aside);
    show(aside, t);
    if (!uses_definitions || !ranges::any_of(phrases_, has_state)) return {};
    const std::string strategy(wanted.letrec->name);
    return {"this ran under " + strategy + ", with new boxes; `:letrec " + strategy +
            "` gives every syntax the same ones"};
}

defined_names workspace::defined() const {
    defined_names all;
    for (const auto& [text, reason] : definitions_) {
        if (reason.empty()) all.add(text->term);
    }
    return all;
}

std::vector<name> workspace::names() const {
    std::vector<name> latest_first;
    std::unordered_set<name> seen;
    for (auto each = definitions_.rbegin(); each != definitions_.rend(); ++each) {
        if (!each->lost_because.empty()) continue;
        const std::vector<name> bound = names_defined(each->text->term);
        for (auto var = bound.rbegin(); var != bound.rend(); ++var) {
            if (!is_made_up(*var) && seen.insert(*var).second) latest_first.push_back(*var);
        }
    }
    return {latest_first.rbegin(), latest_first.rend()};
}

object workspace::look_at(full_term probe) {
    return live_->evaluate(phrases_.emplace_back(phrase{std::move(probe), false, {}}).term);
}

const phrase& workspace::withdraw() {
    live_->withdraw();
    const phrase& last = *definitions_.back().text;
    definitions_.pop_back();
    return last;
}

std::vector<std::string> workspace::bindings(const std::vector<name>& names, syntax_kind syntax,
                                             std::size_t width) {
    // Looking up a name that letrec has bound may run its right side. The assignment shows such a
    // binding as it stands.
    std::map<std::string_view, description> bindings;
    const auto is_recursive = [](const definition& each) {
        return each.lost_because.empty() && is_letrec(each.text->term);
    };
    if (!names.empty() && ranges::any_of(definitions_, is_recursive)) {
        for (const seen_binding& each : bindings_of(live_->current_assignment()))
            bindings.emplace(each.var, each.value.describe());
    }

    std::vector<std::string> lines;
    for (const name var : names) {
        if (is_made_up(var)) continue;
        const auto bound = bindings.find(var.text());
        const std::string value = bound != bindings.end() && bound->second.kind == shape::recipe
                                      ? "<" + std::string(bound->second.label) + " " +
                                            brief_term(bound->second.code, syntax, width) + ">"
                                      : brief_value(look_at(Variable{var}), syntax, width);
        lines.push_back(shorten(printable(var.text()) + " = " + value, width));
    }
    return lines;
}

std::vector<std::string> workspace::listing(syntax_kind syntax, std::size_t width) {
    std::vector<std::string> lines = bindings(names(), syntax, width);
    for (const auto& [text, reason] : definitions_) {
        if (!reason.empty()) lines.push_back("set aside: " + title_of(*text) + ": " + reason);
    }
    return lines;
}

std::vector<const phrase*> workspace::phrases() const {
    std::unordered_set<const phrase*> in_force;
    for (const auto& [text, reason] : definitions_) {
        if (reason.empty()) in_force.insert(text);
    }
    std::vector<const phrase*> all;
    for (const phrase& each : phrases_) {
        if (!each.is_definition || in_force.contains(&each)) all.push_back(&each);
    }
    return all;
}

full_term workspace::inside_definitions(program whole) const {
    program all;
    for (const auto& [text, reason] : definitions_) {
        if (reason.empty()) all.phrases.push_back(*text);
    }
    for (phrase& each : whole.phrases) all.phrases.push_back(std::move(each));
    return last_expression(std::move(all));
}

}  // namespace calc::detail
