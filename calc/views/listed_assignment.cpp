#include "calc/views/listed_assignment.hpp"

#include "calc/base/core/text.hpp"
#include "calc/language/term/scope.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t most_links_searched = 300;

// Such as `y alias x`, if an older binding has the same cell.
std::string alias_text(const seen_binding& link, std::size_t width) {
    const description cell = link.value.describe();
    if (cell.kind != shape::cell) return {};
    for (const seen_binding& older : bindings_of(link.rest, most_links_searched)) {
        if (older.value.describe().id == cell.id)
            return shorten(link.var, width) + " alias " + shorten(older.var, width);
    }
    return {};
}

}  // namespace

listed_assignment::listed_assignment(object g, term_ref t, syntax_kind syntax, std::size_t widest) {
    std::vector<name> wanted = free_variables(t.copy(widest));
    const auto cross_off = [&](std::string_view var) {
        return std::erase_if(wanted, [&](name each) { return each.text() == var; }) > 0;
    };
    cross_off(elision);

    std::size_t length = 0;
    for (const seen_binding& link : bindings_of(g)) {
        if (entries_.size() == most_links_searched || (length > widest && wanted.empty())) {
            entries_.emplace_back();
            break;
        }
        const bool is_used = cross_off(link.var);
        std::string text;
        if (is_used || length <= widest) {
            text = alias_text(link, widest);
            if (text.empty()) text = brief_binding(link, syntax, widest);
        }
        length += text.size() + 2;
        entries_.push_back({std::move(text), is_used});
    }
}

std::string listed_assignment::joined(const std::vector<entry>& entries) {
    std::string text = "[";
    bool in_gap = false;
    for (const entry& each : entries) {
        if (std::exchange(in_gap, each.text.empty()) && in_gap) continue;
        text.append(text.size() > 1 ? ", " : "").append(in_gap ? "…" : each.text);
    }
    return text + "]";
}

std::size_t listed_assignment::width() const { return display_width(joined(entries_)); }

std::string listed_assignment::within(std::size_t width) const {
    std::string text = joined(entries_);
    if (display_width(text) <= width) return text;
    std::vector<entry> kept = entries_;
    for (auto each = kept.rbegin(); each != kept.rend() && display_width(text) > width; ++each) {
        if (each->is_used || each->text.empty()) continue;
        each->text.clear();
        text = joined(kept);
    }
    return shorten(text, width);
}

}  // namespace calc::detail
