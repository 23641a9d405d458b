// Types as OCaml's toplevel prints them.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "calc/language/types/type.hpp"

namespace calc::detail {

// The types that one printer prints agree on the names of their variables.
class type_printer {
public:
    // An answer marks the variables that are not generic as weak. A message cuts a long type short.
    enum purpose { answer, message };

    // `all` has every type that will be printed, or one that it is a part of.
    type_printer(std::initializer_list<type*> all, purpose use, type_store& store);
    std::string print(type* t);

private:
    void reserve_written_names(type* t, std::uint32_t visitor);
    void add(type* t, type_kind loosest);
    void add_form(type& t);
    std::string new_name(type& variable);

    purpose use_;
    type_store& store_;
    std::string text_;
    std::unordered_map<type*, std::string> names_;
    std::unordered_set<std::string_view> reserved_;
    std::unordered_set<std::string> taken_;
    std::unordered_map<std::string_view, std::size_t> next_suffix_;
    std::size_t letters_used_ = 0;
};

}  // namespace calc::detail
