// What the command line asks for.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "calc/base/core/options.hpp"

namespace calc::detail {

struct own_evaluator;

struct request {
    std::string command;  // Empty where none was named.
    std::vector<std::string> paths;
    std::optional<std::string> text;  // From -e.
    bool json = false;

    // Each is empty unless it was given, since the commands have different defaults.
    int stage = 0;
    std::vector<std::string> letrec;
    std::optional<assignment_kind> assignment;
    std::optional<syntax_kind> syntax;
    std::optional<std::uint64_t> max_steps, max_depth, max_memory;

    syntax_kind to = syntax_kind::ocaml;
    bool to_cpp = false;  // Terms are printed in C++, but never read, so it is no syntax_kind.
    bool calls_only = false;
    std::optional<std::string> output;  // From -o, --html or --plot.
    std::vector<std::uint64_t> sizes;
    std::optional<std::uint64_t> max_lines;
    std::optional<std::uint64_t> step;
    std::vector<std::string> rivals;                  // From --find.
    std::optional<std::string> with;                  // A file whose definitions the tests use.
    std::vector<std::string> evaluator_files;         // From --evaluator.
    std::vector<std::shared_ptr<own_evaluator>> own;  // Those files, once they have been built.

    std::vector<std::string> evaluator;  // The command after `--`.
    unsigned seed = 1;
    std::optional<std::string> programs;  // A file of the teacher's own.
    bool grades_tests = false, wants_marks = false;
    std::vector<std::string> without, points;  // Such as "letrec", and "letrec=4".
    std::optional<double> timeout;             // In seconds.
    std::optional<std::string> csv, gradescope;
    std::optional<std::uint64_t> jobs;
    bool watches = false, wants_hint = false, wants_solution = false;
    std::optional<std::string> exercise;  // A number or a name.

    // The first option given that only the calculator's languages have, or nothing.
    std::string_view option_not_for_schlac() const {
        return stage != 0                 ? "--stage"
               : !letrec.empty()          ? "--letrec"
               : assignment               ? "--assignment"
               : !evaluator_files.empty() ? "--evaluator"
                                          : "";
    }

    // With the first strategy named, and `defaults` for the limits that were not given.
    options chosen(limits defaults = {}) const {
        return {stage,
                letrec.empty() ? "" : letrec.front(),
                assignment.value_or(assignment_kind::list),
                syntax,
                {max_steps.value_or(defaults.max_steps), max_depth.value_or(defaults.max_depth),
                 max_memory.value_or(defaults.max_memory)}};
    }
};

}  // namespace calc::detail
