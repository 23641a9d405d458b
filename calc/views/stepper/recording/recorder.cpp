#include "calc/views/stepper/recording/recorder.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/listed_assignment.hpp"
#include "calc/views/stepper/recording/waiting_term.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t term_width = 200, value_width = 60, assignment_width = 36;
constexpr graph_size picture_size{.drawn = 36, .explored = 100, .code_width = 60};
constexpr std::size_t most_activations_drawn = 6;
constexpr std::size_t most_remarks_in_a_row = 4;
// A browser cannot open much more.
constexpr std::size_t most_moments = 2'000'000, most_piece_bytes = std::size_t{100} << 20;

bool exists(object g) { return g.describer != nullptr; }

}  // namespace

recorder::recorder(const full_term& whole, std::size_t earlier_definitions, const source& file,
                   syntax_kind syntax, arm_chooser arms, piece_table& pieces)
    : follower(whole, syntax),
      file_(file),
      syntax_(syntax),
      arms_(std::move(arms)),
      pieces_(pieces),
      film_(pieces),
      definitions_(whole, earlier_definitions) {}

void recorder::began(const pending_step& current) {
    if (moments_.size() > most_moments || pieces_.bytes() > most_piece_bytes)
        throw fault(error_kind::limit, "the trace is too long for one page", current.t.where);

    const std::size_t depth = pending().size() - 1;
    values_.resize(depth);
    values_.emplace_back();
    if (depth == 0 && !current.in_body) definitions_.extend_to(current.g);

    moment next{.kind = current.is_tail ? event::tail_step : event::step,
                .text = add_text(brief_term(current.t, syntax_, term_width)),
                .place = place_of(current.t.where),
                .assignment = assignment_of(current),
                .arm = arms_.arm_of(current.t, pieces_)};
    if (const full_term top = current.t.copy(1); const auto* variable = top.as<Variable>())
        next.bound_form = add_text(arms_.bound_form(variable->var, current.g));
    if (current.begins_call) {
        next.call_place = place_of(current.call.where);
        next.call = add_text(current.call.text);
    }
    if (depth > 0 && !current.is_tail) {
        next.waiting =
            add_text(waiting_term(pending()[depth - 1].t, values_[depth - 1], syntax_, term_width));
    }
    add(next);
    draw(activations(most_activations_drawn));
}

void recorder::ended(const pending_step& finished, object result) {
    values_.pop_back();
    if (!values_.empty()) values_.back().push_back(as_operand(result, finished.var, syntax_));
    add({.kind = event::value,
         .text = add_text(brief_value(result, syntax_, value_width)),
         .assignment = pending().empty() ? 0 : assignment_of(pending().back()),
         .closure = parts_of_closure(result)});
    const bool is_worth_drawing =
        finished.in_call() || pending().empty() || result.describe().id != identity();
    draw(activations(most_activations_drawn),
         {finished.in_call() ? std::string_view(finished.call.text) : "value",
          is_worth_drawing ? result : object()});
}

// A remark with no assignment shares the next picture, which shows what it speaks of.
void recorder::remark(std::string words, object g) {
    if (++remarks_in_a_row_ > most_remarks_in_a_row) {
        moments_.back().note = pieces_.add_text(fmt::format(
            "and {} more of the kind", with_commas(remarks_in_a_row_ - most_remarks_in_a_row)));
        return;
    }
    add({event::remark, add_text(words)});
    std::vector<activation> open = activations(most_activations_drawn);
    if (!exists(g) || open.empty()) return;
    if (pending().size() == 1 && !pending()[0].in_body) definitions_.extend_to(g);
    open[0].g = g;
    draw(open);
}

void recorder::note(std::string words) { note_ = std::move(words); }

void recorder::failed(const fault& problem) {
    note_ = problem.hint;
    add({.kind = event::error,
         .text = add_text(problem.message),
         .place = place_of(problem.where)});
}

void recorder::add(moment next) {
    if (next.kind != event::remark) remarks_in_a_row_ = 0;
    if (!note_.empty()) next.note = add_text(std::exchange(note_, {}));
    moments_.push_back(next);
}

// A root has the kind "g", "waiting" or "value". Its code is its depth, which puts it in order.
void recorder::draw(const std::vector<activation>& open, const part& value) {
    std::vector<part> roots;
    if (exists(value.target)) roots.push_back(value);
    const std::size_t first_open = roots.size();
    for (const activation& each : open) roots.push_back({each.title, each.g});

    std::vector<node> nodes = definitions_.snapshot(roots, syntax_, picture_size);
    for (std::size_t index = 0; index < roots.size(); ++index) {
        const bool is_value = index < first_open;
        nodes[index].kind = is_value              ? node_kind::value
                            : index == first_open ? node_kind::g
                                                  : node_kind::waiting;
        nodes[index].code =
            std::to_string(is_value ? pending().size() : open[index - first_open].first);
    }
    moments_[drawn_].changes = film_.add(nodes);
    drawn_ = moments_.size();
}

std::size_t recorder::add_text(std::string_view text) { return pieces_.add_text(printable(text)); }

std::size_t recorder::assignment_of(const pending_step& step) {
    if (!exists(step.g)) return 0;
    return add_text(
        listed_assignment(step.g, step.t, syntax_, term_width).within(assignment_width));
}

std::size_t recorder::parts_of_closure(object value) {
    const description seen = value.describe();
    if (seen.kind != shape::closure) return 0;
    const full_term code = seen.code.copy(assignment_width);
    const auto* lambda = code.as<Lambda<full_term>>();
    if (lambda == nullptr) return 0;
    const object savedg = seen[part_role::savedg];
    const auto text = [](std::string_view part) {
        return script_string(printable(shorten(part, assignment_width)));
    };
    return pieces_.add(
        json_array({text(lambda->arg_var.text()),
                    text(brief_term(refer_to(*lambda->body), syntax_, assignment_width)),
                    text(exists(savedg) ? listed_assignment(savedg, seen.code, syntax_, term_width)
                                              .within(assignment_width)
                                        : "")}));
}

std::size_t recorder::place_of(span where) {
    if (where.begin < file_.base) return 0;
    return pieces_.add(fmt::format("[{},{}]", where.begin - file_.base, where.end - file_.base));
}

std::string recorder::json() const {
    std::vector<std::string> items;
    for (const moment& each : moments_) {
        std::string fields = fmt::format(
            "{},{},{},{},{},{},{},{},{},{},{},{}", static_cast<int>(each.kind), each.text,
            each.changes, each.place, each.assignment, each.call_place, each.note, each.call,
            each.waiting, each.arm, each.bound_form, each.closure);
        while (fields.ends_with(",0")) fields.resize(fields.size() - 2);
        items.push_back("[" + fields + "]");
    }
    return json_array(items);
}

}  // namespace calc::detail
