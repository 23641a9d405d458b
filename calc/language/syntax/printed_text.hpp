// The text that a printer has made so far.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "calc/base/core/error.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"

namespace calc::detail {

class printed_text {
public:
    // Throws a `limit` fault past max_printed_bytes.
    printed_text& operator<<(std::string_view more) {
        if (text_.size() + more.size() > max_printed_bytes) too_long();
        text_ += more;
        return *this;
    }
    std::string take() { return std::move(text_); }

private:
    [[noreturn]] static void too_long() {
        throw fault(error_kind::limit,
                    "the printed term is larger than the limit of " + in_bytes(max_printed_bytes),
                    {});
    }

    std::string text_;
};

}  // namespace calc::detail
