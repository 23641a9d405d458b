#include "calc/cli/graphviz.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "calc/cli/io.hpp"

namespace calc::detail {

std::string render_with_graphviz(std::string_view dot, const std::string& format) {
    // Files, not pipes, so that neither side can be left waiting for the other.
    const open_file in(std::tmpfile()), out(std::tmpfile());
    if (!in || !out || std::fwrite(dot.data(), 1, dot.size(), in.get()) != dot.size() ||
        std::fflush(in.get()) != 0) {
        cannot("write", "a temporary file for Graphviz");
    }
    std::rewind(in.get());

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(in.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(out.get()), STDOUT_FILENO);
    std::string program = "dot", option = "-T" + format,
                resolution = format == "png" ? "-Gdpi=144" : "-Gdpi=72";
    const std::array<char*, 4> arguments{program.data(), option.data(), resolution.data(), nullptr};
    pid_t child = 0;
    const int failure =
        posix_spawnp(&child, program.c_str(), &streams, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (failure != 0) {
        throw file_error("cannot run Graphviz's `dot`: " + std::string(std::strerror(failure)) +
                         "; install the package graphviz, or leave out -o to get the DOT text");
    }

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    std::rewind(out.get());
    std::string picture = read_stream(out.get(), "the output of Graphviz", SIZE_MAX);
    if (status != 0 || picture.empty())
        throw file_error("Graphviz's `dot` could not draw the diagram");
    return picture;
}

}  // namespace calc::detail
