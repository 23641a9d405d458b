#include "calc/term/definitions.hpp"

#include "calc/term/scope.hpp"

namespace calc::detail {
namespace {

template <class term>
term& last_subterm(term& t) {
    term* last = &t;
    for_each_subterm(t, [&](term& part) { last = &part; });
    return *last;
}

}  // namespace

std::vector<name> names_bound(const full_term& t) {
    std::vector<name> names;
    for_each_binder(t, [&](name var) { names.push_back(var); });
    return names;
}

bool is_letrec(const full_term& t) {
    return t.as<Letrec<full_term>>() != nullptr || t.as<Letrec_And<full_term>>() != nullptr;
}

const full_term& body_of(const full_term& t) { return last_subterm(t); }
full_term& body_of(full_term& t) { return last_subterm(t); }

bool binds_in(const full_term& t, const full_term& part) {
    const auto* let = t.as<Let<full_term>>();
    return let == nullptr || &part == &*let->t2;
}

}  // namespace calc::detail
