// A process that we started. When this is destroyed, it and all that it started are gone.
#pragma once

#include <sys/types.h>

#include <array>
#include <csignal>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "calc/base/system/linux.hpp"

namespace calc::detail {

// Makes a pipe that no child inherits. False, with errno set, if it cannot.
bool open_pipe(std::array<int, 2>& ends);

class child {
public:
    // Each pair is a file descriptor of ours, and the number that the child has it under.
    child(std::vector<std::string> words, std::span<const std::pair<int, int>> streams,
          std::span<const std::pair<std::string, std::string>> environment = {});
    child(const child&) = delete;
    child& operator=(const child&) = delete;
    ~child();

    // Why it could not be started, as an errno, or 0.
    int failure() const { return failure_; }
    // How it ended, if it has.
    std::optional<siginfo_t> ending() const;
    os::activity activity() const;
    void send(int signal) const;
    // A signal that would have ended this process while the child ran, or 0.
    static int caught_signal();

private:
    static constexpr std::array watched{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

    std::set<pid_t> older_children_;
    std::array<void (*)(int), watched.size()> old_handlers_{};
    pid_t pid_ = -1;
    int failure_ = 0;
};

}  // namespace calc::detail
