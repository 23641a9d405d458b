// The values and assignments of the model. All that a run makes is kept until the run ends.
#pragma once

#include <deque>
#include <forward_list>
#include <functional>
#include <string>
#include <vector>

#include "calc/language/term/term.hpp"

namespace calc::detail::model {

struct link;

// A mistaken Let can change one of these in place.
struct table {
    const link* newest = nullptr;
};
using assignment = table*;

struct closure {
    const Lambda<full_term>* lambda;  // Null in the stand-in of `y-combinator`.
    assignment savedg;
    const full_term* right_side = nullptr;  // What a stand-in evaluates when it is called.
    bool ignores_argument = false;          // A mistake has hidden its parameter.
};

struct value;
struct pair {
    const value *first, *second;
};
struct box {
    value* contents;
};
struct unit {};

// An error is a value too, which every arm passes on.
struct value : variant<error_kind, number, bool, closure, pair, box, unit> {
    using sum = variant;
    using sum::sum;
    bool failed() const { return index() == 0; }
};

// As it prints, down to some depth of pairs and boxes.
inline std::string shown(const value& v, int depth) {
    if (depth == 0) return "…";
    return match(
        static_cast<const value::sum&>(v),
        [](error_kind kind) { return "error: " + std::string(to_string(kind)); },
        [](const number& n) { return n.to_string(); },
        [](bool b) { return std::string(b ? "true" : "false"); },
        [](const closure& /*f*/) { return std::string("<closure>"); },
        [&](pair p) {
            return "(" + shown(*p.first, depth - 1) + ", " + shown(*p.second, depth - 1) + ")";
        },
        [&](box b) { return "ref " + shown(*b.contents, depth - 1); },
        [](unit /*nothing*/) { return std::string("()"); });
}

// What a lookup does, given the assignment at the lookup.
using bound_value = std::function<value(assignment)>;

struct link {
    name var;
    bound_value get;
    const link* rest;
};

// The bindings of one Letrec or Letrec_And.
struct group {
    assignment g;
    std::vector<std::pair<name, const full_term*>> members;
    std::vector<value> values{};
};

class store {
public:
    assignment empty() { return &tables_.emplace_back(); }

    assignment extend(assignment g, name var, bound_value get) {
        return &tables_.emplace_back(
            table{&links_.emplace_back(link{var, std::move(get), g->newest})});
    }

    // The bindings of `front`, and behind them those of `back`.
    assignment joined(assignment front, assignment back) {
        std::vector<const link*> links;
        for (const link* each = front->newest; each != nullptr; each = each->rest)
            links.push_back(each);
        for (; !links.empty(); links.pop_back())
            back = extend(back, links.back()->var, links.back()->get);
        return back;
    }

    value* keep(value v) { return &values_.emplace_front(std::move(v)); }
    group& keep(group members) { return groups_.emplace_front(std::move(members)); }
    const full_term& keep_term(full_term t) { return terms_.emplace_front(std::move(t)); }
    std::size_t links() const { return links_.size(); }

private:
    std::deque<table> tables_;
    std::deque<link> links_;
    std::forward_list<value> values_;
    std::forward_list<group> groups_;
    std::forward_list<full_term> terms_;
};

}  // namespace calc::detail::model
