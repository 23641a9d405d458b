#include "calc/base/system/io/workers.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <list>
#include <optional>
#include <thread>

#include "calc/base/system/io/io.hpp"
#include "calc/base/system/linux.hpp"
#include "calc/base/system/system.hpp"

namespace calc::detail {
namespace {

volatile std::sig_atomic_t stop_signal = 0;

// While this lives, a signal that would end the process is only noted.
class signals_noted {
public:
    signals_noted() {
        std::signal(SIGCHLD, SIG_DFL);
        for (auto& [number, old] : handlers_) {
            old = std::signal(number, [](int signal) { stop_signal = signal; });
            if (old == SIG_IGN) std::signal(number, SIG_IGN);
        }
    }
    signals_noted(const signals_noted&) = delete;
    signals_noted& operator=(const signals_noted&) = delete;
    ~signals_noted() { restore(); }

    void restore() const {
        for (const auto& [number, old] : handlers_) std::signal(number, old);
    }

private:
    std::array<std::pair<int, void (*)(int)>, 4> handlers_{
        {{SIGINT, nullptr}, {SIGTERM, nullptr}, {SIGHUP, nullptr}, {SIGQUIT, nullptr}}};
};

class worker {
public:
    worker(std::size_t index, const std::function<std::string(std::size_t)>& job,
           const signals_noted& signals)
        : index_(index), result_(std::tmpfile()) {
        if (!result_) cannot("write", "a temporary file");
        fcntl(fileno(result_.get()), F_SETFD, FD_CLOEXEC);
        flush_output();
        pid_ = fork();
        if (pid_ < 0) cannot("start", "a process");
        if (pid_ > 0) return;
        signals.restore();
        std::signal(SIGTERM, SIG_DFL);
        os::die_with_parent();
        _exit(work(job) ? 0 : 1);
    }
    worker(const worker&) = delete;
    worker& operator=(const worker&) = delete;
    ~worker() { stop(); }

    std::size_t index() const { return index_; }

    std::optional<ended_process> ending(seconds most_time) {
        if (!has_ended()) {
            if (std::chrono::steady_clock::now() - start_ < most_time) return std::nullopt;
            stop();
            return ended_process{ended_process::out_of_time};
        }
        if (WIFSIGNALED(status_)) return ended_process{ended_process::killed, WTERMSIG(status_)};
        std::rewind(result_.get());
        return ended_process{ended_process::exited, WEXITSTATUS(status_),
                             read_stream(result_.get(), "a temporary file", SIZE_MAX)};
    }

private:
    // No exception may leave this, or the copy would go on with the work of the original.
    bool work(const std::function<std::string(std::size_t)>& job) const {
        try {
            const std::string text = job(index_);
            return std::fwrite(text.data(), 1, text.size(), result_.get()) == text.size() &&
                   std::fflush(result_.get()) == 0;
        } catch (...) {
            return false;
        }
    }

    bool has_ended() {
        if (pid_ > 0 && waitpid(pid_, &status_, WNOHANG) != 0) pid_ = -1;
        return pid_ < 0;
    }

    // SIGTERM lets it end what it has started. It is sent again in case it came too early.
    void stop() {
        for (int waits = 0; !has_ended(); ++waits) {
            if (waits % 100 == 0) kill(pid_, SIGTERM);
            std::this_thread::sleep_for(seconds(0.005));
        }
    }

    std::size_t index_;
    open_file result_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    pid_t pid_ = -1;
    int status_ = 0;
};

}  // namespace

std::size_t jobs_that_fit(std::uint64_t bytes_for_each) {
    const auto most = std::min<std::uint64_t>(
        {std::thread::hardware_concurrency(), os::processors_allowed(),
         os::cgroup_processor_limit(), os::memory_available() / bytes_for_each});
    return std::max<std::size_t>(1, most);
}

void run_jobs(std::size_t count, std::size_t at_once, seconds most_time,
              const std::function<std::string(std::size_t)>& job,
              const std::function<void(std::size_t, const ended_process&)>& done) {
    const signals_noted signals;
    std::list<worker> busy;
    for (std::size_t next = 0; next < count || !busy.empty();) {
        while (next < count && busy.size() < at_once) busy.emplace_back(next++, job, signals);
        std::this_thread::sleep_for(seconds(0.005));
        for (auto each = busy.begin(); each != busy.end();) {
            const auto ending = each->ending(most_time);
            if (stop_signal != 0) throw interrupted{stop_signal};
            if (ending) done(each->index(), *ending);
            each = ending ? busy.erase(each) : std::next(each);
        }
    }
}

}  // namespace calc::detail
