// Each program belongs to one feature, which is the one that loses its points if the answer is
// wrong.
#pragma once

#include "calc/course/programs/selection.hpp"

namespace calc::detail {

// The latest of the features that its constructors belong to, if it has any.
std::optional<feature> last_form_in(const full_term& t);

// The programs are asked a section at a time, in this order. Within a form, an error is first tried
// alone, so that one which is not raised, or is raised too early, is not blamed on the form around
// it.
struct section {
    enum part { without_errors, errors_alone, errors_within, unused_variables };

    std::optional<feature> form;  // Nothing for a constant or a variable.
    part which;

    bool operator<=(const section& other) const {
        return std::pair(form, which) <= std::pair(other.form, other.which);
    }
    bool operator==(const section&) const = default;
};

struct placing {
    section in;
    std::optional<feature> owner;  // Nothing for a constant.
    feature_set features;
};

// `expected` is the program's right answer.
placing placing_of(const full_term& t, const std::string& expected);

}  // namespace calc::detail
