#include "calc/base/core/error.hpp"

#include <utility>

#include "calc/base/core/accounts.hpp"

namespace calc {

std::string_view to_string(error_kind kind) {
    switch (kind) {
        case error_kind::syntax: return "syntax";
        case error_kind::stage: return "stage";
        case error_kind::unbound_variable: return "unbound-variable";
        case error_kind::type: return "type";
        case error_kind::division_by_zero: return "division-by-zero";
        case error_kind::uninitialized: return "uninitialized";
        case error_kind::limit: return "limit";
    }
    return {};
}

error::error(error_kind kind, std::string message, std::string hint)
    : kind(kind), message(std::move(message)), hint(std::move(hint)) {}

namespace detail {

fault::fault(error_kind kind, std::string message, span where, std::string hint)
    : error(kind, std::move(message), std::move(hint)), where(where) {}

void fail(error_kind kind, std::string message, std::string hint) {
    accounts* const run = accounts::current;
    if (run != nullptr) run->throw_any_failure();
    throw fault(kind, std::move(message), run != nullptr ? run->term_in_hand() : span(),
                std::move(hint));
}

fault unfinished(std::string message, span where, std::string hint) {
    fault result(error_kind::syntax, std::move(message), where, std::move(hint));
    result.incomplete = true;
    return result;
}

}  // namespace detail
}  // namespace calc
