// Runs the built command on a pseudo-terminal, and types at it.
#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/temporary_folder.hpp"

namespace calc::tests {

class terminal {
public:
    // The command has a home folder of its own, LANG=C, and `environment` on top of these.
    explicit terminal(const std::vector<std::string>& arguments = {},
                      const std::map<std::string, std::string>& environment = {});
    terminal(const terminal&) = delete;
    terminal& operator=(const terminal&) = delete;
    ~terminal();  // Kills the command if it is still running.

    void type(std::string_view keys) const;
    void send(int signal_number) const;
    bool echoes() const;
    // Gives what was shown since the last wait and before `text`, with no carriage returns.
    // Throws if the command ends first, or stays silent for a minute.
    std::string wait_for(std::string_view text);
    // The exit code, or 128 + N after signal N.
    int wait_for_exit();

    // It is also the folder that the command starts in.
    const temporary_folder& home() const { return home_; }

private:
    bool read_more();

    temporary_folder home_;
    int device_ = -1;
    pid_t child_ = -1;
    std::string shown_;
};

}  // namespace calc::tests
