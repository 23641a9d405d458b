#include "calc/course/student/as_strategy/own_evaluator.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/course/student/as_strategy/own_engine.hpp"
#include "calc/course/student/sent_terms.hpp"

namespace calc::detail {
namespace {

// A plain stage is slow, and its trace is large. So these are below the engine's.
std::uint64_t usual_steps(std::string_view command) {
    if (command == "trace") return 10'000;
    return command == "compare" || command == "test" ? 10'000'000 : 100'000'000;
}

class evaluator_file final : public own_evaluator {
public:
    evaluator_file(evaluator given, const limits& bounds, values_as shown, int stage)
        : given_(std::move(given)), bounds_(bounds), shown_(shown), stage_(stage) {
        given_.program.most_memory = bounds.max_memory;
        given_.program.most_bytes = max_printed_bytes;
        as_strategy = {.name = given_.path, .make = nullptr, .summary = "your own evaluator"};
        if (given_.has.can_be_watched) constructors = given_.has.its_own();
    }

    std::unique_ptr<engine> make_engine() override {
        return make_own_engine(given_, bounds_, shown_, *this);
    }

    void check(const full_term& t) const override {
        const name* head = head_of(t);
        const auto* call = t.as<Apply<full_term>>();
        if (call != nullptr && head != nullptr && !constructors.empty() &&
            given_.has.constructors.contains(head->text()))
            return check_fields(*call->t2);
        const stage_entry& adder = stage_that_adds(t.form.index());
        if (stage_ != 0 && adder.number > stage_) check_stage(t, stages()[stage_ - 1]);
        const auto* const constant = t.as<Constant>();
        const bool is_fraction = constant != nullptr && !constant->x.is_integer();
        const std::string_view form = is_fraction ? "fractions" : constructor_name(t);
        // With no Apply or Variable of its own, it may still have a constructor with no fields.
        if (!given_.has.constructors.contains(form) &&
            (head == nullptr || !given_.has.constructors.contains(head->text()))) {
            throw fault(error_kind::stage,
                        fmt::format("{} has no {}", printable(given_.path), form), t.where,
                        is_fraction || form == "Division"
                            ? "no plain stage has `/`; stages 5 to 7 have `div`"
                            : fmt::format("stage {} ({}) adds it", adder.number, adder.name));
        }
        const number most = given_.has.largest_integer;
        if (constant != nullptr && (constant->x > most || constant->x < -most - 1))
            throw fault(error_kind::limit, "this is too large for the evaluator's integers",
                        t.where);
        for_each_subterm(t, [&](const full_term& each) { check(each); });
    }

private:
    // The evaluator judges what may be a field and no term: a tuple, a list, a boolean, `Some 1`.
    void check_fields(const full_term& t) const {
        if (t.as<Tuple<full_term>>() == nullptr && t.as<Apply<full_term>>() == nullptr &&
            t.as<Boolean>() == nullptr)
            return check(t);
        for_each_subterm(t, [&](const full_term& each) { check_fields(each); });
    }

    evaluator given_;
    limits bounds_;
    values_as shown_;
    int stage_;
};

}  // namespace

std::shared_ptr<own_evaluator> load_evaluator(const request& asked, const std::string& path) {
    if (!is_evaluator_source(path))
        throw std::invalid_argument(backquoted(path) + " is not a .hpp, .cpp or .ml file");
    const bool draws = asked.command == "diagram";
    if (draws && !could_be_watched(path))
        throw std::invalid_argument("only an evaluator in C++ can be drawn");
    if (asked.command == "trace" && !could_be_watched(path)) {
        throw std::invalid_argument(
            "only an evaluator in C++ can be traced; in OCaml's toplevel, use `#trace eval`");
    }
    const values_as shown = draws ? values_as::pictures : values_as::words;
    evaluator given = evaluator_in_file(path, shown);
    // How long it may go without a sign of life. One that is watched gives those as it works.
    given.program.patience =
        asked.max_steps == 0U ? seconds::max() : seconds(given.has.can_be_watched ? 5 : 10);
    given.program.on_err = [](std::string_view line) { complain(line); };
    given.program.is_warned = true;
    const limits bounds = asked.chosen({.max_steps = usual_steps(asked.command)}).bounds;
    return std::make_shared<evaluator_file>(std::move(given), bounds, shown, asked.stage);
}

std::shared_ptr<own_evaluator> load_evaluator(evaluator given, const limits& bounds) {
    given.program.patience = seconds(1);
    return std::make_shared<evaluator_file>(std::move(given), bounds, values_as::words, 0);
}

}  // namespace calc::detail
