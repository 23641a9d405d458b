// A type of term with every kind of field that the tools for testing know.
#pragma once

#include "calc/testing.hpp"

namespace calc::unusual {

using namespace helpers;
using helpers::name, helpers::operator==, helpers::operator<<;

enum class sign { Plus, minus };
struct Constant {
    int x;
};
struct Variable {
    char var;
};
struct Literal {
    std::string text;
    double x;
    bool b;
    sign s;
};
struct Nil {};
struct Call;
template <class tag>
struct Tagged;

using term =
    sum<Constant, Variable, Literal, Nil, recursive_wrapper<Call>, recursive_wrapper<Tagged<Nil>>>;

struct Call {
    std::optional<term> callee;
    std::vector<term> arguments;
};
template <class tag>
struct Tagged {
    std::pair<name, term> binding;
};

}  // namespace calc::unusual
