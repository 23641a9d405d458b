#include "calc/language/term/definitions.hpp"

#include "calc/language/term/scope.hpp"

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

std::vector<const full_term*> links_of(const full_term& definition) {
    std::vector<const full_term*> links;
    for (const auto* link = &definition; link->as<Constant>() == nullptr; link = &body_of(*link))
        links.push_back(link);
    return links;
}

full_term& hole_of(full_term& definition) {
    full_term* link = &definition;
    while (link->as<Constant>() == nullptr) link = &body_of(*link);
    return *link;
}

std::vector<name> names_defined(const full_term& definition) {
    std::vector<name> names;
    for (const full_term* link : links_of(definition))
        for_each_binder(*link, [&](name var) { names.push_back(var); });
    return names;
}

void defined_names::add(const full_term& definition) {
    for (const full_term* link : links_of(definition))
        for_each_binder(*link, [&](name var) { insert_or_assign(var, is_letrec(*link)); });
}

bool binds_in(const full_term& t, const full_term& part) {
    const auto* let = t.as<Let<full_term>>();
    return let == nullptr || &part == &*let->t2;
}

}  // namespace calc::detail
