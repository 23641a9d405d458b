#include "calc/base/system/io/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <range/v3/algorithm/count.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/child.hpp"
#include "calc/base/system/io/setup_error.hpp"

namespace calc::detail {

struct pipe_ends {
    pipe_ends() {
        std::array<int, 2> ends{};
        if (!open_pipe(ends)) cannot("open", "a pipe");
        reading.reset(fdopen(ends[0], "rb"));
        writing.reset(fdopen(ends[1], "wb"));
        if (!reading || !writing) cannot("open", "a pipe");
    }
    open_file reading, writing;
};

namespace {

using clock = std::chrono::steady_clock;

// A file, so that neither side can be left waiting for the other.
open_file file_with(const std::string& text) {
    open_file file(std::tmpfile());
    if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
        std::fflush(file.get()) != 0) {
        cannot("write", "a temporary file");
    }
    std::rewind(file.get());
    fcntl(fileno(file.get()), F_SETFD, FD_CLOEXEC);
    return file;
}

// How a child spends its time, and its memory, found by looking now and then.
class stopwatch {
public:
    void look(const child& running, bool has_ended) {
        const seconds passed = clock::now() - last_look_;
        if (passed < seconds(0.01) && !has_ended) return;
        last_look_ = clock::now();
        const os::activity now = running.activity();
        worked_ = std::max(worked_, seconds(now.processor_seconds));
        bytes_ = now.bytes;
        // After a long gap it is we who were held up, and the child may have been awake.
        if (!now.is_awake && !has_ended) slept_ += std::min(passed, seconds(0.1));
        if (!lap_) lap_ = {worked_, slept_};
    }
    void start_lap() { lap_.reset(); }
    bool lap_is_past(const launch& limits) const {
        return lap_ && (worked_ - lap_->first > limits.most_work ||
                        slept_ - lap_->second > limits.most_sleep);
    }
    seconds worked() const { return worked_; }
    seconds slept() const { return slept_; }
    std::uint64_t bytes() const { return bytes_; }

private:
    clock::time_point last_look_ = clock::now();
    seconds worked_{}, slept_{};
    std::uint64_t bytes_ = 0;
    std::optional<std::pair<seconds, seconds>> lap_;  // The two, at the lap's first look.
};

class collector {
public:
    collector(const launch& wanted, const pipe_ends& out, const pipe_ends& err)
        : wanted_(wanted),
          pipes_{{{fileno(out.reading.get()), POLLIN, 0},
                  {fileno(err.reading.get()), POLLIN, 0},
                  {-1, POLLOUT, 0}}} {}

    // For a conversation: `watch` also writes `text` to `input`, and returns after the last words.
    void converse(int input, std::string_view text, std::string_view last_words) {
        pipes_[2].fd = input;
        unsent_ = text;
        last_words_ = last_words;
    }

    ended_process watch(const child& running) {
        while (child::caught_signal() == 0) {
            const auto ending = running.ending();
            const bool heard = listen(ending ? 0 : 5);
            if (lines_ > wanted_.most_lines || result_.out.size() > wanted_.most_bytes)
                return finish(ended_process::flooded);
            const auto time = clock::now();
            if (has_had_last_words()) {
                for (int left = 16; left > 0 && listen(0);) --left;  // What it printed before them.
                return finish(ended_process::waiting);
            }
            if (std::min(wanted_.most_work, wanted_.most_sleep) < seconds::max() ||
                wanted_.most_memory < UINT64_MAX)
                watch_.look(running, ending && !heard);
            if (watch_.bytes() > wanted_.most_memory) return finish(ended_process::out_of_memory);
            result_.was_stuck = !ending && watch_.lap_is_past(wanted_);
            const bool is_late = result_.was_stuck || time - last_line_ > wanted_.patience ||
                                 time - start_ > wanted_.most_time;
            if (ending && (!heard || is_late)) {
                const bool exited = ending->si_code == CLD_EXITED;
                return finish(exited ? ended_process::exited : ended_process::killed,
                              ending->si_status);
            }
            if (!is_late) continue;
            if (wanted_.is_warned) hear_last_words(running);
            return finish(ended_process::out_of_time);
        }
        throw interrupted{child::caught_signal()};
    }

private:
    bool has_had_last_words() const {
        const std::string_view out = result_.out;
        return last_words_ && out.ends_with('\n') &&
               out.substr(out.substr(0, out.size() - 1).rfind('\n') + 1).starts_with(*last_words_);
    }

