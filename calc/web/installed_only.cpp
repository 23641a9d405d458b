// Stands in for the parts of the command that need a terminal or another program.
#include "calc/base/system/io/process.hpp"
#include "calc/cli/prompt/prompt.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/learn/learn_command.hpp"
#include "calc/course/student/as_strategy/own_evaluator.hpp"

namespace calc::detail {
namespace {

[[noreturn]] void refuse() { throw std::invalid_argument("this needs the installed calc"); }

}  // namespace

bool wants_prompt(const request& /*asked*/) { return false; }
exit_code run_prompt(const request& /*asked*/, source_map& /*sources*/) { refuse(); }
exit_code find_command(const request& /*asked*/, source_map& /*sources*/) { refuse(); }
exit_code learn_command(const request& /*asked*/, source_map& /*sources*/) { refuse(); }
exit_code grade_command(const request& /*asked*/, source_map& /*sources*/) { refuse(); }
std::shared_ptr<own_evaluator> load_evaluator(const request& /*asked*/,
                                              const std::string& /*path*/) {
    refuse();
}
ended_process run_process(const launch& /*wanted*/, const std::string& /*advice*/) { refuse(); }

}  // namespace calc::detail
