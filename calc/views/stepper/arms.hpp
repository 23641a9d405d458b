// Chooses the plain arm that does what a step of the engine does. arm.js shows it.
#pragma once

#include <map>
#include <set>
#include <string>

#include "calc/engine/object.hpp"
#include "calc/session/setup.hpp"
#include "calc/views/stepper/plain_arms.hpp"
#include "calc/views/stepper/recording/page_data.hpp"

namespace calc::detail {

class arm_chooser {
public:
    explicit arm_chooser(setup chosen) : chosen_(std::move(chosen)) {}

    // Is given every phrase before the run, since the forms in them decide which stage is shown.
    void learn(const full_term& t);

    // Gives the piece {form, file, text, note}, in which `note` says how the run differs from the
    // text. The Let that y-combinator makes of a Letrec has that arm too, as `rewrittenFrom`.
    std::size_t arm_of(term_ref t, piece_table& pieces);

    // The constructor of what `var` is bound to, or nothing if that is not known.
    std::string_view bound_form(name var, object g) const;

private:
    bool is_default() const;
    std::string own_file() const;
    std::string note_on(std::string_view form, const plain_arm& arm,
                        std::string_view on_term) const;
    std::string fields_of(std::string_view form, std::string_view on_term = {}) const;

    setup chosen_;
    int stage_needed_ = 1;
    std::set<std::string_view> bound_alone_, bound_in_group_;  // By a letrec.
    // By the form, and the note on the term.
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> known_pieces_;
};

}  // namespace calc::detail
