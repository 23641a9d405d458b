// The command in a process that has little stack or little memory.
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {

TEST_CASE("deep programs need no large stack", "[cli][limits]") {
    const std::size_t depth = 100'000 / scale_down;
    const surroundings small{.input = repeated("1 + (", depth) + "0" + repeated(")", depth),
                             .stack_bytes = 1 << 20};
    CHECK(run_calc({"run", "-"}, small).out == std::to_string(depth) + "\n");
    CHECK(run_calc({"parse", "-"}, small).exit_code == 0);
    CHECK(run_calc({"-e", deep_sum(50'000)}, small).out == "1250025000\n");
}

// The sanitizers reserve terabytes of addresses, and hold on to freed memory.
#ifndef CALC_ADDRESS_SANITIZER

TEST_CASE("20 million tail calls fit in 20 MB", "[cli][limits]") {
    const auto ended = run_calc({"-e", countdown(20'000'000)});
    CHECK(ended.out == "0\n");
    CHECK(ended.peak_bytes > 0);
    CHECK(ended.peak_bytes < 20'000'000);
}

TEST_CASE("endless recursion ends in an error", "[cli][limits]") {
    CHECK(run_calc({"-e", endless_recursion}).exit_code == 3);
}

TEST_CASE("running out of address space is a limit error", "[cli][limits]") {
    const surroundings small{.address_space_bytes = 200 << 20};
    CHECK(run_calc({"-e", "1 + 1"}, small).out == "2\n");
    CHECK(run_calc({"-e", endless_recursion}, small).exit_code == 3);
    CHECK(run_calc({"-e", "letrec f k = f (lambda x -> k) in f 0"}, small).exit_code == 3);
}

#endif

}  // namespace calc::tests
