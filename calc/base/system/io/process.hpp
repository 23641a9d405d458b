// Running another program, with no shell in between, and leaving nothing of it behind.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace calc::detail {

using seconds = std::chrono::duration<double>;

struct launch {
    std::vector<std::string> words;
    std::string input{};
    int input_descriptor = 0;  // If this is not 0, its standard input is empty.
    // Which of its file descriptors is its output. What it writes to 1 and 2 besides is `err`.
    int output = 1;
    bool merges_streams = false;
    seconds patience = seconds(600);  // How long it may go without finishing a line of output.
    std::size_t most_lines = SIZE_MAX;
    seconds most_time = seconds::max();
    std::size_t most_bytes = std::size_t{64} << 20;
    bool is_warned = false;  // Whether it gets a SIGTERM, and a moment to answer, before the end.
    std::vector<std::pair<std::string, std::string>> environment{};  // Variables to set for it.
    // Like `patience`, but a busy machine uses up neither: the processor time that it and all that
    // it starts may take, and the time that they may sleep. Only Linux tells work from sleep.
    seconds most_work = seconds::max();
    seconds most_sleep = seconds::max();
    std::uint64_t most_memory = UINT64_MAX;  // In RAM, with all that it starts. Only on Linux.
    std::function<void(std::string_view)> on_err{};  // Is given all of `err`, as it comes.
};

struct ended_process {
    enum { exited, killed, out_of_time, out_of_memory, flooded, waiting } how = exited;
    int code = 0;  // The exit code, or the signal.
    std::string out{};
    std::string err{};  // Only the end of it.
    seconds took{};
    seconds worked{}, slept{};  // Measured only if `most_work` or `most_sleep` is set.
    bool was_stuck = false;     // Its time ran out by `most_work` or `most_sleep`.

    bool succeeded() const { return how == exited && code == 0; }
};

// This process was sent a signal that ends it. `main` raises it again, after the destructors.
struct interrupted {
    int signal;
};

// Throws a file_error, with `advice`, if the program cannot be started.
ended_process run_process(const launch& wanted, const std::string& advice = {});

// A program that stays running, and is given its input a piece at a time.
class conversation {
public:
    explicit conversation(launch wanted);
    ~conversation();

    // Sends `text`, and gives what came back. That is `waiting` if the program has written a line
    // that starts with `last_words`. Otherwise it has ended, or must not be spoken to again.
    ended_process say(std::string_view text, std::string_view last_words);

private:
    struct running;
    launch wanted_;
    std::unique_ptr<running> running_;
};

}  // namespace calc::detail
