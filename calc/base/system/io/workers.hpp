// Several jobs at once. Each runs in a copy of this process, and not in a thread, because `child`
// takes charge of the signals and the orphans of its whole process.
#pragma once

#include <functional>
#include <string>

#include "calc/base/system/io/process.hpp"

namespace calc::detail {

// How many jobs fit the processors and the memory that this process is allowed. At least one.
std::size_t jobs_that_fit(std::uint64_t bytes_for_each);

// Runs job(0) to job(count - 1), and calls `done` here as each one ends, in any order. What the
// job returned is its `out`. One that takes over `most_time` is stopped. A signal stops them all,
// and then `interrupted` is thrown. This process must have no other thread.
void run_jobs(std::size_t count, std::size_t at_once, seconds most_time,
              const std::function<std::string(std::size_t)>& job,
              const std::function<void(std::size_t, const ended_process&)>& done);

}  // namespace calc::detail
