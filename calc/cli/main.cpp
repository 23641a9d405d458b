#include <csignal>
#include <cstdlib>
#include <new>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/headroom.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/cli/commands.hpp"
#include "calc/cli/prompt/prompt.hpp"
#include "calc/course/student/as_strategy/own_evaluator.hpp"

namespace calc::detail {
namespace {

exit_code perform(request asked) {
    const auto named = ranges::find(commands(), asked.command, &command::name);
    const command& chosen = named != commands().end() ? *named : commands().front();
    source_map sources;
    try {
        if (asked.evaluator_files.empty() && wants_prompt(asked)) return run_prompt(asked, sources);
        for (const std::string& path : asked.evaluator_files)
            asked.own.push_back(load_evaluator(asked, path));
        return chosen.perform(asked, sources);
    } catch (const fault& problem) {
        return report(problem, sources, asked.json);
    } catch (const std::bad_alloc&) {
        return report(fault(error_kind::limit, memory_used_up, {}), sources, asked.json);
    }
}

exit_code refuse(const std::exception& reason) {
    complain(reason);
    return usage_error;
}

// Memory can run out inside a destructor, where there is no one to throw to.
void give_up() {
    const char* reason = "the evaluator stopped unexpectedly";
    try {
        if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
        reason = memory_used_up;
    } catch (const std::exception& other) {
        reason = other.what();
    }
    std::fprintf(stderr, "calc: error: %s\n", reason);
    std::_Exit(limit_reached);
}

}  // namespace
}  // namespace calc::detail

int main(int count, char** words) {
    using namespace calc::detail;
    // A closed pipe or a file size limit then shows up as a failed write.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::set_terminate(give_up);
    try {
        const auto asked = read_arguments(count, words);
        const exit_code code = asked ? perform(*asked) : success;
        flush_output();
        return code;
    } catch (const std::invalid_argument& wrong) {
        return refuse(wrong);
    } catch (const file_error& wrong) {
        return refuse(wrong);
    } catch (const interrupted& by) {
        std::raise(by.signal);
        return 128 + by.signal;
    }
}
