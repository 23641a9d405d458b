#include "calc/base/system/io/child.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace calc::detail {
namespace {

volatile std::sig_atomic_t caught = 0;

// A descriptor that is moved out of the way cannot be overwritten before it is used.
int moved_up(int descriptor) { return fcntl(descriptor, F_DUPFD_CLOEXEC, 10); }

[[noreturn]] void become(std::vector<std::string>& words,
                         std::span<const std::pair<int, int>> streams, int report) {
    setpgid(0, 0);
    os::die_with_parent();
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    std::signal(SIGPIPE, SIG_DFL);
    std::signal(SIGXFSZ, SIG_DFL);
    report = moved_up(report);
    std::vector<std::pair<int, int>> moved;
    for (const auto& [ours, its] : streams) moved.emplace_back(moved_up(ours), its);
    for (const auto& [ours, its] : moved) dup2(ours, its);

    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t index = 0; index < words.size(); ++index)
        arguments[index] = words[index].data();
    execvp(arguments[0], arguments.data());
    const int reason = errno;
    _exit(write(report, &reason, sizeof reason) > 0 ? 127 : 126);
}

void reap(pid_t pid) {
    while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) continue;
}

}  // namespace

bool open_pipe(std::array<int, 2>& ends) {
    if (pipe(ends.data()) != 0) return false;
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return true;
}

child::child(std::vector<std::string> words, std::span<const std::pair<int, int>> streams,
             std::span<const std::pair<std::string, std::string>> environment)
    : older_children_(os::our_children()) {
    std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, how a child ended is thrown away.
    os::adopt_orphans();
    for (std::size_t index = 0; index < watched.size(); ++index) {
        old_handlers_[index] = std::signal(watched[index], [](int signal) { caught = signal; });
        if (old_handlers_[index] == SIG_IGN) std::signal(watched[index], SIG_IGN);
    }
    std::array<int, 2> report{-1, -1};  // Closed by a successful exec, or told the reason.
    if (open_pipe(report)) pid_ = fork();
    if (pid_ == 0) {
        for (const auto& [variable, text] : environment) setenv(variable.c_str(), text.c_str(), 1);
        become(words, streams, report[1]);
    }
    if (pid_ < 0) failure_ = errno;
    close(report[1]);
    if (pid_ > 0 && read(report[0], &failure_, sizeof failure_) <= 0) failure_ = 0;
    close(report[0]);
}

child::~child() {
    if (pid_ > 0) {
        send(SIGKILL);
        reap(pid_);
    }
    // On Linux, those that left its process group come to us, one generation after another.
    for (bool any = true; std::exchange(any, false);) {
        for (const pid_t orphan : os::our_children()) {
            if (older_children_.contains(orphan) || kill(orphan, SIGKILL) != 0) continue;
            reap(orphan);
            any = true;
        }
    }
    for (std::size_t index = 0; index < watched.size(); ++index)
        std::signal(watched[index], old_handlers_[index]);
}

// It is left unreaped, so that its number cannot pass to another process before `send`.
std::optional<siginfo_t> child::ending() const {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid != 0 ? std::optional(info) : std::nullopt;
}

os::activity child::activity() const {
    os::activity total;
    for (const pid_t each : os::our_children()) {
        if (!older_children_.contains(each)) os::add_activity(each, total);
    }
    return total;
}

void child::send(int signal) const {
    if (kill(-pid_, signal) != 0 || signal == SIGKILL) kill(pid_, signal);
}

int child::caught_signal() { return caught; }

}  // namespace calc::detail
