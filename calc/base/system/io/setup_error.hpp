// A fault of the machine, such as a missing compiler or a full disk. No student is blamed for it.
#pragma once

#include "calc/base/system/io/io.hpp"

namespace calc::detail {

// `cannot` throws this, and so does `run_process` for a program that is not installed.
struct setup_error : file_error {
    using file_error::file_error;
};

}  // namespace calc::detail
