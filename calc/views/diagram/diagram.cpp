#include "calc/views/diagram/diagram.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/diagram/dot.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/require_steps.hpp"

namespace calc::detail {
namespace {

// Thrown to end the run once the step has been drawn.
struct drawing {
    std::string dot;
};

std::string title(const setup& chosen) {
    const bool wrapped =
        chosen.assignment == assignment_kind::function && chosen.letrec->has_assignment;
    return (chosen.has_letrec() ? std::string(chosen.letrec->name)
                                : fmt::format("stage {}", chosen.stage->number)) +
           (wrapped ? ", function assignment" : "");
}

class step_finder final : public follower {
public:
    step_finder(const full_term& t, std::uint64_t wanted, const setup& chosen)
        : follower(t, chosen.syntax), wanted_(wanted), chosen_(chosen) {}

    void remark(std::string /*words*/, object /*g*/) override {}
    void note(std::string /*words*/) override {}

private:
    void ended(const pending_step& /*finished*/, object /*result*/) override {}

    void began(const pending_step& current) override {
        if (current.number != wanted_) return;
        constexpr std::size_t most_roots = 8;
        std::vector<part> roots;
        for (const activation& each : activations(most_roots)) {
            const std::string_view waiting = each.title.empty() ? "waiting" : each.title;
            roots.push_back({roots.empty() ? "g" : waiting, each.g});
        }
        const std::string caption = fmt::format("{}, step {}{}: {}", title(chosen_), wanted_,
                                                roots.empty() ? " (no assignment)" : "",
                                                brief_term(current.t, chosen_.syntax, 80));
        throw drawing{to_dot(snapshot(roots, chosen_.syntax), caption)};
    }

    std::uint64_t wanted_;
    const setup& chosen_;
};

}  // namespace

std::string diagram_of_result(session& running, const full_term& t) {
    const part root{"result", running.evaluate(t)};
    return to_dot(snapshot({&root, 1}, running.chosen().syntax), title(running.chosen()));
}

std::string diagram_at_step(session& running, const full_term& t, std::uint64_t step) {
    require_steps(running.chosen(), "`diagram --step`");
    step_finder finder(t, step, running.chosen());
    try {
        running.evaluate(t, &finder);
    } catch (const drawing& done) {
        return done.dot;
    }
    throw std::invalid_argument(
        fmt::format("there is no step {}: the trace has steps 1 to {}", step, finder.steps()));
}

}  // namespace calc::detail
