#include "calc/session/history.hpp"

#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

bool find_term(const full_term& t, span where, ancestry& found) {
    for_each_subterm(t, [&](const full_term& part) {
        if (found.empty()) find_term(part, where, found);
    });
    const cell_name* var = cell_named(t);
    if (!found.empty() || t.where == where || (var != nullptr && var->where == where))
        found.push_back(&t);
    return !found.empty();
}

}  // namespace

ancestry history::path_to(span where) const {
    ancestry path;
    if (where == span()) return path;
    auto next = terms.upper_bound(where.begin);
    if (next != terms.begin()) --next;
    // A term's own place may begin after that of its first part, so the next is tried too.
    for (int tries = 0; tries < 2 && next != terms.end() && path.empty(); ++tries)
        find_term(*next++->second, where, path);
    return path;
}

}  // namespace calc::detail
