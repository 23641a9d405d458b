// stepper/ makes one self-contained web page that steps through a run, or two side by side.
// Start with stepper.cpp. The recorder stores each moment of the run as JSON, and the scripts,
// from page.js on, play it back.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "calc/base/core/source.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {

inline constexpr limits stepper_budget{.max_steps = 5'000};

struct stepper_page {
    std::string html;
    std::vector<fault> faults;  // One for each run that gave no value. The page shows them too.
};

// Runs `t`, which was read from `file`, once under each setup, after the `earlier` phrases.
stepper_page make_stepper_page(std::span<const phrase> earlier, const full_term& t,
                               const source& file, std::span<const setup> runs);

}  // namespace calc::detail
