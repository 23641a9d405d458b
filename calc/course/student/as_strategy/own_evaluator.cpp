#include "calc/course/student/as_strategy/own_evaluator.hpp"

#include <fmt/format.h>

#include <charconv>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/student/as_strategy/dumped.hpp"
#include "calc/course/student/as_strategy/failure.hpp"
#include "calc/course/student/as_strategy/replay.hpp"
#include "calc/course/student/cpp/cpp_evaluator.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/term/cells.hpp"
#include "calc/language/term/stages.hpp"

namespace calc::detail {
namespace {

std::string_view take_word(std::string_view& line) {
    const std::string_view word = line.substr(0, line.find(' '));
    line.remove_prefix(std::min(word.size() + 1, line.size()));
    return word;
}

// A plain stage is slow, and its trace is large. So these are below the engine's.
std::uint64_t usual_steps(std::string_view command) {
    if (command == "trace") return 10'000;
    return command == "compare" || command == "test" ? 10'000'000 : 100'000'000;
}

struct evaluator_file;
evaluator_file* in_use = nullptr;  // A strategy's `make` takes no argument to find it by.
std::unique_ptr<engine> make_own_engine(assignment_kind kind);

struct evaluator_file final : own_evaluator {
    // An evaluator in C++ is asked for its constructors. Those of one in OCaml are set afterwards.
    evaluator_file(std::string file, launch built, const limits& most)
        : path(std::move(file)), command(std::move(built)), bounds(most) {
        as_strategy = {.name = path, .make = make_own_engine, .summary = "your own evaluator"};
        if (!is_ocaml()) {
            const ended_process run = ask("describe");
            if (!run.succeeded()) throw file_error(fault_for_ending(path, run, patience).message);
            for (const std::string_view each : split(run.out, ' ')) constructors.emplace_back(each);
            names_are_letters = !ranges::contains(constructors, "'ab");
        }
        in_use = this;
    }

    bool is_ocaml() const { return is_ocaml_source(path); }

    ended_process ask(const std::string& line) const {
        launch wanted = command;
        wanted.input = line + "\n";
        wanted.patience = patience;
        wanted.most_bytes = max_printed_bytes;
        return run_process(wanted);
    }

    void check(const full_term& t) const override {
        const auto* const constant = t.as<Constant>();
        const bool is_fraction = constant != nullptr && !constant->x.is_integer();
        const std::string_view form = is_fraction ? "fractions" : constructor_name(t);
        if (!ranges::contains(constructors, form)) {
            const stage_entry& adder = stage_that_adds(t.form.index());
            throw fault(error_kind::stage, fmt::format("{} has no {}", printable(path), form),
                        t.where,
                        is_fraction || form == "Division"
                            ? "no plain stage has `/`; stages 5 to 7 have `div`"
                            : fmt::format("stage {} ({}) adds it", adder.number, adder.name));
        }
        const number most = is_ocaml() ? INT64_MAX / 2 : INT64_MAX;
        if (constant != nullptr && (constant->x > most || constant->x < -most - 1))
            throw fault(error_kind::limit, "this is too large for the evaluator's integers",
                        t.where);
        for_each_subterm(t, [&](const full_term& each) { check(each); });
    }

    std::string path;
    launch command;
    limits bounds;
    std::optional<built_evaluator> kept;  // Where the command is, unless the caller keeps that.
    seconds patience = seconds(is_ocaml() ? 10 : 5);  // For a sign of life.
    bool shows_its_output = false;
    std::vector<std::string> constructors;
    bool names_are_letters = true;
};

// The evaluator keeps nothing between phrases. So each is sent inside the definitions before it,
// and after the expressions that may have changed a box or a variable.
class own_engine final : public engine {
public:
    void define(const full_term& definition) override {
        run(definition);
        earlier_.push_back(definition);
    }
    void withdraw() override { earlier_.pop_back(); }

    object evaluate(const full_term& t) override {
        const object value = run(t);
        if (has_effects_) earlier_.push_back(before_a_hole(t));
        return value;
    }

private:
    full_term before_a_hole(const full_term& t) const {
        if (ranges::contains(file_.constructors, "Sequence"))
            return Sequence<full_term>{full_term(t), full_term()};
        return Let<full_term>{name::fresh("_"), full_term(t), full_term()};
    }

