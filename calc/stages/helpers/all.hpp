// The tools that the stages need, which OCaml has built in and C++ lacks: sum types, `match`,
// immutable lists, `==` and printing. None of these headers depends on any particular stage.
#pragma once

#include "calc/stages/helpers/format.hpp"
#include "calc/stages/helpers/function.hpp"
#include "calc/stages/helpers/integer.hpp"
#include "calc/stages/helpers/keys.hpp"
#include "calc/stages/helpers/list.hpp"
#include "calc/stages/helpers/match.hpp"
#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/print.hpp"
#include "calc/stages/helpers/read.hpp"
#include "calc/stages/helpers/shared.hpp"
#include "calc/stages/helpers/sum.hpp"
#include "calc/stages/helpers/variant.hpp"
