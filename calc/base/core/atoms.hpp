// The two kinds of value that have no parts. A `noun` is what a type error calls one.
#pragma once

#include <string_view>

#include "calc/base/core/number.hpp"

namespace calc {

struct Int : number {
    static constexpr std::string_view noun = "a number";
    using number::number;
    Int(number value) : number(std::move(value)) {}
};

struct Bool {
    static constexpr std::string_view noun = "a boolean";
    explicit Bool(bool value) : value(value) {}
    bool value;
};

}  // namespace calc
