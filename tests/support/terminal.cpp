#include "tests/support/terminal.hpp"

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <stdexcept>

namespace calc::tests {
namespace {

constexpr int patience_in_milliseconds = 60'000;

[[noreturn]] void become(std::vector<std::string> words, const std::string& home,
                         const std::map<std::string, std::string>& environment) {
    words.insert(words.begin(), CALC_COMMAND);
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (auto& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);
    for (const char* each : {"CALC_HISTORY", "XDG_STATE_HOME", "LC_ALL", "LC_CTYPE", "COLUMNS"})
        unsetenv(each);
    setenv("HOME", home.c_str(), 1);
    setenv("LANG", "C", 1);
    setenv("TERM", "dumb", 1);
    for (const auto& [variable, text] : environment) setenv(variable.c_str(), text.c_str(), 1);
    // The tests may run in the background or under nohup, where these are ignored.
    for (const int each : {SIGINT, SIGQUIT, SIGHUP, SIGTERM}) std::signal(each, SIG_DFL);
    if (chdir(home.c_str()) == 0) execv(argv[0], argv.data());
    _exit(127);
}

}  // namespace

terminal::terminal(const std::vector<std::string>& arguments,
                   const std::map<std::string, std::string>& environment) {
    const winsize size{24, 200, 0, 0};
    child_ = forkpty(&device_, nullptr, nullptr, &size);
    if (child_ < 0) throw std::runtime_error("cannot open a pseudo-terminal");
    if (child_ == 0) become(arguments, home_.path(), environment);
}

terminal::~terminal() {
    if (child_ > 0) {
        kill(child_, SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    close(device_);
}

void terminal::type(std::string_view keys) const {
    if (write(device_, keys.data(), keys.size()) != std::ssize(keys))
        throw std::runtime_error("cannot type at the terminal");
}

void terminal::send(int signal_number) const { kill(child_, signal_number); }

bool terminal::echoes() const {
    termios mode{};
    return tcgetattr(device_, &mode) == 0 && (mode.c_lflag & ECHO) != 0;
}

std::string terminal::wait_for(std::string_view text) {
    while (shown_.find(text) == std::string::npos) {
        if (!read_more())
            throw std::runtime_error("ended before `" + std::string(text) + "`:\n" + shown_);
    }
    std::string before = shown_.substr(0, shown_.find(text));
    shown_.erase(0, before.size() + text.size());
    return before;
}

int terminal::wait_for_exit() {
    while (read_more()) {
    }
    int status = 0;
    if (waitpid(child_, &status, 0) < 0) throw std::runtime_error("the command is lost");
    child_ = -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool terminal::read_more() {
    pollfd output{device_, POLLIN, 0};
    if (poll(&output, 1, patience_in_milliseconds) <= 0)
        throw std::runtime_error("the command fell silent after:\n" + shown_);
    std::array<char, 4096> block{};
    const ssize_t count = read(device_, block.data(), block.size());
    for (ssize_t i = 0; i < count; ++i) {
        if (block[i] != '\r') shown_ += block[i];
    }
    return count > 0;
}

}  // namespace calc::tests
