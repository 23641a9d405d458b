// launcher REPORT PROGRAM ARGUMENT...: runs the program, and writes its exit code and its peak
// memory in bytes to REPORT. A process's peak starts at the size of the one that forked it, so the
// tests, which grow large, cannot measure a child of their own.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

int main(int argc, char** argv) {
    if (argc < 3) return 1;
    const pid_t child = fork();
    if (child == 0) {
        execv(argv[2], argv + 2);
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) return 1;
    const int exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    std::ofstream(argv[1]) << exit_code << ' ' << usage.ru_maxrss * 1024 << '\n';
}
