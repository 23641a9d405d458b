// For the tests whose evaluator is a function in this process.
#pragma once

#include "calc/course/student/reply.hpp"

namespace calc::tests {

inline detail::reply reply_saying(const std::string& answer) {
    if (answer.starts_with("error")) return detail::gave_error{};
    return answer == "hang" ? detail::reply(detail::hung{}) : detail::gave_value{answer};
}

}  // namespace calc::tests
