#include "calc/term/fields.hpp"

#include <boost/core/demangle.hpp>

namespace calc::detail {

std::string unqualified_name(const std::type_info& type) {
    std::string text = boost::core::demangle(type.name());
    text = text.substr(0, text.find('<'));
    return text.substr(text.rfind(':') + 1);
}

}  // namespace calc::detail
