// This folder has what the clauses in letrec/substitution.cpp work with. Start with term.hpp, then
// substitute.hpp. read_back.hpp makes ordinary terms again, and this file runs phrase after phrase.
#pragma once

#include "calc/engine/engine.hpp"
#include "calc/engine/substitution/read_back.hpp"
#include "calc/engine/substitution/substitute.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {

template <class L>
class substitution_engine final : public engine {
public:
    // The later phrases are not here yet, so the values wait to be put into them.
    void define(const full_term& definition) override {
        const std::vector<name> names = names_defined(definition);
        full_term listing = definition;
        full_term& body = hole_of(listing);
        for (const name var : names)
            body = Tuple<full_term>{full_term(Variable{var}), std::move(body)};
        evaluate(listing);
        hidden_.clear();
        for (const name var : names) hidden_.push_back(waiting_.extract(var));
        last_names_ = names;
        const typename L::expressed_value* rest = &*result_;
        for (auto var = names.rbegin(); var != names.rend(); ++var) {
            const auto& pair = *known<Pair<L>>(*rest).parts;
            waiting_.insert_or_assign(*var, pair.first);
            rest = &pair.second;
        }
    }

    void withdraw() override {
        for (const name var : last_names_) waiting_.erase(var);
        for (auto& older : hidden_) waiting_.insert(std::move(older));
    }

    object evaluate(const full_term& t) override {
        result_.reset();
        const unfoldings memory;
        const typename L::assignment owner{load(t, waiting_)};
        return object_of(result_.emplace(evaluator<L>::eval_phrase(*owner.root, owner)));
    }

private:
    defined_values waiting_;
    std::vector<name> last_names_;
    std::vector<defined_values::node_type> hidden_;  // The values that `last_names_` had before.
    std::optional<typename L::expressed_value> result_;
};

}  // namespace calc::detail
