// The compiled strategy's collector, stacks and limits.
#include <deque>

#include "calc/session/session.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

options compiled(const limits& bounds = {}) { return {.letrec = "compiled", .bounds = bounds}; }

constexpr limits little_memory{.max_memory = 8 << 20};
const std::string churn = "letrec churn n = if n = 0 then 0 else ((n, n); churn (n - 1));; ";
const std::string power = "letrec power n = if n = 0 then 1 else 2 * power (n - 1);; ";

// A session that goes on after an error, as the prompt's does.
class conversation {
public:
    explicit conversation(const limits& bounds = {})
        : running_(detail::setup(compiled(bounds), syntax_kind::calc), &stop) {}

    // The last value, or the error's message.
    std::string say(const std::string& text) {
        read_.push_back(detail::read_program(sources_.add("test", text), syntax_kind::calc));
        std::string last;
        try {
            for (const auto& each : read_.back().phrases) last = running_.run(each).value_or("");
        } catch (const error& e) {
            return e.message;
        }
        return last;
    }

    std::atomic<bool> stop = false;

private:
    detail::source_map sources_;
    std::deque<detail::program> read_;
    detail::session running_;
};

}  // namespace

TEST_CASE("what is live survives collections", "[compiled]") {
    const std::string value = GENERATE(
        "let k = power 70 in let f x = x + k in churn 99999; f 1",
        "let f a b c = (a, (b, c)) in let g = f (power 70) (ref (1/3)) in churn 99999; g 1",
        "let r = ref 0 in r := (r, power 70); churn 99999; r",
        "let r = ref 0 in let p = (r, r) in churn 99999; fst p := 1; p",
        "letrec f n = if n = 0 then 1 else g (n - 1) and g n = f n in churn 99999; f 5",
        "letrec p = (churn 99999, lambda u -> fst p) in churn 99999; (snd p) ()",
        "let kept = (power 70, ref 2);; churn 99999;; kept",
        "letrec f n = if n = 0 then 0 else let p = (n / 7, n) in f (n - 1) + fst p in f 50000");
    CAPTURE(value);
    const std::string expected = outcome(churn + power + value, {.letrec = "backpatch"});
    CHECK_THAT(expected, !starts_with("error"));
    CHECK(outcome(churn + power + value, compiled()) == expected);
}

TEST_CASE("compiled code makes garbage in bounded memory", "[compiled][limits]") {
    const std::string garbage =
        GENERATE("letrec f x = f (x + n) in f", "letrec f x = g x and g x = f x in f",
                 "letrec p = (n, lambda u -> p) in p", "let r = ref 0 in r := (r, r)", "big + n",
                 "n / 1000003");
    CAPTURE(garbage);
    CHECK(outcome(power + "let big = power 2000;; letrec loop n = if n = 0 then 0 else ((" +
                      garbage + "); loop (n - 1)) in loop 500000",
                  compiled(little_memory)) == "0");
}

TEST_CASE("large frames have room where small ones have been", "[compiled][limits]") {
    const std::string text =
        "letrec small n = if n = 0 then 0 else 1 + small (n - 1);; "
        "letrec large n = if n = 0 then 0 else " +
        repeated("let x = n in ", 200) + "1 + large (n - 1);; small 9000 + large 9000";
    CHECK(outcome(text, compiled()) == "18000");
}

TEST_CASE("compiled recursion goes as deep as the limit and no deeper", "[compiled][limits]") {
    CHECK(outcome(deep_sum(1'000'000), compiled()) == "500000500000");
    CHECK(outcome(deep_sum(100), compiled({.max_depth = 100})) == "5050");
    CHECK_THAT(error_of(deep_sum(101), compiled({.max_depth = 100})).message,
               contains("--max-depth"));
}

TEST_CASE("each kind of compiled tail call is a step and takes no depth", "[compiled][limits]") {
    const std::string loop =
        GENERATE(as<std::string>{}, endless_loop, "letrec f n = g n 1 and g a b = f a in f 0",
                 "(lambda x -> x x) (lambda x -> x x)",
                 "letrec f n = (); f in letrec g n = f n n; g n in g 0",
                 "letrec f a = (); lambda b -> f a b in f 0 0",
                 "letrec f a b = let g = f a in g b in f 0 0");
    CAPTURE(loop);
    CHECK_THAT(error_of(loop, compiled({.max_steps = 100'000, .max_depth = 5})).message,
               contains("--max-steps"));
}

TEST_CASE("a compiled session has its memory back after the limit", "[compiled][limits]") {
    const std::string greedy =
        GENERATE(as<std::string>{}, endless_recursion, "letrec f l = f (l, l) in f 0",
                 "letrec f n l = f (n + 1) (n, l) in f (power 9000) 0");
    CAPTURE(greedy);
    conversation user(little_memory);
    user.say(power + "let kept = (1/3, ref 2)");
    CHECK_THAT(user.say(greedy), contains("--max-memory"));
    CHECK(user.say("letrec f n l = if n = 0 then kept else f (n - 1) (n, l) in f 80000 0") ==
          "(1/3, ref 2)");
    CHECK(user.say(deep_sum(20'000)) == "200010000");
}

TEST_CASE("a compiled definition that fails leaves the earlier ones", "[compiled]") {
    conversation user;
    user.say("let r = ref 0;; let f x = x + 1");
    CHECK_THAT(user.say("letrec f a b = a and g = (r := (lambda x -> f x 0); 1 / 0)"),
               contains("zero"));
    CHECK_THAT(user.say("g"), contains("unbound"));
    CHECK(user.say(churn + "let y = f 1;; churn 99999;; (y, !r 7)") == "(2, 7)");
}

TEST_CASE("the stop flag ends compiled code", "[compiled][limits]") {
    conversation user({.max_steps = 10'000'000});
    user.say("letrec loop n = loop n;; let x = 4");
    user.stop = true;
    CHECK(user.say("loop 0") == "interrupted");
    user.stop = false;
    CHECK(user.say("x") == "4");
}

TEST_CASE("flat closures that grow as the square of the program meet a limit",
          "[compiled][limits]") {
    std::string lambdas;
    std::string sum = "0";
    for (int index = 0; index < 3000; ++index) {
        lambdas += "lambda x" + std::to_string(index) + " -> (); ";
        sum += " + x" + std::to_string(index);
    }
    const error stopped = error_of(lambdas + sum, compiled());
    CHECK(stopped.kind == error_kind::limit);
    CHECK_THAT(stopped.message, contains("flat closures"));
}

TEST_CASE("deep terms and large groups compile", "[compiled][limits]") {
    constexpr int n = 100'000 / scale_down;
    std::string group = "letrec f0 x = x";
    for (int index = 1; index <= n; ++index)
        group +=
            " and f" + std::to_string(index) + " x = f" + std::to_string(index - 1) + " (x + 1)";
    for (const std::string& text :
         {"0" + repeated(" + 1", n), "let x = 0 in " + repeated("let x = x + 1 in ", n) + "x",
          "(" + repeated("lambda x -> ", n) + "x)" + repeated(" " + std::to_string(n), n),
          "if true" + repeated(" && 0 < 1", n) + " then " + std::to_string(n) + " else 0",
          group + " in f" + std::to_string(n) + " 0"}) {
        CAPTURE(text.substr(0, 40));
        CHECK(outcome(text, compiled()) == std::to_string(n));
    }
}

}  // namespace calc::tests
