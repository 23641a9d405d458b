#include "calc/cli/graphviz.hpp"

#include "calc/cli/io.hpp"
#include "calc/cli/process.hpp"
#include "calc/core/text.hpp"

namespace calc::detail {

// The picture comes by a pipe, because `dot` reports success even when a full disk cuts it short.
std::string render_with_graphviz(std::string_view dot, const std::string& format) {
    const ended_process drawn =
        run_process({.words = {"dot", "-T" + format, format == "png" ? "-Gdpi=144" : "-Gdpi=72"},
                     .input = std::string(dot),
                     .most_bytes = SIZE_MAX},
                    "it is part of Graphviz, so install the package graphviz, or leave out -o to "
                    "get the DOT text");
    if (drawn.succeeded() && !drawn.out.empty()) return drawn.out;
    const std::string reason = printable(shorten(trim(drawn.err), 200));
    throw file_error("Graphviz's `dot` could not draw the diagram" +
                     (reason.empty() ? "" : ": " + reason));
}

}  // namespace calc::detail
