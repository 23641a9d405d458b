#include "calc/language/term/fields.hpp"

#include <boost/core/demangle.hpp>

namespace calc::detail {

template struct term_of<>;

std::string unqualified_name(const std::type_info& type) {
    std::string text = boost::core::demangle(type.name());
    text = text.substr(0, text.find('<'));
    return text.substr(text.rfind(':') + 1);
}

std::string_view constructor_name(const full_term& t) {
    return match(t.form, []<class constructor>(const constructor&) {
        return constructor_name<constructor>();
    });
}

template void for_each_subterm(full_term&, function_ref<full_term&>);
template void for_each_subterm(const full_term&, function_ref<const full_term&>);

full_term map_subterms(const full_term& t, function_ref<const full_term&, full_term> convert) {
    const auto convert_part = [&](const subterm<full_term>& part) { return convert(*part); };
    return match(t.form, [&](const auto& c) {
        return full_term(map_parts<full_term>(c, convert_part), t.where);
    });
}

static bool operator==(const subterm<full_term>& a, const subterm<full_term>& b) {
    return deeper([&] { return *a == *b; });
}

static bool operator==(const binding<full_term>& a, const binding<full_term>& b) {
    return a.var_to_bind == b.var_to_bind && a.t1 == b.t1;
}

bool operator==(const full_term& a, const full_term& b) {
    return match(a.form, [&]<class constructor>(const constructor& c) {
        const auto* other = b.as<constructor>();
        return other != nullptr && with_fields(c, [&](const auto&... mine) {
                   return with_fields(*other,
                                      [&](const auto&... its) { return ((mine == its) && ...); });
               });
    });
}

}  // namespace calc::detail
