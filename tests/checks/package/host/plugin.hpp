// A shared library with calc inside.
#pragma once

#include <string>

// The last value of a program, or the kind of its error.
std::string answer(const std::string& program, const std::string& strategy);
