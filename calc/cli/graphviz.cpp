#include "calc/cli/graphviz.hpp"

#include <filesystem>
#include <range/v3/algorithm/transform.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/views/json_line.hpp"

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

std::string picture_format(const std::optional<std::string>& path) {
    if (!path || *path == "-") return "dot";
    std::string ending = std::filesystem::path(*path).extension();
    ranges::transform(ending, ending.begin(), [](unsigned char c) { return std::tolower(c); });
    if (ending == ".svg" || ending == ".png") return ending.substr(1);
    if (ending == ".dot" || ending == ".gv") return "dot";
    throw std::invalid_argument("the name after -o must end in .svg, .png or .dot, and " +
                                backquoted(*path) + " does not");
}

void deliver_diagram(const std::string& dot, const std::optional<std::string>& path, bool json) {
    const std::string format = picture_format(path);
    const bool to_file = path && *path != "-";
    if (to_file) write_file(*path, format == "dot" ? dot : render_with_graphviz(dot, format));
    if (json) {
        print(json_line().success(to_file ? *path : dot).str());
    } else if (!to_file) {
        print(dot);
    }
}

}  // namespace calc::detail
