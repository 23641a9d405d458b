// Every file has its own type `term`, so the tools here work on a tree of strings, which can stand
// for any of them. `Let ('x', Constant 1, t)` is a tree with the text "Let" and three parts.
// build.hpp turns a tree into a term, and a term into a tree.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "calc/stages/helpers/all.hpp"

namespace calc::testing::detail {

namespace helper = helpers::detail;

struct position {
    int line = 0, column = 0;  // From 1. They are 0 for what was not read from text.
};

struct misread : std::invalid_argument {
    misread(position where, const std::string& cause)
        : invalid_argument(where.line == 0 ? cause
                                           : "line " + std::to_string(where.line) + ", column " +
                                                 std::to_string(where.column) + ": " + cause),
          where(where),
          cause(cause) {}
    position where;
    std::string cause;
};

[[noreturn]] inline void fail(position where, const std::string& cause) {
    throw misread(where, cause);
}

inline void check_depth(position where) {
    if (helper::stack_is_low()) fail(where, "this is nested too deeply for the stack");
}

enum class form {
    term,         // Addition (t1, t2)
    constructor,  // The constructor of some other type, such as Less or Some 1.
    variable,     // x, as short for Variable 'x'
    word,         // true
    number,       // -1
    name,         // 'x'
    text,         // "some text"
    tuple,        // (a, b)
    list          // [a; b]
};

struct tree {
    tree(form kind, std::string text, position where = {})
        : kind(kind), text(std::move(text)), where(where) {}
    tree(const tree&) = default;
    tree(tree&&) = default;
    tree& operator=(const tree&) = default;
    tree& operator=(tree&&) = default;
    ~tree() {
        if (helper::stack_is_low() && !parts.empty())
            helper::free_in_turn(new (std::nothrow)
                                     helper::discarded<decltype(parts)>(std::move(parts)));
    }

    bool is(std::string_view constructor) const {
        return kind == form::term && text == constructor;
    }

    form kind;
    std::string text;
    position where;
    std::vector<tree> parts;
};

// node("Addition", t1, t2) is the tree of that term.
template <class... trees>
tree node(std::string constructor, trees... parts) {
    tree whole(form::term, std::move(constructor));
    whole.parts.reserve(sizeof...(parts));
    (whole.parts.push_back(std::move(parts)), ...);
    return whole;
}

inline tree constant(std::int64_t n) {
    return node("Constant", tree(form::number, std::to_string(n)));
}
inline tree variable(const std::string& var) { return node("Variable", tree(form::name, var)); }

// Adds to `found` the outermost parts of t that have this form. It does not look inside a subterm.
template <class some_tree>
void find_parts(some_tree& t, form kind, std::vector<some_tree*>& found) {
    for (some_tree& part : t.parts) {
        if (part.kind == kind) found.push_back(&part);
        if (part.kind != form::term) find_parts(part, kind, found);
    }
}
template <class some_tree>
std::vector<some_tree*> parts_of(some_tree& t, form kind) {
    std::vector<some_tree*> found;
    find_parts(t, kind, found);
    return found;
}

// The number of constructors in a term.
inline std::size_t size_of(const tree& t) {
    std::size_t size = t.kind == form::term ? 1 : 0;
    for (const tree& part : t.parts) size += size_of(part);
    return size;
}

}  // namespace calc::testing::detail
