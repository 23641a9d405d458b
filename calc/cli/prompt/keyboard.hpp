// The characters that come from the terminal, and its signals.
#pragma once

#include <atomic>
#include <string>
#include <string_view>

namespace calc::detail {

// Set by Ctrl-C, once a keyboard exists.
inline std::atomic<bool> interrupted{false};

class keyboard {
public:
    keyboard();

    enum class event { character, closed, interrupt, resized, resumed };
    // Waits for one of these. A character is put in `c`.
    event next(char32_t& c);

    // To be called once the terminal has been set to send single keys.
    void begin_line();
    // What has come but has not been taken yet, as after a paste.
    std::string_view waiting();

private:
    bool read_more();

    std::string bytes_;
    std::size_t taken_ = 0;
};

}  // namespace calc::detail
