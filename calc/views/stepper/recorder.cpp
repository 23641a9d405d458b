#include "calc/views/stepper/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calc/core/text.hpp"
#include "calc/memory/stack.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t term_width = 200, value_width = 60, assignment_width = 36;
constexpr graph_size picture_size{.drawn = 18, .explored = 100, .code_width = 72};
constexpr std::size_t most_waiting_drawn = 3, most_waiting_searched = 50;
constexpr std::size_t most_remarks_in_a_row = 4;
// A browser cannot open much more.
constexpr std::size_t most_moments = 2'000'000, most_piece_bytes = std::size_t{100} << 20;

bool exists(object g) { return g.describer != nullptr; }

}  // namespace

recorder::recorder(const full_term& whole, const source& file, syntax_kind syntax,
                   piece_table& pieces)
    : file_(file), syntax_(syntax), pieces_(pieces), film_(pieces) {
    find_applies(whole);
}

void recorder::find_applies(const full_term& t) {
    if (t.as<Apply<full_term>>() != nullptr || t.as<Applyalias<full_term>>() != nullptr)
        own_applies_.emplace(t.where.begin, t.where.end);
    deeper([&] { for_each_subterm(t, [&](const full_term& each) { find_applies(each); }); });
}

void recorder::began(const pending_step& current) {
    if (moments_.size() > most_moments || pieces_.bytes() > most_piece_bytes)
        throw fault(error_kind::limit, "the trace is too long for one page", current.t.where);

    const span where = current.t.where;
    const bool is_own_apply = current.is_apply && own_applies_.contains({where.begin, where.end});
    // A stand-in made by a strategy only passes the call on, so the function has not begun yet.
    const bool passes_on = current.is_apply && !is_own_apply;
    const span call = current.is_call ? frames_.back().call : span{};
    const identity g = current.g.describe().id;
    frames_.resize(pending().size());
    frames_.back() = {g, is_own_apply ? where : passes_on ? call : span{}};

    add({.kind = current.is_tail ? event::tail_step : event::step,
         .text = pieces_.add_text(printable(brief_term(current.t, syntax_, term_width))),
         .place = place_of(where),
         .assignment = pieces_.add_text(brief_assignment(current.g, syntax_, assignment_width)),
         .call_place = passes_on ? 0 : place_of(call)});
    draw({{"g", current.g}}, pending().size() - 1, g);
}

void recorder::ended(const pending_step& /*finished*/, object result) {
    const identity g = frames_.back().g;
    frames_.pop_back();
    add({event::value, pieces_.add_text(printable(brief_value(result, syntax_, value_width)))});
    // The step's assignment is sure to be alive only if the step outside it has the same one.
    if (!frames_.empty() && frames_.back().g == g)
        return draw({{"value", result}, {"g", pending().back().g}}, pending().size(), g);
    draw({{"value", result}}, pending().size(), {});
}

// A remark with no assignment shares the next picture, which shows what it speaks of.
void recorder::remark(std::string words, object g) {
    if (++remarks_in_a_row_ > most_remarks_in_a_row) {
        moments_.back().note = pieces_.add_text(fmt::format(
            "and {} more of the kind", with_commas(remarks_in_a_row_ - most_remarks_in_a_row)));
        return;
    }
    add({event::remark, pieces_.add_text(printable(words))});
    if (exists(g) && !pending().empty()) draw({{"g", g}}, pending().size() - 1, g.describe().id);
}

void recorder::note(std::string words) { note_ = std::move(words); }

void recorder::failed(const fault& problem) {
    note_ = problem.hint;
    add({.kind = event::error,
         .text = pieces_.add_text(printable(problem.message)),
         .place = place_of(problem.where)});
}

void recorder::add(moment next) {
    if (next.kind != event::remark) remarks_in_a_row_ = 0;
    if (!note_.empty()) next.note = pieces_.add_text(printable(std::exchange(note_, {})));
    moments_.push_back(next);
}

// Adds the nearest other assignments of the first `waiting` pending steps to the roots.
void recorder::draw(std::vector<part> roots, std::size_t waiting, identity shown) {
    std::erase_if(roots, [](const part& root) { return !exists(root.target); });
    const std::size_t most_roots = roots.size() + most_waiting_drawn;
    const std::size_t farthest = waiting - std::min(waiting, most_waiting_searched);
    for (std::size_t index = waiting; index-- > farthest && roots.size() < most_roots;) {
        const identity g = frames_[index].g;
        if (g != identity{} && std::exchange(shown, g) != g)
            roots.push_back({"waiting", pending()[index].g});
    }
    moments_[drawn_].changes = film_.add(snapshot(roots, syntax_, picture_size));
    drawn_ = moments_.size();
}

std::size_t recorder::place_of(span where) {
    if (where.begin < file_.base) return 0;
    return pieces_.add(fmt::format("[{},{}]", where.begin - file_.base, where.end - file_.base));
}

std::string recorder::json() const {
    std::vector<std::string> items;
    for (const moment& each : moments_) {
        std::string fields =
            fmt::format("{},{},{},{},{},{},{}", static_cast<int>(each.kind), each.text,
                        each.changes, each.place, each.assignment, each.call_place, each.note);
        while (fields.ends_with(",0")) fields.resize(fields.size() - 2);
        items.push_back("[" + fields + "]");
    }
    return json_array(items);
}

}  // namespace calc::detail
