#include "calc/term/fields.hpp"

#include <boost/core/demangle.hpp>

namespace calc::detail {

std::string unqualified_name(const std::type_info& type) {
    std::string text = boost::core::demangle(type.name());
    text = text.substr(0, text.find('<'));
    return text.substr(text.rfind(':') + 1);
}

static bool operator==(const subterm<full_term>& a, const subterm<full_term>& b) {
    return deeper([&] { return *a == *b; });
}

static bool operator==(const binding<full_term>& a, const binding<full_term>& b) {
    return fields(a) == fields(b);
}

bool operator==(const full_term& a, const full_term& b) {
    return match(a.form, [&]<class constructor>(const constructor& c) {
        const auto* other = b.as<constructor>();
        return other != nullptr && fields(c) == fields(*other);
    });
}

}  // namespace calc::detail
