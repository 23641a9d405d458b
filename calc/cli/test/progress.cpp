#include "calc/cli/test/progress.hpp"

#include "calc/cli/io.hpp"
#include "calc/core/text.hpp"

namespace calc::detail {

using namespace std::chrono_literals;

progress::progress() {
    if (is_terminal(stderr))
        ticker_ = std::jthread([this](const std::stop_token& stop) { tick(stop); });
}

void progress::begin(std::string label) {
    const std::lock_guard guard(lock_);
    label_ = std::move(label);
    start_ = std::chrono::steady_clock::now();
}

void progress::end() {
    const std::lock_guard guard(lock_);
    if (written_) complain("\r\033[K");
    written_ = false;
    label_.clear();
}

void progress::tick(const std::stop_token& stop) {
    std::condition_variable_any pause;
    std::unique_lock guard(lock_);
    while (!pause.wait_for(guard, stop, 250ms, [&] { return stop.stop_requested(); })) {
        const auto seconds = (std::chrono::steady_clock::now() - start_) / 1s;
        if (label_.empty() || seconds < 1) continue;
        complain("\r" +
                 shorten("running for " + std::to_string(seconds) + " s: " + label_,
                         terminal_width() - 1) +
                 "\033[K");
        written_ = true;
    }
}

}  // namespace calc::detail
