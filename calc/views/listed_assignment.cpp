#include "calc/views/listed_assignment.hpp"

#include "calc/base/core/text.hpp"
#include "calc/language/term/scope.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t most_links_searched = 300;

void find_free_names(const full_term& t, scope& bound, std::vector<std::string_view>& found) {
    const name* var = name_used(t);
    if (var != nullptr && !bound.binds(*var) && var->text() != "…") found.push_back(var->text());
    for_each_subterm_in_scope(t, bound,
                              [&](const full_term& each) { find_free_names(each, bound, found); });
}

// Such as `y alias x`, if an older binding has the same cell.
std::string alias_text(const description& link, std::size_t width) {
    const identity cell = link.parts[0].target.describe().id;
    description older = link.parts[1].target.describe();
    for (std::size_t n = 0; n < most_links_searched && !older.parts.empty(); ++n) {
        if (older.parts[0].target.describe().id == cell)
            return shorten(link.label, width) + " alias " + shorten(older.label, width);
        older = older.parts[1].target.describe();
    }
    return {};
}

}  // namespace

listed_assignment::listed_assignment(object g, term_ref t, syntax_kind syntax, std::size_t widest) {
    std::vector<std::string_view> wanted;
    scope bound;
    find_free_names(t.copy(widest), bound, wanted);

    std::size_t length = 0;
    description link = g.describe();
    for (std::size_t n = 0; n < most_links_searched && !link.parts.empty(); ++n) {
        if (length > widest && wanted.empty()) break;
        const bool is_used = std::erase(wanted, link.label) > 0;
        std::string text;
        if (is_used || length <= widest) {
            if (link.parts[0].target.describe().label == "cell") text = alias_text(link, widest);
            if (text.empty()) text = brief_binding(link, syntax, widest);
        }
        length += text.size() + 2;
        entries_.push_back({std::move(text), is_used});
        link = link.parts[1].target.describe();
    }
    if (!link.parts.empty()) entries_.emplace_back();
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
