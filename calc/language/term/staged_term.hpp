// Terms that carry their stage in their type, so that a constructor used too early does not
// compile.
#pragma once

#include <algorithm>
#include <tuple>

#include "calc/language/term/fields.hpp"
#include "calc/language/term/stages.hpp"

namespace calc::detail {

template <int stage>
struct staged_term : full_term {
    staged_term() = default;
    staged_term(const staged_term&) = default;
    // The term that was moved from can still be used: it is Constant 0.
    staged_term(staged_term&& t) noexcept : full_term(std::exchange<full_term>(t, {})) {}
    staged_term& operator=(staged_term t) noexcept {
        std::swap<full_term>(*this, t);
        return *this;
    }
    ~staged_term() = default;
    template <int earlier, std::enable_if_t<(earlier < stage), bool> = true>
    staged_term(staged_term<earlier> t) : full_term(std::move(t)) {}

    // `t` must have no constructor of a later stage.
    static staged_term from(full_term t) {
        staged_term staged;
        static_cast<full_term&>(staged) = std::move(t);
        return staged;
    }
};

// The first stage whose terms can be made from a `part`, or 0 if that is no term.
template <class part, int stage = 1>
constexpr int stage_needed() {
    if constexpr (stage > stages().back().number) {
        return 0;
    } else {
        return std::is_convertible_v<part, staged_term<stage>> ? stage
                                                               : stage_needed<part, stage + 1>();
    }
}

template <class part>
auto as_field(part given) {
    if constexpr (constexpr int stage = stage_needed<part>(); stage != 0) {
        staged_term<stage> t = std::move(given);
        return subterm<full_term>(std::move(t));
    } else {
        return given;
    }
}

// The function that stands for a constructor. Its term is of the first stage that has all of it.
template <template <class> class constructor>
struct term_builder {
    using form = constructor<full_term>;
    static constexpr auto arity = std::tuple_size_v<decltype(fields(std::declval<form&>()))>;

    template <class... parts, std::enable_if_t<sizeof...(parts) == arity, bool> = true>
    auto operator()(parts... given) const {
        constexpr int stage = std::max({stage_of<form>, stage_needed<parts>()...});
        return staged_term<stage>::from(form{as_field(std::move(given))...});
    }
};

}  // namespace calc::detail
