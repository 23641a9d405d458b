// Types, as a graph whose parts are shared.
#pragma once

#include <array>
#include <climits>
#include <cstdint>
#include <deque>
#include <span>
#include <string_view>

#include "calc/base/core/limits.hpp"
#include "calc/base/memory/stack.hpp"

namespace calc::detail {

enum class type_kind : std::uint8_t { variable, number, boolean, unit, box, pair, function };

// The level of a variable is the number of right sides of `let` around the outermost place that
// mentions it. Any other type has at least the level of each part, so a walk can often pass it by.
inline constexpr int no_variables = -1;
inline constexpr int top_level = 0;
inline constexpr int generic = INT_MAX;  // Stands for a new variable at each use.

struct type {
    type_kind kind;
    int level;
    std::array<type*, 2> slots{};
    type* same_as = nullptr;         // What unification has made it equal to.
    std::string_view written{};      // What an annotation calls this variable.
    std::uint32_t weak_number = 0;   // N, once it has been printed as '_weakN.
    std::uint32_t last_visitor = 0;  // The latest walk that came here.

    bool is_variable() const { return kind == type_kind::variable; }
    std::span<type*> parts() { return {slots.data(), slots[1] ? 2U : slots[0] ? 1U : 0U}; }
    // Takes the highest level of its parts.
    void update_level();
};

// The end of the chain of `same_as`.
type* resolved(type* t);

// Owns the types of a program. A type can double with each `let`, so this also counts the work
// done on them, and throws a `limit` fault when there is too much.
class type_store {
public:
    type* variable(int level);
    type* make(type_kind kind, type* first = nullptr, type* second = nullptr);

    // Each term raises the limits a little, so that they never stop a program for its length.
    void allow_for_term() { ++terms_; }
    void spend(std::size_t steps);
    std::uint32_t new_visitor() { return ++visitors_; }
    std::uint32_t new_weak_number() { return ++weak_numbers_; }

    // Gives task(), which works on the parts of a type. Every walk goes down through here.
    template <class function>
    auto inside(function task) {
        const descent one_level(*this);
        return deeper(task);
    }

private:
    struct descent {
        explicit descent(type_store& store);
        descent(const descent&) = delete;
        descent& operator=(const descent&) = delete;
        ~descent() { --depth; }
        std::size_t& depth;
    };

    std::deque<type> types_;
    std::size_t terms_ = 0, steps_ = 0, depth_ = 0;
    std::uint32_t visitors_ = 0, weak_numbers_ = 0;
};

}  // namespace calc::detail
