// The library in a process that is short of memory, or that moves between stacks.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <boost/context/fiber.hpp>
#include <fstream>
#include <functional>
#include <future>

#include "calc/base/system/linux.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {

TEST_CASE("the limit of a control group is the least on the way up", "[limits]") {
    const temporary_folder root;
    const auto write = [&](const std::string& file, std::string_view text) {
        std::filesystem::create_directories(std::filesystem::path(root.path(file)).parent_path());
        root.write(file, text);
    };
    CHECK(detail::os::cgroup_memory_limit(root.path()) == UINT64_MAX);
    write("proc/self/cgroup", "0::/class/student\n");
    write("sys/fs/cgroup/class/student/memory.max", "max\n");
    write("sys/fs/cgroup/class/memory.max", "5000\n");
    write("sys/fs/cgroup/other/memory.max", "10\n");
    CHECK(detail::os::cgroup_memory_limit(root.path()) == 5000);
    write("proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/a\n");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
    CHECK(detail::os::cgroup_memory_limit(root.path()) == 7000);
    write("sys/fs/cgroup/memory/docker/a/memory.limit_in_bytes", "6000\n");
    CHECK(detail::os::cgroup_memory_limit(root.path()) == 6000);

    CHECK(detail::os::cgroup_processor_limit(root.path()) == UINT64_MAX);
    write("proc/self/cgroup", "0::/class/student\n");
    write("sys/fs/cgroup/class/student/cpu.max", "max 100000\n");
    write("sys/fs/cgroup/class/cpu.max", "350000 100000\n");
    CHECK(detail::os::cgroup_processor_limit(root.path()) == 3);
    write("proc/self/cgroup", "6:cpuset:/other\n5:cpu,cpuacct:/a\n");
    write("sys/fs/cgroup/cpu/a/cpu.cfs_period_us", "100000\n");
    write("sys/fs/cgroup/cpu/a/cpu.cfs_quota_us", "-1\n");
    CHECK(detail::os::cgroup_processor_limit(root.path()) == UINT64_MAX);
    write("sys/fs/cgroup/cpu/a/cpu.cfs_quota_us", "50000\n");
    CHECK(detail::os::cgroup_processor_limit(root.path()) == 1);
}

// The sanitizers reserve terabytes of addresses, and must be told of every fiber.
#ifndef CALC_ADDRESS_SANITIZER

namespace {

// Whether `trial` gives true, and no signal, in a new process that may grow by that many bytes.
bool holds_with_room(std::size_t bytes, const std::function<bool()>& trial) {
    const pid_t child = fork();
    if (child == 0) {
        std::size_t pages = 0;
        std::ifstream("/proc/self/statm") >> pages;
        const rlimit most{pages * getpagesize() + bytes, RLIM_INFINITY};
        _exit(setrlimit(RLIMIT_AS, &most) == 0 && trial() ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status == 0;
}

// Keeps every number that it makes, and frees others between them.
constexpr const char* hoard =
    "letrec power n k = if k = 0 then n else power (n * n) (k - 1) in "
    "letrec keep n kept = keep (n * 3 + n) (n, kept) in keep (power 7 20) ()";

}  // namespace

TEST_CASE("long numbers that use up the process's memory give an error", "[limits]") {
    const std::size_t megabytes = GENERATE(14, 30, 150);
    CAPTURE(megabytes);
    CHECK(holds_with_room(megabytes << 20, [] {
        return outcome("letrec f n = f (n * n) in f 10") == "error: limit" &&
               outcome(hoard) == "error: limit";
    }));
}

TEST_CASE("two threads that both want all the memory both get an error", "[limits]") {
    CHECK(holds_with_room(400 << 20, [] {
        auto other = std::async(std::launch::async, [] { return outcome(hoard); });
        return outcome(hoard) == "error: limit" && other.get() == "error: limit";
    }));
}

TEST_CASE("a program too large for the process's memory gives an error", "[limits]") {
    const std::string sums = repeated("1" + repeated("+1", 100'000) + ";;", 50);
    CHECK(holds_with_room(100 << 20, [&] { return outcome(sums) == "error: limit"; }));
}

TEST_CASE("a thread may call the library from a fiber and from its own stack", "[limits]") {
    const std::string deep = repeated("1 + (", 100'000) + "0" + repeated(")", 100'000);
    const auto use = [&] { return to_string(stage1::parse(deep)).size() > deep.size(); };
    auto on_new_thread = std::async(std::launch::async, [&] {
        bool on_fiber = false;
        boost::context::fiber([&](boost::context::fiber&& back) {
            on_fiber = use();
            return std::move(back);
        }).resume();
        return on_fiber && use();
    });
    CHECK(on_new_thread.get());
}

#endif

}  // namespace calc::tests
