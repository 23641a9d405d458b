// Evaluations on several threads. Catch2's checks are for one thread, so the others only report.
#include <functional>
#include <future>
#include <latch>

#include "calc/engine/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

using job = std::function<std::string()>;
using answers = std::vector<std::string>;

constexpr std::size_t thread_count = 4;
constexpr const char* factorial = "letrec f n = if iszero n then 1 else n * f (n - 1) in f ";

std::string described(const error& e) {
    return std::string(to_string(e.kind)) + " at " + std::to_string(e.line) + ":" +
           std::to_string(e.column) + ": " + e.message + "; " + e.hint;
}

job running(const std::string& text, const options& chosen = {}) {
    return [=] {
        const result ended = run(text, chosen);
        std::string all = std::to_string(ended.tests_passed) + " passed";
        for (const std::string& each : ended.values) all += "\n" + each;
        return ended.error ? all + "\n" + described(*ended.error) : all;
    };
}

// The term must outlive the job.
template <class stage>
job evaluating(const typename stage::term& t, const options& chosen = {}) {
    return [&t, chosen] {
        try {
            return to_string(t) + " is " + stage::eval(t, chosen).to_string();
        } catch (const error& e) {
            return described(e);
        }
    };
}

// Each thread does every job. Two keep in step, and the others start elsewhere in the list. They
// go before the lone run, so that it has not already set up whatever is made on first use.
void check_together_as_alone(const std::vector<job>& jobs) {
    const auto do_all = [&](std::size_t first) {
        answers given(jobs.size());
        for (std::size_t done = 0; done < jobs.size(); ++done) {
            const std::size_t next = (first + done) % jobs.size();
            given[next] = jobs[next]();
        }
        return given;
    };
    std::latch ready(thread_count);
    std::vector<std::future<answers>> threads(thread_count);
    for (std::size_t i = 0; i < thread_count; ++i) {
        threads[i] = std::async(std::launch::async, [&, i] {
            ready.arrive_and_wait();
            return do_all(i < 2 ? 0 : i * jobs.size() / thread_count);
        });
    }
    for (const auto& each : threads) each.wait();
    const answers alone = do_all(0);
    for (auto& each : threads) CHECK(each.get() == alone);
}

template <class function>
auto on_another_thread(function task) {
    return std::async(std::launch::async, std::move(task)).get();
}

}  // namespace

TEST_CASE("programs on several threads give the answers they give alone", "[threads]") {
    std::vector<job> jobs;
    for (const detail::strategy& each : detail::strategies()) {
        const std::string letrec(each.name);
        for (const std::string& text :
             {factorial + std::to_string(200), deep_sum(500), std::string("letrec x = x in x"),
              std::string(endless_loop), std::string("let b = ref 1 in (b := !b / 3; (!b, 1 / 0))"),
              std::string("let größe = 1 in grösse")}) {
            jobs.push_back(running(text, {.letrec = letrec, .bounds = {.max_steps = 50'000}}));
        }
    }
    for (const char* text : {"(define/rec up (lambda (n) (up (add1 n)))) (up 0)", "(a",
                             "(test (->nat (* 3 4)) => '12) (->listof ->nat (cons 1 null))"}) {
        jobs.push_back(
            running(std::string("#lang pl schlac+\n") + text, {.bounds = {.max_steps = 500'000}}));
    }
    jobs.push_back(running("{with {f {fun {x} {/ x 3}}} {call f 2}}"));
    jobs.push_back(running(deep_sum(500), {.assignment = assignment_kind::function}));
    check_together_as_alone(jobs);
}

TEST_CASE("each thread has its own stack and its own limits", "[threads]") {
    const std::string deep = deep_sum(200'000 / scale_down);
    const std::string hoarding = "letrec f l = f (l, l) in f 0";
    const std::vector<job> jobs{
        running(deep),
        running(deep, {.letrec = "compiled"}),
        running(deep, {.bounds = {.max_depth = 1'000}}),
        running(deep, {.bounds = {.max_steps = 1'000}}),
        running(hoarding, {.bounds = {.max_memory = 4 << 20}}),
        running(hoarding, {.letrec = "compiled", .bounds = {.max_memory = 4 << 20}}),
    };
    check_together_as_alone(jobs);
    CHECK_THAT(jobs[0](), !contains("limit"));
    CHECK_THAT(jobs[2](), contains("--max-depth"));
    CHECK_THAT(jobs[3](), contains("--max-steps"));
    CHECK_THAT(jobs[4](), contains("--max-memory"));
}

TEST_CASE("threads share a term", "[threads]") {
    const number big("123456789012345678901234567890");
    const stage1::term square =
        Let('x', Constant(big), Multiplication(Variable('x'), Variable('x')));
    const stage3::term wrong = Apply(Constant(big), Constant(1));
    // Each call copies the constant, and so changes its count of references.
    const stage4::term loop = stage4::parse("letrec f n = if iszero n then 0 else " +
                                            big.to_string() + " + f (n - 1) in f 2000");
    std::vector<job> jobs{evaluating<stage1>(square), evaluating<stage3>(wrong)};
    for (const detail::strategy& each : detail::strategies()) {
        jobs.push_back(evaluating<stage4>(loop, {.letrec = std::string(each.name)}));
    }
    check_together_as_alone(jobs);
    CHECK(stage4::eval(loop) == Int(big * 2000));
}

TEST_CASE("threads that make the same names get equal ones", "[threads]") {
    std::latch ready(2);
    const auto make_names = [&] {
        std::vector<name> made(20'000);
        ready.arrive_and_wait();
        for (std::size_t i = 0; i < made.size(); ++i) made[i] = "shared" + std::to_string(i);
        return made;
    };
    auto other = std::async(std::launch::async, make_names);
    const std::vector<name> mine = make_names();
    const bool equal = mine == other.get();
    CHECK(equal);
}

TEST_CASE("terms and values outlive the thread that made them", "[threads]") {
    const int depth = 100'000 / scale_down;
    const std::string big = repeated("9", 40);
    auto deep = on_another_thread(
        [&] { return stage1::parse(repeated("1 + (", depth) + big + repeated(")", depth)); });
    const number sum = on_another_thread([&] { return stage1::eval(deep); });
    on_another_thread([&] { const stage1::term destroyed_here = std::move(deep); });
    CHECK(sum == number(big) + depth);

    const value answer = on_another_thread(
        [] { return stage4::eval(stage4::parse(factorial + std::to_string(25))); });
    CHECK(answer == Int("15511210043330985984000000"));
}

}  // namespace calc::tests
