#include "tests/support/command.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <stdexcept>

#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// So that a command which never ends fails its test instead of holding up the rest.
constexpr std::size_t processor_seconds = 300;

// What the tests compile is kept in the build folder, and not in the user's own cache.
[[maybe_unused]] const int cache_is_set = setenv(
    "XDG_CACHE_HOME",
    (std::filesystem::path(CALC_COMMAND).parent_path().parent_path() / "test-cache").c_str(), 1);

bool redirect(int stream, const std::string& path, int flags) {
    const int file = open(path.c_str(), flags | O_CLOEXEC, 0600);
    return file >= 0 && dup2(file, stream) >= 0;
}

bool limit(int resource, std::size_t most) {
    const rlimit both{most, most};
    return most == 0 || setrlimit(resource, &both) == 0;
}

[[noreturn]] void become(std::vector<std::string> words, const surroundings& around,
                         const temporary_folder& files) {
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (auto& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);
    for (const auto& [variable, text] : around.environment) {
        setenv(variable.c_str(), text.c_str(), 1);
    }
    limit(RLIMIT_CPU, processor_seconds);  // Fails only where the limit is lower already.
    if (redirect(STDIN_FILENO, files.path("in"), O_RDONLY) &&
        redirect(STDOUT_FILENO, files.path("out"), O_WRONLY | O_CREAT) &&
        redirect(STDERR_FILENO, files.path("err"), O_WRONLY | O_CREAT) &&
        (around.open_output == nullptr || dup2(around.open_output(), STDOUT_FILENO) >= 0) &&
        limit(RLIMIT_FSIZE, around.file_bytes) && limit(RLIMIT_STACK, around.stack_bytes) &&
        limit(RLIMIT_AS, around.address_space_bytes)) {
        execv(argv[0], argv.data());
    }
    _exit(1);
}

}  // namespace

command_result run_calc(const std::vector<std::string>& arguments, const surroundings& around) {
    const temporary_folder files;
    files.write("in", around.input);
    std::vector<std::string> words{CALC_LAUNCHER, files.path("report"), CALC_COMMAND};
    words.insert(words.end(), arguments.begin(), arguments.end());

    const pid_t child = fork();
    if (child == 0) become(words, around, files);
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) {
        throw std::runtime_error("cannot run " CALC_COMMAND);
    }

    command_result ended{.out = files.read("out"), .err = files.read("err")};
    std::istringstream(files.read("report")) >> ended.exit_code >> ended.peak_bytes;
    return ended;
}

}  // namespace calc::tests
