// What a term may come to, besides an Int or a Bool, and what a variable may be bound to.
// L is the language, which says what an assignment is: see language.hpp.
#pragma once

#include <vector>

#include "calc/engine/cell.hpp"
#include "calc/language/term/term.hpp"

namespace calc::detail {

// The notes' Closure (arg_var, body, savedg). The first two are found through the Lambda.
template <class L>
struct Closure {
    static constexpr std::string_view noun = "a function";
    Closure(const Lambda<typename L::term>* lambda, typename L::assignment savedg)
        : lambda(lambda), savedg(std::move(savedg)) {
        count_closure();
    }
    const Lambda<typename L::term>* lambda;
    typename L::assignment savedg;
};

template <class L>
struct Pair {
    static constexpr std::string_view noun = "a pair";
    using expressed_value = typename L::expressed_value;
    struct halves : counted {
        halves(expressed_value&& first, expressed_value&& second)
            : first(std::move(first)), second(std::move(second)) {}
        void list_own_parts(pointees& parts) const {
            list_parts(first, parts);
            list_parts(second, parts);
        }
        expressed_value first, second;
    };
    shared<halves> parts;
};

template <class L>
struct Box {
    static constexpr std::string_view noun = "a box";
    shared<cell<L>> place;
};

// The constructor is implicit, so a clause binds a value without wrapping it.
template <class L>
struct Nonrecursive {
    Nonrecursive(typename L::expressed_value&& value) : value(std::move(value)) {}
    typename L::expressed_value value;
};

// What a variable is bound to once it has been changed or aliased.
template <class L>
struct In_Cell {
    shared<cell<L>> place;
};

template <class L>
struct Recursive_Closure {
    name self_var;
    const Lambda<typename L::term>* lambda;
    typename L::assignment savedg;
};

// A Recursive_Closure that has company: a lookup must put the whole group back in scope.
template <class L>
struct Recursive_Closure_In_Group {
    struct members : counted {
        void list_own_parts(pointees& parts) const {
            for (const auto& each : closures) list_parts(each, parts);
        }
        std::vector<Recursive_Closure<L>> closures;
        memory_charge charge;
    };
    shared<members> group;
    std::size_t index;
};

}  // namespace calc::detail
