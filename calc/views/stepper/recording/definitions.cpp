#include "calc/views/stepper/recording/definitions.hpp"

#include <set>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t least_folded = 4, most_listed = 200, most_in_knot = 8;

// The definitions that `whole` begins with. It stops counting at `least_folded`.
std::size_t count_definitions(const full_term& whole) {
    std::size_t count = 0;
    for (const full_term* t = &whole; t != nullptr && count < least_folded;) {
        t = match(t->form, [&](const auto& c) -> const full_term* {
            if constexpr (
                requires { c.var_to_bind; } || requires { c.bindings; }) {
                ++count;
                return &*c.t2;
            } else {
                return nullptr;
            }
        });
    }
    return count;
}

// Whether the closure is bound in its own savedg. Such a knot is the lesson, so it stays drawn.
bool holds_itself(const description& closure) {
    // NOLINTNEXTLINE(readability-use-anyofallof): bindings_of is only for loops.
    for (const seen_binding& link : bindings_of(closure[part_role::savedg], most_in_knot)) {
        if (link.value.describe().id == closure.id) return true;
    }
    return false;
}

}  // namespace

top_level::top_level(const full_term& whole, std::size_t earlier_definitions)
    : is_folded_(count_definitions(whole) + earlier_definitions >= least_folded) {}

void top_level::extend_to(object g) {
    if (!is_folded_) return;
    std::vector<seen_binding> added;
    for (const seen_binding& link : bindings_of(g)) {
        if (find(link) != nullptr) break;
        added.push_back(link);
    }
    for (; !added.empty(); added.pop_back()) {
        const seen_binding& link = added.back();
        definitions_[link.id] = {link.var, link.rest.describe().id, definitions_.size()};
    }
}

const top_level::definition* top_level::find(const std::optional<seen_binding>& link) const {
    if (!link) return nullptr;
    const auto found = definitions_.find(link->id);
    const bool is_same = found != definitions_.end() && found->second.var == link->var &&
                         found->second.rest == link->rest.describe().id;
    return is_same ? &found->second : nullptr;
}

// Gives the newest definition that the roots reach, and forgets the functions that they do not.
object top_level::survey(const std::vector<part>& roots, std::size_t most_explored) {
    std::vector<part> queue = roots;
    std::set<identity> seen;
    object newest;
    std::size_t newest_rank = 0;
    for (std::size_t next = 0; next < queue.size() && seen.size() < most_explored; ++next) {
        const description it = queue[next].target.describe();
        if (const definition* known = find(first_binding(it))) {
            if (known->rank < newest_rank) continue;
            newest = queue[next].target;
            newest_rank = known->rank;
        } else if (seen.insert(it.id).second) {
            queue.insert(queue.end(), it.parts.begin(), it.parts.end());
        }
    }
    std::erase_if(functions_, [&](const auto& each) { return !seen.contains(each.first); });
    return newest;
}

std::vector<node> top_level::snapshot(std::vector<part> roots, syntax_kind syntax,
                                      const graph_size& size) {
    const object newest = is_folded_ ? survey(roots, size.explored) : object();
    if (newest.describer == nullptr) return detail::snapshot(roots, syntax, size, functions_);

    // The functions are only listed. The other values are the fields of a made-up object.
    description folded{shape::pair, "top-level definitions", {this, nullptr}};
    written_in_place words;
    std::string functions;
    for (const seen_binding& link : bindings_of(newest, most_listed)) {
        const std::string var = shorten(link.var, 20);
        const description value = link.value.describe();
        words[link.id] = "up to " + var;
        if (value.kind == shape::closure && !holds_itself(value)) {
            functions_[value.id] = "<" + var + ">";
            functions.insert(0, functions.empty() ? var : var + ", ");
        } else {
            folded.parts.push_back({link.var, link.value});
        }
    }
    words.insert(functions_.begin(), functions_.end());
    const auto describer = [](const void* it) { return *static_cast<const description*>(it); };
    roots.push_back({"", {&folded, describer}});

    std::vector<node> nodes = detail::snapshot(roots, syntax, size, words);
    const std::size_t own_root = roots.size() - 1;
    const std::size_t at = *nodes[own_root].cells[0].target;
    nodes[own_root].kind = node_kind::hidden;
    nodes[at].kind = node_kind::definitions;
    nodes[at].code = shorten(functions, size.code_width);
    for (std::size_t index = 0; index < own_root; ++index) {
        if (find(first_binding(roots[index].target.describe())) != nullptr)
            nodes[index].cells[0] = {"", "", at};
    }
    return nodes;
}

}  // namespace calc::detail
