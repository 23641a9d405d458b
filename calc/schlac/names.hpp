// Identifiers and what they mean. This is where hygiene comes from.
//
// Each use of a macro makes a new identifier for each name in its template. A binding of the new
// identifier is seen by nothing else, so a template cannot capture. Where nothing binds it, it
// means what its parent means at the top level, so a use cannot capture either. A program stands
// to the prelude in the same way: its `add1` has the prelude's `add1` as parent.
#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "calc/schlac/arena.hpp"

namespace calc::detail::schlac {

struct global;
struct macro;

enum class role { unbound, parameter, global, macro, lambda, quote, time, define, rewrite, test };

struct meaning {
    role is = role::unbound;
    global* value = nullptr;
    const macro* rule = nullptr;
    std::size_t text = 0;  // Which of the interpreter's texts defined it, from 1.
};

struct identifier {
    static constexpr std::size_t no_parameter = SIZE_MAX;

    std::string_view name;
    const identifier* parent = nullptr;
    const meaning* defined = nullptr;
    std::size_t parameter = no_parameter;  // The innermost in scope, as the resolver numbers them.
};

meaning meaning_of(const identifier& id);

// The identifiers of one layer: the built-ins, the prelude or the program.
class name_table {
public:
    explicit name_table(arena& storage) : storage_(storage) {}

    identifier& operator[](std::string_view name);
    // Makes the name mean here what it means in `outer`, until it is defined here.
    void inherit(name_table& outer, std::string_view name) { (*this)[name].parent = &outer[name]; }
    // In alphabetical order.
    std::vector<std::string_view> bound_names() const;

private:
    arena& storage_;
    std::unordered_map<std::string_view, identifier*> identifiers_;
};

}  // namespace calc::detail::schlac