    object run(const full_term& t) {
        file_.steps.reset();
        file_.check(t);
        has_effects_ = has_effects_ || has_effects(t);
        whole_ = t;
        for (auto each = earlier_.rbegin(); each != earlier_.rend(); ++each) {
            full_term around = *each;
            auto* const sequence = around.as<Sequence<full_term>>();
            (sequence != nullptr ? *sequence->t2 : hole_of(around)) = std::move(whole_);
            whole_ = std::move(around);
        }
        const sent_term sent(whole_, file_.names_are_letters);
        run_ = file_.ask(file_.is_ocaml() ? sent.words() : watch_request(sent, t));
        if (file_.shows_its_output) show_output();
        const std::vector<std::string_view> lines =
            split(std::string_view(run_.out).substr(0, run_.out.rfind('\n') + 1), '\n');
        if (now.watcher != nullptr) replay_calls(lines, sent, *now.watcher);
        if (!run_.succeeded() || lines.empty()) stopped();
        return answer_.emplace(value_in(lines.back(), sent), sent).value(0);
    }

    // `t` is the last part of what is sent, and only that is traced.
    std::string watch_request(const sent_term& sent, const full_term& t) const {
        const auto or_none = [](std::uint64_t most) { return most == 0 ? UINT64_MAX : most; };
        const std::uint64_t traced = now.watcher == nullptr
                                         ? SIZE_MAX
                                         : sent.nodes().size() - sent_term(t, false).nodes().size();
        return fmt::format("watch {} {} {} {}{}", traced, or_none(file_.bounds.max_steps),
                           file_.bounds.max_depth, file_.bounds.max_memory, sent.words());
    }

    std::string_view value_in(std::string_view line, const sent_term& sent) const {
        if (file_.is_ocaml() && !line.starts_with("error")) return line;
        const std::string_view how = take_word(line);
        if (file_.is_ocaml()) throw fault_for_exception(line, sent, nullptr);
        if (how != "result" && how != "error") stopped();
        const std::string_view steps = take_word(line);
        std::from_chars(steps.data(), steps.data() + steps.size(), file_.steps.emplace());
        if (now.watcher != nullptr && file_.steps == 0U) {
            throw file_error(printable(file_.path) +
                             " cannot be traced: it needs a definition of `eval` that takes a "
                             "`term` first, and names each parameter");
        }
        if (how == "error") {
            const full_term* const culprit = sent.node(take_word(line));
            throw fault_for_exception(line, sent, culprit);
        }
        if (line.find(" _ ") != std::string_view::npos)
            throw fault(error_kind::limit, "the value is too large to print", {});
        return line;
    }

    void show_output() const {
        for (const std::string_view each : split(run_.err, '\n')) complain(printable(each) + "\n");
    }
    [[noreturn]] void stopped() const { throw fault_for_ending(file_.path, run_, file_.patience); }

    evaluator_file& file_ = *in_use;
    std::vector<full_term> earlier_;  // Each has a hole for what comes after it.
    bool has_effects_ = false;
    // The last value points into these.
    full_term whole_;
    ended_process run_;
    std::optional<dumped> answer_;
};

std::unique_ptr<engine> make_own_engine(assignment_kind /*kind*/) {
    return std::make_unique<own_engine>();
}

}  // namespace

std::shared_ptr<own_evaluator> load_evaluator(const request& asked) {
    const std::string& path = *asked.evaluator_file;
    if (!is_evaluator_source(path))
        throw std::invalid_argument(backquoted(path) + " is not a .hpp, .cpp or .ml file");
    if (asked.command == "trace" && is_ocaml_source(path)) {
        throw std::invalid_argument(
            "only an evaluator in C++ can be traced; in OCaml's toplevel, use `#trace eval`");
    }
    source_map sources;
    try {
        const built_evaluator built(path, load_source(path, sources).text);
        const limits bounds = asked.chosen({.max_steps = usual_steps(asked.command)}).bounds;
        const auto file = std::make_shared<evaluator_file>(path, built.command(), bounds);
        if (file->is_ocaml()) {
            file->constructors = built.constructors();
            file->names_are_letters = built.names_are_letters();
        }
        file->kept = built;
        file->shows_its_output = true;
        if (asked.max_steps == 0U) file->patience = seconds::max();
        return file;
    } catch (const fault& not_text) {
        throw file_error(printable(path) + ": " + not_text.message);
    }
}

std::shared_ptr<own_evaluator> load_evaluator(const traceable& file, const limits& bounds) {
    const auto loaded = std::make_shared<evaluator_file>(file.path, file.command, bounds);
    loaded->patience = seconds(1);
    return loaded;
}

}  // namespace calc::detail
