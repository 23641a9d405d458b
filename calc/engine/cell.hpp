// The one kind of object whose contents can change, and so lead back to it.
#pragma once

#include "calc/base/core/atoms.hpp"
#include "calc/base/core/sum.hpp"
#include "calc/base/memory/shared.hpp"

namespace calc::detail {

struct Unit {
    static constexpr std::string_view noun = "the unit value ()";
};

template <class L>
struct cell : knot, counted {
    using expressed_value = typename L::expressed_value;
    explicit cell(expressed_value&& contents) : contents(std::move(contents)) {}

    // Gives false, and changes nothing, if the run has failed and `value` is only a placeholder.
    bool set(expressed_value&& value) {
        if (held_failure::exists()) return false;
        if (!holds_alternative<Int>(value) && !holds_alternative<Bool>(value)) enlist();
        ++now.counted.writes;
        contents = std::move(value);
        return true;
    }

    place closes() noexcept override { return {pointee_of(*this)}; }
    void cut() noexcept override { std::exchange(contents, Unit()); }
    void list_own_parts(pointees& parts) const { list_parts(contents, parts); }

    expressed_value contents;
};

}  // namespace calc::detail
