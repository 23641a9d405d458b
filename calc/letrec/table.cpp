#include "calc/letrec/table.hpp"

namespace calc::detail {

extern template std::unique_ptr<engine> make_engine<last_stage>(assignment_kind);

std::span<const strategy> strategies() {
    // clang-format off
    static constexpr strategy table[] = {
        {"recursive-closure", make_engine<last_stage>, "each lookup rebuilds the closure with itself in scope; no cycle"},
    };
    // clang-format on
    return table;
}

}  // namespace calc::detail
