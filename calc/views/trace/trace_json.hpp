// A run as one JSON event a line.
#pragma once

#include "calc/views/trace/trace.hpp"

namespace calc::detail {

object trace_as_json(session& running, const full_term& t, const source_map& sources,
                     const trace_style& style, const trace_writer& write);

}  // namespace calc::detail
