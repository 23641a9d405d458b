// This folder is the strategy `compiled`: a compiler to bytecode, and a machine that runs it. Start
// here, where each phrase goes through the two. Then read the numbered parts, from value.hpp on.
// native/ turns the functions that are called most into machine code.
#pragma once

#include "calc/engine/compiled/compiler.hpp"
#include "calc/engine/compiled/inspect.hpp"
#include "calc/engine/compiled/vm.hpp"
#include "calc/engine/engine.hpp"
#include "calc/language/term/cells.hpp"

namespace calc::detail {

class compiled_phrases {
public:
    explicit compiled_phrases(bool allows_cells) {
        if (allows_cells) compiler_.allow_cells();
    }

    // What a definition binds stays on the stack, under the frames of the later phrases.
    void define(const full_term& definition) {
        vm_.recover(base_);
        vm_.run(compiler_.definition(definition, base_), base_);
        base_ += 1 + compiler_.keep_definition();
    }

    void withdraw(const full_term& definition) {
        for (const name var : names_defined(definition)) compiler_.withdraw(var);
    }

    object evaluate(const full_term& t) {
        vm_.recover(base_);
        const std::size_t first = library_.functions.size();
        const compiled::function& phrase = compiler_.expression(t, base_);
        if (now.watcher != nullptr) report_code(library_, first);
        return compiled::inspect(vm_.run(phrase, base_));
    }

private:
    compiled::library library_;
    compiled::compiler compiler_{library_};
    compiled::vm vm_{library_};
    int base_ = 0;
};

// Code that is ready for cells is slower, so it is made only when it may be needed. Where the
// future is unknown, as at the prompt, the definitions are then compiled and run again. That must
// come before the first `:=`, while running them again still gives the very same values.
class compiling_engine final : public engine {
public:
    void foresee(bool some_use_cells) override {
        phrases_ = std::make_unique<compiled_phrases>(some_use_cells);
        is_settled_ = true;
    }

    void define(const full_term& definition) override {
        prepare_for(definition, true);
        phrases_->define(definition);
        definitions_.push_back(&definition);
    }

    void withdraw() override {
        phrases_->withdraw(*definitions_.back());
        definitions_.pop_back();
    }

    object evaluate(const full_term& t) override {
        prepare_for(t, !definitions_.empty());
        return phrases_->evaluate(t);
    }

private:
    void prepare_for(const full_term& t, bool effects_last) {
        if (is_settled_ || !(uses_cells(t) || (effects_last && has_effects(t)))) return;
        auto again = std::make_unique<compiled_phrases>(true);
        observer* const watcher = std::exchange(now.watcher, nullptr);
        for (const full_term* each : definitions_) again->define(*each);
        now.watcher = watcher;
        now.running->checkpoint();  // An observer needs the fuel to be gone.
        phrases_ = std::move(again);
        is_settled_ = true;
    }

    std::unique_ptr<compiled_phrases> phrases_ = std::make_unique<compiled_phrases>(false);
    std::vector<const full_term*> definitions_;
    bool is_settled_ = false;
};

}  // namespace calc::detail