    // Whether anything came within the time.
    bool listen(int milliseconds) {
        const bool closed = pipes_[0].fd < 0 && pipes_[1].fd < 0;
        if (poll(pipes_.data(), pipes_.size(), closed ? std::min(milliseconds, 1) : milliseconds) <=
            0)
            return false;
        if (pipes_[2].revents != 0) {
            const ssize_t count = write(pipes_[2].fd, unsent_.data(), unsent_.size());
            unsent_.remove_prefix(count < 0 ? unsent_.size() : static_cast<std::size_t>(count));
            if (unsent_.empty()) pipes_[2].fd = -1;
        }
        const std::string_view text = read_from(pipes_[0]);
        result_.out += text;
        if (const auto count = static_cast<std::size_t>(ranges::count(text, '\n'))) {
            lines_ += count;
            last_line_ = clock::now();
            watch_.start_lap();
        }
        const std::string_view other = read_from(pipes_[1]);
        if (wanted_.on_err) wanted_.on_err(other);
        result_.err += other;
        constexpr std::size_t kept = 8'000;
        if (result_.err.size() > kept) result_.err.erase(0, result_.err.size() - kept);
        return true;
    }

    std::string_view read_from(pollfd& pipe) {
        if (pipe.revents == 0) return {};
        const ssize_t count = read(pipe.fd, block_.data(), block_.size());
        if (count <= 0) pipe.fd = -1;
        return {block_.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
    }

    void hear_last_words(const child& running) {
        running.send(SIGTERM);
        const auto start = clock::now();
        while (clock::now() - start < seconds(0.5) && (listen(5) || !running.ending())) continue;
    }

    ended_process finish(decltype(ended_process::how) how, int code = 0) {
        result_.how = how;
        result_.code = code;
        result_.took = clock::now() - start_;
        result_.worked = watch_.worked();
        result_.slept = watch_.slept();
        return std::move(result_);
    }

    const launch& wanted_;
    std::array<pollfd, 3> pipes_;  // Its output, its `err`, and the input of a conversation.
    std::string_view unsent_;
    std::optional<std::string_view> last_words_;
    std::array<char, 16384> block_{};
    ended_process result_;
    stopwatch watch_;
    std::size_t lines_ = 0;
    clock::time_point start_ = clock::now(), last_line_ = start_;
};

// A program that is looked for in PATH is the machine's to provide, and so is room for a process.
[[noreturn]] void refuse_to_run(const std::string& program, int reason, const std::string& advice) {
    const std::string message = "cannot run " + backquoted(program) + ": " + std::strerror(reason) +
                                (advice.empty() ? "" : "; " + advice);
    if (program.find('/') == std::string::npos || reason == EAGAIN || reason == ENOMEM)
        throw setup_error(message);
    throw file_error(message);
}

}  // namespace

struct started_process {
    started_process(const launch& wanted, int input, const std::string& advice) {
        const open_file nothing(std::fopen("/dev/null", "re"));
        if (!nothing) cannot("open", "/dev/null");
        const int other = fileno((wanted.merges_streams ? out : err).writing.get());
        const std::pair<int, int> streams[] = {{fileno(nothing.get()), 0},
                                               {input, wanted.input_descriptor},
                                               {other, 1},
                                               {other, 2},
                                               {fileno(out.writing.get()), wanted.output}};
        process.emplace(wanted.words, streams, wanted.environment);
        if (process->failure() != 0) refuse_to_run(wanted.words[0], process->failure(), advice);
        out.writing.reset();
        err.writing.reset();
    }
    pipe_ends out, err;
    std::optional<child> process;
};

ended_process run_process(const launch& wanted, const std::string& advice) {
    const open_file in = file_with(wanted.input);
    const started_process started(wanted, fileno(in.get()), advice);
    return collector(wanted, started.out, started.err).watch(*started.process);
}

// We keep the reading end of its input open too, so that a write never raises SIGPIPE.
struct conversation::running {
    explicit running(const launch& wanted) : started(wanted, fileno(in.reading.get()), "") {
        fcntl(fileno(in.writing.get()), F_SETFL, O_NONBLOCK);
    }
    pipe_ends in;
    started_process started;
};

conversation::conversation(launch wanted)
    : wanted_(std::move(wanted)), running_(std::make_unique<running>(wanted_)) {}
conversation::~conversation() = default;

ended_process conversation::say(std::string_view text, std::string_view last_words) {
    collector listener(wanted_, running_->started.out, running_->started.err);
    listener.converse(fileno(running_->in.writing.get()), text, last_words);
    return listener.watch(*running_->started.process);
}

}  // namespace calc::detail
