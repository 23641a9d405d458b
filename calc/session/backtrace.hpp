// The value at fault in an error, and the calls that were waiting.
#pragma once

#include "calc/engine/witness.hpp"
#include "calc/session/history.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

class backtrace final : public witness {
public:
    backtrace(const history& so_far, const setup& chosen) : so_far_(so_far), chosen_(chosen) {}

    void wrong_value(object found) noexcept override;
    void waiting_call(span at, std::int64_t depth, const argument_finder& find) noexcept override;

    // Moves the value and the calls into the fault.
    void give_to(fault& problem);

private:
    // A call or, if the text is empty, `count` calls that are not shown.
    struct entry {
        std::string function, text;
        std::int64_t count = 1;
    };
    void add_call(span at, const argument_finder& find);
    void pass_over(std::int64_t count);
    std::vector<std::string> folded() const;

    const history& so_far_;
    const setup& chosen_;
    std::string found_;
    std::vector<entry> entries_;
    std::int64_t heard_ = 0, outside_ = 0;
};

}  // namespace calc::detail
