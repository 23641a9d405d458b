// One submission's marks. They are plain text and numbers, so that they can pass between processes.
#pragma once

#include <string>
#include <vector>

#include "calc/course/command/request.hpp"

namespace calc::detail {

struct marked_feature {
    std::string name;
    double max_points = 1;
    bool ok = false;
    std::string program{}, expected{}, actual{}, mistake{};  // Of the counterexample, if any.
    std::string summary{}, explanation{};  // What went wrong, on one line and in full.
    bool was_tested = false;  // Finding that a constructor is lacking counts as a test.

    double points() const { return ok ? max_points : 0; }
};

struct mark_sheet {
    std::string file;
    int stage = 4;
    std::size_t programs = 0;
    std::vector<marked_feature> features{};
    std::vector<std::string> untested{};  // Its constructors beyond stage 4.
    std::string kind{}, message{};  // If it could not be graded: whose fault that is, and what.
    std::string student{}, student_id{};  // If a download gives them.
    bool has_work = true;                 // Whether there was any file to mark.
    bool is_slow = false;                 // Whether some large programs were not asked.

    double score() const;
    double max_score() const;
    bool has_full_marks() const { return kind.empty() && score() == max_score(); }
    bool is_setup_fault() const { return kind == "setup"; }
    bool is_marked() const { return has_work && !is_setup_fault(); }
};

// The features that the request marks, and their points, with none of them earned. Throws
// std::invalid_argument for wrong usage.
mark_sheet blank_sheet(const request& asked);
// Builds and grades the sheet's file, or else the request's command.
mark_sheet filled_in(mark_sheet sheet, const request& asked);

}  // namespace calc::detail
