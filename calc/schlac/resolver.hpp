// From an expression to code: expands its macros, checks its forms and resolves its names.
#pragma once

#include "calc/schlac/expander.hpp"
#include "calc/schlac/scopes.hpp"

namespace calc::detail::schlac {

// What an expression may use depends on where it stands.
struct permissions {
    bool host_values = false;           // Quote and the converters.
    const global* forbidden = nullptr;  // The one being defined.
};

class resolver {
public:
    resolver(arena& storage, expander& macros, const name_table& names)
        : storage_(storage), macros_(macros), names_(names), scopes_(storage) {}

    // The code of a function or a delay that captures nothing.
    const code& resolve(const syntax& expression, permissions allowed);

private:
    const syntax& expanded(const syntax& expression);
    // These take an expression that is already expanded.
    operand value(const syntax& expression);
    operand closure(const syntax& expression);
    operand variable(const syntax& name);
    void check_host_allowed(const syntax& culprit, const std::string& what) const;

    arena& storage_;
    expander& macros_;
    const name_table& names_;
    scopes scopes_;
    permissions allowed_;
};

}  // namespace calc::detail::schlac
