// What a comparison asks of two numbers.
#pragma once

#include <array>
#include <compare>

namespace calc {
enum relation { Equal, Unequal, Less, At_Most, Greater, At_Least };
}

namespace calc::detail {

inline relation opposite(relation op) {
    constexpr std::array opposites{Unequal, Equal, At_Least, Greater, At_Most, Less};
    return opposites.at(op);
}

inline bool holds(relation op, std::strong_ordering order) {
    switch (op) {
        case Equal: return std::is_eq(order);
        case Unequal: return std::is_neq(order);
        case Less: return std::is_lt(order);
        case At_Most: return std::is_lteq(order);
        case Greater: return std::is_gt(order);
        case At_Least: return std::is_gteq(order);
    }
    return false;
}

}  // namespace calc::detail
