#include "calc/cli/prompt/keyboard.hpp"

#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <csignal>
#include <range/v3/algorithm/replace.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr std::array signals_handled{SIGINT, SIGWINCH, SIGCONT};
std::atomic<bool> was_resized{false};
std::atomic<bool> was_resumed{false};

void note_signal(int number) {
    (number == SIGINT ? interrupted : number == SIGWINCH ? was_resized : was_resumed) = true;
}

termios usual_mode;

// The editor turns off the terminal's echo, and nothing else would turn it on again.
void restore_and_end(int number) {
    tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// On macOS, `poll` does not work on a terminal.
bool has_input(const timespec* patience, const sigset_t* held) {
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    return pselect(STDIN_FILENO + 1, &input, nullptr, nullptr, patience, held) > 0;
}

// False if a signal came first. Signals are held back until the wait begins, so none is missed.
bool wait_for_input() {
    sigset_t held;
    sigset_t usual;
    sigemptyset(&held);
    for (const int each : signals_handled) sigaddset(&held, each);
    pthread_sigmask(SIG_BLOCK, &held, &usual);
    const bool ready = !interrupted && !was_resized && !was_resumed && has_input(nullptr, &usual);
    pthread_sigmask(SIG_SETMASK, &usual, nullptr);
    return ready;
}

// The first byte of a UTF-8 character starts with as many ones as there are bytes. A stray byte
// counts as a character once it is plain that no more of one is coming.
bool starts_with_character(std::string_view bytes) {
    const auto ones = [](unsigned char byte) { return std::countl_one(byte); };
    return !bytes.empty() && (ones(bytes[0]) <= std::ssize(bytes) || ones(bytes.back()) == 0);
}

}  // namespace

keyboard::keyboard() {
    struct sigaction action {};
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    for (const int each : signals_handled) sigaction(each, &action, nullptr);
    if (tcgetattr(STDIN_FILENO, &usual_mode) != 0) return;
    for (const int each : {SIGQUIT, SIGTERM, SIGHUP}) {
        if (std::signal(each, restore_and_end) == SIG_IGN) std::signal(each, SIG_IGN);
    }
}

keyboard::event keyboard::next(char32_t& c) {
    while (!interrupted) {
        if (was_resized.exchange(false)) return event::resized;
        if (was_resumed.exchange(false)) return event::resumed;
        if (starts_with_character(std::string_view(bytes_).substr(taken_))) {
            c = next_character(bytes_, taken_);
            if (c == invalid_character) c = U'\uFFFD';
            return event::character;
        }
        if (wait_for_input() && !read_more()) return event::closed;
    }
    return event::interrupt;
}

void keyboard::begin_line() {
    bytes_.erase(0, interrupted.exchange(false) ? bytes_.size() : taken_);
    taken_ = 0;
    waiting();
    // A Ctrl-D that was typed during an evaluation comes as a zero.
    ranges::replace(bytes_, '\0', '\4');
}

std::string_view keyboard::waiting() {
    const timespec no_wait{};
    if (bytes_.size() - taken_ < 4096 && has_input(&no_wait, nullptr)) read_more();
    return std::string_view(bytes_).substr(taken_);
}

bool keyboard::read_more() {
    std::array<char, 4096> block{};
    const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
    if (count > 0) bytes_.append(block.data(), count);
    return count > 0;
}

}  // namespace calc::detail
