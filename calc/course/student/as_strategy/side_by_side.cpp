// The place where a student's trace parts from ours.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/student/as_strategy/own_evaluator.hpp"
#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"
#include "calc/views/follower.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t column_width = 46;
constexpr limits row_budget{.max_steps = 500};

struct trace_row {
    std::string shown;
    std::string meaning;  // Two rows are alike if this is.
    bool operator==(const trace_row& other) const { return meaning == other.meaning; }
};

class row_recorder final : public follower {
public:
    explicit row_recorder(const full_term& t) : follower(t, syntax_kind::calc) {}
    void remark(std::string /*words*/, object /*g*/) override {}
    void note(std::string /*words*/) override {}

    std::vector<trace_row> rows;

private:
    static std::string margin(std::size_t depth) {
        std::string bars;
        for (std::size_t level = 0; level < std::min<std::size_t>(depth, 5); ++level) bars += "│ ";
        return bars;
    }

    // Hidden bindings, and the order of the others, make no difference.
    static std::string meaning_of(object g) {
        std::map<std::string_view, std::string> visible;
        for (const seen_binding& each : bindings_of(g, 100)) {
            const description it = each.value.describe();
            const bool is_own_thunk = it.kind == shape::word && it.label.starts_with('<');
            visible.try_emplace(
                each.var, is_own_thunk ? std::string(each.var) + " = <rec>"
                                       : brief_binding(each, syntax_kind::calc, column_width));
        }
        std::string text;
        for (const auto& [var, binding] : visible) text += binding + ", ";
        return text;
    }

    void began(const pending_step& current) override {
        const std::string t =
            margin(pending().size() - 1) + brief_term(current.t, syntax_kind::calc, 80);
        const std::string g = brief_assignment(current.g, syntax_kind::calc, column_width - 16);
        rows.push_back({shorten(t, column_width - 2 - display_width(g)) + "  " + g,
                        t + meaning_of(current.g)});
    }
    void ended(const pending_step& /*finished*/, object result) override {
        const std::string text =
            margin(pending().size()) + "⇒ " + brief_value(result, syntax_kind::calc, 80);
        rows.push_back({text, text});
    }
};

std::vector<trace_row> rows_under(const strategy& letrec, const full_term& t,
                                  own_evaluator* own = nullptr) {
    setup chosen({.bounds = row_budget}, syntax_kind::calc);
    chosen.letrec = &letrec;
    if (own != nullptr) own->take_over(chosen);
    session running(chosen);
    row_recorder view(t);
    try {
        running.evaluate(t, &view);
    } catch (const fault& problem) {
        view.rows.push_back(
            {"error: " + problem.message, problem.kind == error_kind::limit ? "stopped" : "error"});
    }
    return std::move(view.rows);
}

std::size_t rows_alike(const std::vector<trace_row>& a, const std::vector<trace_row>& b) {
    return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

// With no strategy asked for, ours is the sound one that keeps in step for longest.
std::vector<trace_row> nearest_rows(const std::vector<trace_row>& theirs, const full_term& t,
                                    std::string_view letrec) {
    if (!letrec.empty()) return rows_under(strategy_named(letrec), t);
    std::vector<trace_row> best;
    for (const strategy& each : strategies()) {
        if (!each.is_sound || !each.steps_through_terms) continue;
        std::vector<trace_row> rows = rows_under(each, t);
        if (best.empty() || rows_alike(rows, theirs) > rows_alike(best, theirs))
            best = std::move(rows);
    }
    return best;
}

}  // namespace

std::string traces_side_by_side(const evaluator& file, const full_term& t,
                                std::string_view letrec) try {
    if (!file.has.can_be_watched) return {};
    const auto own = load_evaluator(file, row_budget);
    const std::vector<trace_row> theirs = rows_under(own->as_strategy, t, own.get());
    const std::vector<trace_row> ours = nearest_rows(theirs, t, letrec);
    if (theirs.size() < 2 || ours == theirs) return {};

    const auto line = [](std::string_view mark, std::string_view left, std::string_view right) {
        const std::string both =
            fmt::format("  {} {}  {}", mark, pad(shorten(left, column_width), column_width),
                        shorten(right, column_width));
        return printable(both.substr(0, both.find_last_not_of(' ') + 1)) + "\n";
    };
    const auto at = [](const std::vector<trace_row>& rows, std::size_t place) {
        return place < rows.size() ? std::string_view(rows[place].shown) : "";
    };
    const std::size_t parting = rows_alike(ours, theirs);
    const std::size_t end = std::min(parting + 2, std::max(ours.size(), theirs.size()));
    std::string text = "The two traces part at the line marked ≠:\n\n" +
                       line(" ", "ours", std::filesystem::path(file.path).filename().string());
    for (std::size_t place = parting - std::min<std::size_t>(parting, 3); place < end; ++place)
        text += line(place == parting ? "≠" : " ", at(ours, place), at(theirs, place));
    return text + "\n";
} catch (const file_error&) {
    return {};  // The verdict stands without the traces.
}

}  // namespace calc::detail
