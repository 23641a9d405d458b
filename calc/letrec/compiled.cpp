// compiled: the answers of backpatch, by a compiler's means. Its parts are in calc/compiled.
//
// Variables are slots and closures are flat. A function finds itself in its own frame, so most
// letrecs need no box and make no cycle. Only a right side that is not a lambda is backpatched.
// Cost: compiling first, and a collector, which frees cycles too. A step is one call.
#include "calc/compiled/compiler.hpp"
#include "calc/compiled/inspect.hpp"
#include "calc/compiled/vm.hpp"
#include "calc/engine/engine.hpp"

namespace calc::detail {
namespace {

class compiling_engine final : public engine {
public:
    // What a definition binds stays on the stack, under the frames of the later phrases.
    void define(const full_term& definition) override {
        vm_.recover(base_);
        vm_.run(compiler_.definition(definition, base_), base_);
        base_ += 1 + compiler_.keep_definition();
    }

    object evaluate(const full_term& t) override {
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

}  // namespace

template <>
std::unique_ptr<engine> make_engine<struct compiling>(assignment_kind /*unused*/) {
    return std::make_unique<compiling_engine>();
}

}  // namespace calc::detail
