#include "calc/language/syntax/spelling.hpp"

#include <unordered_set>

#include "calc/base/core/text.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

// The names in a term, in order of first appearance.
struct name_survey {
    void note(name var) {
        if (seen.insert(var).second) names.push_back(var);
    }

    void walk(const full_term& t) {
        if (const name* var = name_used(t)) {
            note(*var);
            used.insert(*var);
            if (rules.is_built_in(var->text()) && !bound.binds(*var)) clashing.insert(*var);
        }
        if (const std::string_view words = rules.new_words_for(t); !words.empty()) {
            for (const std::string_view word : split(words, ' ')) clashing.insert(word);
        }
        const std::string_view needed = rules.built_in_for(t);
        if (!needed.empty() && bound.binds(needed)) captors.insert(needed);
        for_each_binder(t, [&](name var) {
            note(var);
            binders.insert(var);
        });
        for_each_subterm_in_scope(t, bound, [&](const full_term& part) { walk(part); });
    }

    const naming_rules& rules;
    scope bound{};
    std::vector<name> names{};
    std::unordered_set<name> seen{}, used{}, binders{};
    std::unordered_set<name> captors{};   // They would hide a built-in.
    std::unordered_set<name> clashing{};  // They would be taken for one, or disable a new word.
};

bool is_fresh(name var) { return var != name(var.text()); }

}  // namespace

spelling::spelling(const full_term& t, const naming_rules& rules, respell which)
    : verbatim_(which == respell::only_captors) {
    name_survey survey{rules};
    survey.walk(t);
    uses_unit_name_ = survey.used.contains("()");
    if (verbatim_ && survey.captors.empty()) return;
    for (const std::string_view word : split(rules.new_words, ' ')) {
        if (!survey.binders.contains(word)) survey.clashing.insert(word);
    }

    std::unordered_set<std::string_view> taken;
    std::vector<name> to_change;
    for (const name var : survey.names) {
        const bool is_unreadable = is_fresh(var) || survey.clashing.contains(var) ||
                                   rules.repaired(var.text()) != var.text();
        if (survey.captors.contains(var) || (is_unreadable && !verbatim_)) {
            to_change.push_back(var);
        } else {
            taken.insert(var.text());
        }
    }

    std::unordered_map<std::string, std::size_t> suffixes_tried;
    for (const name var : to_change) {
        const std::string stem = rules.repaired(var.text());
        std::string text = stem;
        while (taken.contains(text) || rules.is_built_in(text) || survey.clashing.contains(text)) {
            text = stem + "_" + std::to_string(2 + suffixes_tried[stem]++);
        }
        taken.insert(changed_[var] = std::move(text));
    }
}

std::string_view spelling::operator()(name var) const {
    const auto found = changed_.find(var);
    return found == changed_.end() ? var.text() : std::string_view(found->second);
}

bool spelling::is_elision(const full_term& t) const {
    const auto* variable = t.as<Variable>();
    return verbatim_ && variable != nullptr && variable->var.text() == "…";
}

}  // namespace calc::detail
