#include "calc/engine/object.hpp"

#include <range/v3/algorithm/find.hpp>

namespace calc::detail {
namespace {

full_term abridge(const full_term& t, std::size_t& budget) {
    if (budget == 0) return elided();
    --budget;
    const auto copy_part = [&](const full_term& part) { return abridge(part, budget); };
    return deeper([&] { return map_subterms(t, copy_part); });
}

}  // namespace

term_ref refer_to(const full_term& t) {
    const auto copier = [](const void* address, std::size_t budget) {
        return abridge(*static_cast<const full_term*>(address), budget);
    };
    return {&t, copier, t.where};
}

term_ref refer_to(const Lambda<full_term>& lambda) {
    const auto copier = [](const void* address, std::size_t budget) -> full_term {
        const auto& [arg_var, body] = *static_cast<const Lambda<full_term>*>(address);
        return Lambda<full_term>{arg_var, abridge(*body, budget)};
    };
    return {&lambda, copier, lambda.body->where};
}

object description::operator[](part_role role) const {
    const auto found = ranges::find(parts, role, &part::role);
    return found != parts.end() ? found->target : object();
}

description describe_pair(const void* address, object first, object second) {
    return {shape::pair,
            "pair",
            {address, nullptr},
            {{"fst", first, part_role::first}, {"snd", second, part_role::second}}};
}

description describe_box(shape kind, std::string_view label, const void* address, object contents) {
    return {kind, label, {address, nullptr}, {{"contents", contents, part_role::contents}}};
}

std::optional<seen_binding> first_binding(const description& g) {
    if (g.kind != shape::binding && g.kind != shape::wrapper) return std::nullopt;
    return seen_binding{g.label, g[part_role::value], g[part_role::rest], g.id};
}

}  // namespace calc::detail
