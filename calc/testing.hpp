// Tools for testing an increment: a copy of a plain stage with a change of your own. They work on
// any constructor that you add, and link to nothing. See notes/8b-your-own-increment.md.
#pragma once

#include "calc/testing/build.hpp"           // convert
#include "calc/testing/counterexample.hpp"  // counterexample, programs
#include "calc/testing/outcome.hpp"         // outcome
#include "calc/testing/parse.hpp"           // parse
#include "calc/testing/to_dot.hpp"          // to_dot
