#include "calc/course/programs/nodes.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "calc/language/syntax/syntax.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/language/term/scope.hpp"
#include "calc/language/term/stages.hpp"

namespace calc::detail {
namespace {

void add_nodes(const full_term& t, std::vector<const full_term*>& nodes) {
    nodes.push_back(&t);
    for_each_subterm(t, [&](const full_term& part) { add_nodes(part, nodes); });
}

}  // namespace

std::vector<const full_term*> nodes_of(const full_term& t) {
    std::vector<const full_term*> nodes;
    add_nodes(t, nodes);
    return nodes;
}

std::size_t size_of(const full_term& t) {
    std::size_t size = 1;
    for_each_subterm(t, [&](const full_term& part) { size += size_of(part); });
    return size;
}

full_term with_node(const full_term& t, const full_term* node, const full_term& replacement) {
    if (&t == node) return replacement;
    const auto copy_part = [&](const full_term& part) {
        return with_node(part, node, replacement);
    };
    return map_subterms(t, copy_part);
}

name* name_in(full_term& t) {
    name* found = nullptr;
    const overloaded take{[&](name& var) { found = &var; }, [](auto& /*other*/) {}};
    match(t.form, [&](auto& c) { for_each_field(c, take); });
    return found;
}

std::vector<name> names_used(const full_term& t) {
    std::vector<name> names;
    const auto add = [&](name var) {
        if (!ranges::contains(names, var)) names.push_back(var);
    };
    for (const full_term* node : nodes_of(t)) {
        if (const auto* variable = node->as<Variable>()) add(variable->var);
        for_each_binder(*node, add);
    }
    return names;
}

full_term renamed(full_term t, name old_name, name new_name) {
    if (name* var = name_in(t); var != nullptr && *var == old_name) *var = new_name;
    for_each_subterm(t,
                     [&](full_term& part) { part = renamed(std::move(part), old_name, new_name); });
    return t;
}

bool has_letrec(const full_term& t) {
    return ranges::any_of(nodes_of(t), [](const full_term* node) { return is_letrec(*node); });
}

bool binds_only_lambdas(const full_term& t) {
    return ranges::all_of(nodes_of(t), [](const full_term* node) {
        const auto* letrec = node->as<Letrec<full_term>>();
        return letrec == nullptr || letrec->t1->as<Lambda<full_term>>() != nullptr;
    });
}

std::vector<full_term> terms_in(std::string_view text, int stage) {
    const auto is_allowed = [&](const full_term* node) {
        return stage_that_adds(node->form.index()).number <= stage;
    };
    std::vector<full_term> terms;
    for (phrase& each : read_program({"", std::string(text)}, syntax_kind::calc).phrases) {
        if (ranges::all_of(nodes_of(each.term), is_allowed)) terms.push_back(std::move(each.term));
    }
    return terms;
}

}  // namespace calc::detail
