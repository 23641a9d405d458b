#include "calc/schlac/names.hpp"

#include <range/v3/algorithm/sort.hpp>

namespace calc::detail::schlac {

meaning meaning_of(const identifier& id) {
    if (id.parameter != identifier::no_parameter) return {role::parameter};
    for (const identifier* each = &id; each != nullptr; each = each->parent) {
        if (each->defined != nullptr) return *each->defined;
    }
    return {};
}

identifier& name_table::operator[](std::string_view name) {
    if (const auto found = identifiers_.find(name); found != identifiers_.end())
        return *found->second;
    identifier* made = storage_.keep(identifier{storage_.keep_text(name)});
    identifiers_.emplace(made->name, made);
    return *made;
}

std::vector<std::string_view> name_table::bound_names() const {
    std::vector<std::string_view> names;
    for (const auto& [name, id] : identifiers_) {
        if (meaning_of(*id).is != role::unbound) names.push_back(name);
    }
    ranges::sort(names);
    return names;
}

}  // namespace calc::detail::schlac
