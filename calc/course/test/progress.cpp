#include "calc/course/test/progress.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {

using namespace std::chrono_literals;

progress::progress() {
    if (is_terminal(stderr)) ticker_ = std::thread([this] { tick(); });
}

progress::~progress() {
    end();
    if (!is_shown()) return;
    {
        const std::lock_guard guard(lock_);
        stopping_ = true;
    }
    stopped_.notify_one();
    ticker_.join();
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

void progress::tick() {
    std::unique_lock guard(lock_);
    while (!stopped_.wait_for(guard, 250ms, [&] { return stopping_; })) {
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
