#include "calc/cli/graphviz.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "calc/cli/io.hpp"

namespace calc::detail {
namespace {

struct pipe_ends {
    open_file reading, writing;
};

pipe_ends open_pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) cannot("open", "a pipe from Graphviz");
    pipe_ends opened{open_file(fdopen(ends[0], "rb")), open_file(fdopen(ends[1], "wb"))};
    if (!opened.reading || !opened.writing) cannot("open", "a pipe from Graphviz");
    return opened;
}

}  // namespace

std::string render_with_graphviz(std::string_view dot, const std::string& format) {
    // The text goes in a file, so that neither side can be left waiting for the other. The picture
    // comes by a pipe, because `dot` reports success even when a full disk cuts its output short.
    const open_file in(std::tmpfile());
    if (!in || std::fwrite(dot.data(), 1, dot.size(), in.get()) != dot.size() ||
        std::fflush(in.get()) != 0) {
        cannot("write", "a temporary file for Graphviz");
    }
    std::rewind(in.get());
    pipe_ends out = open_pipe();

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(in.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(out.writing.get()), STDOUT_FILENO);
    std::string program = "dot";
    std::string option = "-T" + format;
    std::string resolution = format == "png" ? "-Gdpi=144" : "-Gdpi=72";
    const std::array<char*, 4> arguments{program.data(), option.data(), resolution.data(), nullptr};
    pid_t child = 0;
    const int failure =
        posix_spawnp(&child, program.c_str(), &streams, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (failure != 0) {
        throw file_error("cannot run Graphviz's `dot`: " + std::string(std::strerror(failure)) +
                         "; install the package graphviz, or leave out -o to get the DOT text");
    }

    out.writing.reset();
    std::string picture = read_stream(out.reading.get(), "the output of Graphviz", SIZE_MAX);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    if (status != 0 || picture.empty())
        throw file_error("Graphviz's `dot` could not draw the diagram");
    return picture;
}

}  // namespace calc::detail
