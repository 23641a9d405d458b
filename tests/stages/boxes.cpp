#include "calc/stages/boxes.hpp"

#include <sstream>

#include "tests/catch.hpp"

using namespace calc::boxes;

namespace {

Box box_of(const expressed_value& contents) { return Box{cell(contents)}; }

// The term `r := !r * 10 + digit; t`, which appends a digit to the number in the box r, and then
// runs t. The digits show which terms were evaluated, how often, and in what order.
term logged(int digit, const term& t) {
    const term longer =
        Addition{Multiplication{Deref{Variable{'r'}}, Constant{10}}, Constant{digit}};
    return Sequence{Assign{Variable{'r'}, longer}, t};
}

// The number that is in r after t has run.
expressed_value log_of(const term& t) {
    const Box r = box_of(Int{0});
    eval(t, {{'r', Nonrecursive{r}}});
    return *r.place;
}

}  // namespace

TEST_CASE("Skip gives Unit", "[stage6]") { CHECK(eval(Skip{}, {}) == Unit{}); }

TEST_CASE("Ref gives a box that holds the value of its term", "[stage6]") {
    const assignment g = {{'x', Nonrecursive{Int{1}}}};
    CHECK(eval(Ref{Variable{'x'}}, g) == box_of(Int{1}));
    CHECK(eval(Ref{term{Ref{Boolean{true}}}}, g) == box_of(box_of(Bool{true})));
}

TEST_CASE("each Ref that runs makes a new cell", "[stage6]") {
    const term t = Ref{Constant{1}};
    const Box first = as<Box>(eval(t, {}));
    const Box second = as<Box>(eval(t, {}));
    CHECK(&*first.place != &*second.place);
}

TEST_CASE("Deref gives the contents of a box, and throws if t1 is not a box", "[stage6]") {
    const assignment g = {{'r', Nonrecursive{box_of(box_of(Int{1}))}}};
    CHECK(eval(Deref{Variable{'r'}}, g) == box_of(Int{1}));
    CHECK(eval(Deref{Ref{Constant{1}}}, g) == Int{1});
    CHECK_THROWS_AS(eval(Deref{Constant{1}}, g), std::domain_error);
}

TEST_CASE("Assign changes what the box holds, and gives Unit", "[stage6]") {
    const Box r = box_of(Int{1});
    const assignment g = {{'r', Nonrecursive{r}}, {'x', Nonrecursive{Bool{true}}}};
    CHECK(eval(Assign{Variable{'r'}, Variable{'x'}}, g) == Unit{});
    CHECK(*r.place == Bool{true});
}

TEST_CASE("Assign checks that it has a box before it evaluates the new value", "[stage6]") {
    CHECK_THROWS_AS(eval(Assign{Constant{1}, Variable{'z'}}, {}), std::domain_error);
}

TEST_CASE("Sequence evaluates both terms, and gives the value of the second", "[stage6]") {
    CHECK(eval(Sequence{Constant{1}, Constant{2}}, {}) == Int{2});
    CHECK_THROWS_WITH(eval(Sequence{Variable{'x'}, Variable{'y'}}, {}), "unbound variable 'x'");
}

TEST_CASE("two names for one box see the same change", "[stage6]") {
    const term change = Sequence{Assign{Variable{'s'}, Constant{2}}, Deref{Variable{'r'}}};
    CHECK(eval(Let{'r', Ref{Constant{1}}, Let{'s', Variable{'r'}, change}}, {}) == Int{2});
}

TEST_CASE("a box that is put in a box, or taken out, is still the same box", "[stage6]") {
    const Box r = box_of(Int{1});
    const assignment g = {{'r', Nonrecursive{r}}, {'s', Nonrecursive{box_of(Unit{})}}};
    eval(Assign{Deref{Ref{Variable{'r'}}}, Constant{2}}, g);
    CHECK(*r.place == Int{2});
    eval(Assign{Variable{'s'}, Variable{'r'}}, g);
    eval(Assign{Deref{Variable{'s'}}, Constant{3}}, g);
    CHECK(*r.place == Int{3});
}

TEST_CASE("Ref, Deref, Assign and Sequence evaluate each term once, left to right", "[stage6]") {
    CHECK(log_of(Ref{logged(1, Skip{})}) == Int{1});
    CHECK(log_of(Deref{logged(1, Ref{Skip{}})}) == Int{1});
    CHECK(log_of(Assign{logged(1, Ref{Skip{}}), logged(2, Skip{})}) == Int{12});
    CHECK(log_of(Sequence{logged(1, Skip{}), logged(2, Skip{})}) == Int{12});
}

TEST_CASE("a box shows that Apply evaluates its argument first", "[stage6]") {
    CHECK(log_of(Apply{logged(1, Lambda{'y', logged(3, Skip{})}), logged(2, Skip{})}) == Int{213});
}

TEST_CASE("a box shows that the right side of a letrec runs once", "[stage6]") {
    const term call = Apply{Variable{'f'}, Skip{}};
    const term t = Letrec{'f', logged(1, Lambda{'y', logged(2, Skip{})}), Sequence{call, call}};
    CHECK(log_of(t) == Int{122});
}

TEST_CASE("a function can call itself through a box, with no letrec", "[stage6]") {
    const term again = Apply{Deref{Variable{'r'}}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    const term fill = Assign{Variable{'r'}, Lambda{'n', body}};
    const term call = Apply{Deref{Variable{'r'}}, Constant{5}};
    CHECK(eval(Let{'r', Ref{Skip{}}, Sequence{fill, call}}, {}) == Int{120});
}

TEST_CASE("a box can hold itself, and comparing or printing it does not loop", "[stage6]") {
    const term fill = Assign{Variable{'r'}, Variable{'r'}};
    const term t = Let{'r', Ref{Skip{}}, Sequence{fill, Variable{'r'}}};
    const Box r = as<Box>(eval(t, {}));
    CHECK(&*as<Box>(*r.place).place == &*r.place);
    CHECK(eval(t, {}) == r);
    std::ostringstream printed;
    printed << r;
    CHECK(printed.str() == "Box {contents = Box {contents = <cycle>}}");
}
