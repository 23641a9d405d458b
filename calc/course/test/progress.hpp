// On a terminal, a line that says which test is taking so long.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace calc::detail {

class progress {
public:
    progress();
    progress(const progress&) = delete;
    progress& operator=(const progress&) = delete;
    ~progress();

    bool is_shown() const { return ticker_.joinable(); }
    void begin(std::string label);
    void end();  // Wipes the line.

private:
    void tick();

    std::mutex lock_;
    std::string label_;  // Empty between tests.
    std::chrono::steady_clock::time_point start_;
    bool written_ = false;
    bool stopping_ = false;
    std::condition_variable stopped_;
    std::thread ticker_;
};

}  // namespace calc::detail
