#include "tests/checks/docs/scratch.hpp"

#include <sys/wait.h>

#include <cstdlib>

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

// Stands in for tests/run. It builds nothing, runs each choice of tests once however many pages
// show it, and never starts the tests that started it. The tag of a plain stage gets the engine's
// tests too, since all are in this program.
constexpr const char* run_tests = R"sh(
[[ $* != '[docs]' ]] || exit 0
if [[ $* != --list* ]] && "$program" --list-tags "$@" | grep -qF '[docs]'; then
    echo "tests/run $* would run the tests of the pages inside themselves"
    exit 125
fi
kept=$results/$(cksum <<<"$*")
if [[ ! -e $kept ]]; then
    "$program" "$@" >"$kept" 2>&1
    echo $? >"$kept.status"
fi
cat "$kept"
! grep -q '^No test cases matched' "$kept" || exit 125
exit "$(<"$kept.status")"
)sh";

// The limit is there so that a command which never ends fails instead of holding up the rest.
constexpr const char* run_command = R"sh(
cd "$(dirname "$0")" || exit 125
export PATH=$PWD/bin:$PATH HOME=$PWD COLUMNS=100 LC_ALL=C.UTF-8
unset BASH_ENV CALC_HISTORY XDG_STATE_HOME
ulimit -t 600 2>/dev/null
cd work && bash ../command </dev/null >../output 2>&1
)sh";

}  // namespace

scratch::scratch(const fs::path& root) {
    static const temporary_folder results;
    for (const char* folder :
         {"notes", "tests/programs", "calc/stages", "calc/strategies", "calc/testing"}) {
        fs::create_directories(path() / folder);
        if (fs::exists(root / folder))
            fs::copy(root / folder, path() / folder, fs::copy_options::recursive);
    }
    if (fs::exists(root / "calc/testing.hpp")) fs::copy(root / "calc/testing.hpp", path() / "calc");
    for (const char* command : {"bin/calc", "work/calc/run"}) {
        const fs::path link = files_.path(command);
        fs::create_directories(link.parent_path());
        fs::create_symlink(CALC_COMMAND, link);
    }
    const std::string script = files_.write(
        "work/tests/run",
        "#!/usr/bin/env bash\nprogram=" + shell_word(fs::read_symlink("/proc/self/exe")) +
            "\nresults=" + shell_word(results.path()) + run_tests);
    fs::permissions(script, fs::perms::owner_all);
    files_.write("run", run_command);
}

shell_result scratch::run(const std::string& command) const {
    files_.write("command", command + "\n");
    const int status = std::system(("bash " + shell_word(files_.path("run"))).c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            files_.read("output")};
}

std::string shell_word(const std::string& text) {
    return "'" + replaced(text, "'", R"('\'')") + "'";
}

}  // namespace calc::tests::docs
