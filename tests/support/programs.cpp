#include "tests/support/programs.hpp"

#include <stdexcept>

namespace calc::tests {
namespace {

std::string summary(const error& e) { return "error: " + std::string(to_string(e.kind)); }

}  // namespace

std::string outcome(std::string_view text, const options& chosen) {
    const result answer = run(text, chosen);
    if (answer.error) return summary(*answer.error);
    return answer.values.empty() ? "" : answer.values.back();
}

std::string outcome(const detail::full_term& t, const options& chosen) {
    try {
        const int stage = chosen.stage == 0 ? stage_count : chosen.stage;
        return detail::eval_at_stage(stage, t, chosen).to_string();
    } catch (const error& e) {
        return summary(e);
    }
}

error error_of(std::string_view text, const options& chosen) {
    const result answer = run(text, chosen);
    if (!answer.error) throw std::logic_error("the program ran without an error");
    return *answer.error;
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    for (std::size_t i = 0; i < times; ++i) all += text;
    return all;
}

std::string deep_sum(int n) {
    return "letrec f = lambda n -> if iszero n then 0 else n + f (n - 1) in f " + std::to_string(n);
}

std::string countdown(int n) {
    return "letrec f = lambda n -> if iszero n then 0 else f (n - 1) in f " + std::to_string(n);
}

}  // namespace calc::tests
