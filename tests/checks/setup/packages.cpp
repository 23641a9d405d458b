// What calc/run does before it builds, on a made-up machine whose tools only say how they are
// called.
#include "calc/base/system/io/process.hpp"
#include "tests/catch.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// A function hides the program of the same name. `free` is in French unless it is told otherwise.
const std::string made_up_tools = R"(
    id() { echo "${user:-1000}"; }
    uname() { echo x86_64; }
    nproc() { echo 8; }
    free() { if [[ $LC_ALL == C ]]; then echo 'Mem: 4 1 3'; else echo 'Mémoire: 4 1 3'; fi; }
    dpkg-query() { printf 'installed %s\n' "${packages[@]}" libxbyak-dev | grep -vE " ($lacks)$"; }
    sudo() { echo "ran sudo $1"; [[ $may_sudo ]] && "$@"; }
    env() { "${@:2}"; }
    apt-get() { echo "ran apt-get ${*: -1}"; [[ ${*: -1} != "$unknown" ]]; }
    cmake() { echo "ran cmake $*" >&3; }
    unset CALC_SKIP_PACKAGES CMAKE_BUILD_PARALLEL_LEVEL LC_ALL
    exec 3>&1
    source "$0/calc/scripts/build.sh"
    set -eo pipefail
)";

// `machine` sets the variables that the tools above read.
detail::ended_process build_on(const std::string& machine) {
    const temporary_folder build;
    return detail::run_process(
        {.words = {"bash", "-c", made_up_tools + machine + "; bring_up_to_date calc",
                   CALC_SOURCE_ROOT},
         .merges_streams = true,
         .environment = {{"CALC_BUILD_DIR", build.path()}}});
}

}  // namespace

TEST_CASE("Xbyak alone is no reason to ask for root", "[setup]") {
    const auto run = build_on("lacks=libxbyak-dev");
    CHECK(run.succeeded());
    CHECK_THAT(run.out, contains("without the optional package") && !contains("sudo") &&
                            contains("ran cmake --build"));
}

TEST_CASE("Xbyak is installed where that takes no more asking", "[setup]") {
    const std::string machine =
        GENERATE("user=0 lacks=libxbyak-dev", "may_sudo=1 lacks='libxbyak-dev|make'");
    CHECK_THAT(build_on(machine).out, contains("ran apt-get libxbyak-dev") && !contains("without"));

    const auto refused = build_on(machine + " unknown=libxbyak-dev");
    CHECK(refused.succeeded());
    CHECK_THAT(refused.out, contains("without the optional") && contains("ran cmake --build"));
}

TEST_CASE("sudo is explained before it is called, and a refusal is final", "[setup]") {
    const auto run = build_on("lacks=libgmp-dev");
    const std::string before = run.out.substr(0, run.out.find("ran sudo"));
    CHECK_THAT(before, contains("libgmp-dev") && contains("sudo will run apt-get") &&
                           contains("CALC_SKIP_PACKAGES=1"));
    CHECK(run.code == 2);
    CHECK_THAT(run.out, contains("ran sudo true\ncalc: could not install") &&
                            contains("apt-get install libgmp-dev") && !contains("ran cmake"));
}

TEST_CASE("installing can be skipped", "[setup]") {
    const auto run = build_on("user=0 lacks='libxbyak-dev|libgmp-dev' CALC_SKIP_PACKAGES=1");
    CHECK(run.succeeded());
    CHECK_THAT(run.out, contains("ran cmake --build") && !contains("apt-get"));
}

TEST_CASE("the free memory limits the compilers in any locale", "[setup]") {
    CHECK_THAT(build_on("lacks=nothing").out, contains("--parallel 3\n"));
}

}  // namespace calc::tests
