// What a term came to. It is a copy, so it outlives the term and the run that made it.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "calc/base/core/atoms.hpp"
#include "calc/base/core/error.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/core/name.hpp"

namespace calc {
namespace detail {
struct value_maker;
}

class value {
public:
    value(const Int& n) : text_(n.to_string()), number_(n) {}
    value(Bool b) : text_(b.value ? "true" : "false") {}

    // As `calc run` prints it.
    const std::string& to_string() const { return text_; }
    const std::optional<number>& as_number() const { return number_; }
    bool is_closure() const { return text_.starts_with("<closure"); }

    // Two values are equal if they print alike.
    friend bool operator==(const value& a, const value& b) { return a.text_ == b.text_; }

private:
    friend struct detail::value_maker;
    explicit value(std::string text) : text_(std::move(text)) {}

    std::string text_;
    std::optional<number> number_;
};

std::ostream& operator<<(std::ostream& out, const value& v);
std::ostream& operator<<(std::ostream& out, Bool b);

}  // namespace calc
