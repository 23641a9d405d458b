#include "calc/engine/object.hpp"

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

}  // namespace calc::detail
