#include "calc/base/core/number.hpp"

#include "tests/catch.hpp"

namespace calc::tests {

constexpr std::int64_t largest_small = (std::int64_t{1} << 62) - 1;
constexpr std::int64_t smallest_small = -largest_small - 1;

TEST_CASE("sums cross the word boundary in both directions", "[number]") {
    CHECK((number(largest_small) + 1).to_string() == "4611686018427387904");
    CHECK((number(smallest_small) - 1).to_string() == "-4611686018427387905");
    CHECK(number("4611686018427387904") - 1 == largest_small);
    CHECK(number("-4611686018427387905") + 1 == smallest_small);
}

TEST_CASE("products cross the word boundary in both directions", "[number]") {
    CHECK((number(2147483648) * 2147483648).to_string() == "4611686018427387904");
    CHECK((-number(smallest_small)).to_string() == "4611686018427387904");
    CHECK(-number("4611686018427387904") == smallest_small);
    CHECK(number("99999999999999999999999") * 0 == 0);
}

TEST_CASE("every machine integer makes a number", "[number]") {
    CHECK(number(INT64_MIN).to_string() == "-9223372036854775808");
    CHECK(number(INT64_MAX).to_string() == "9223372036854775807");
    CHECK(number(UINT64_MAX).to_string() == "18446744073709551615");
}

TEST_CASE("small and big numbers are in one order", "[number]") {
    const number big("100000000000000000000");
    CHECK(-big < smallest_small);
    CHECK(number(largest_small) < big);
    CHECK(big < big + 1);
    CHECK(big == number(10'000'000'000) * 10'000'000'000);
}

TEST_CASE("division is exact", "[number]") {
    CHECK((number(2) / -6).to_string() == "-1/3");
    CHECK(number(1) / 3 * 3 == 1);
    CHECK((number(smallest_small) / -1).to_string() == "4611686018427387904");
    CHECK_THROWS_AS(number(1) / 0, error);
}

TEST_CASE("a number is read from decimal digits only", "[number]") {
    CHECK(number("010") == 10);
    CHECK(number("00000000000000000000000000019") == 19);
    CHECK_THROWS_AS(number(""), error);
    CHECK_THROWS_AS(number("12a"), error);
}

}  // namespace calc::tests
