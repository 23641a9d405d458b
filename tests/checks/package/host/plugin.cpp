#include "plugin.hpp"

#include <calc/calc.hpp>

std::string answer(const std::string& program, const std::string& strategy) {
    const calc::result ended =
        calc::run(program, {.letrec = strategy, .bounds = {.max_memory = 256 << 20}});
    return ended.error ? std::string(to_string(ended.error->kind)) : ended.values.back();
}
