// Reads what harness/dump.hpp writes, and shows it to the views as the engine's
// own terms, values and assignments are shown.
#pragma once

#include <deque>

#include "calc/course/student/sent_terms.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

// A word, or a constructor and its fields.
struct dumped_part {
    std::string_view label;
    std::vector<const dumped_part*> fields{};
    const dumped_part* next = nullptr;  // The field that comes after this one.
    const full_term* node = nullptr;    // If it is a node of the program.
    bool holds_code = false;
    mutable std::string shown{};  // Made when it is first asked for.
    name var{};                   // If it is a name.
};

// The things on one line. `words` and `sent` must outlive it, and it must outlive what it gives.
class dumped {
public:
    dumped(std::string_view words, const sent_terms& sent);

    // Each of these takes the thing at that place in the line.
    term_ref term(std::size_t place) const;
    object value(std::size_t place) const;
    object assignment(std::size_t place) const;  // A null object if the line has no such place.

private:
    std::deque<dumped_part> parts_;  // The first is the line itself.
};

}  // namespace calc::detail
