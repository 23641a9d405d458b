// The arms of `eval` in stages/ and strategies/, as text. scripts/arms.cmake cuts them out.
#pragma once

#include <span>
#include <string_view>

namespace calc::detail {

struct plain_arm {
    std::string_view file;  // Such as "calc/stages/recursion.hpp".
    std::string_view form;  // Such as "Letrec".
    std::string_view text;
};

std::span<const plain_arm> plain_arms();

}  // namespace calc::detail
