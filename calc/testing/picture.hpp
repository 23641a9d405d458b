// A picture of boxes and arrows, and its text in Graphviz's language, DOT.
#pragma once

#include <deque>
#include <string>
#include <vector>

namespace calc::testing::detail {

struct box_style {
    const char *shape, *line, *fill;
};
inline constexpr box_style root_style{"", "#444444", "white"};
inline constexpr box_style binding_style{"filled", "#2563a8", "#e3eefb"};
inline constexpr box_style closure_style{"filled,rounded", "#a8590a", "#fdf0d9"};
inline constexpr box_style cell_style{"filled,rounded", "#b3303f", "#fce6e8"};
inline constexpr box_style data_style{"filled,rounded", "#257a4b", "#e2f5e9"};

struct box {
    struct arrow {
        std::string label;
        std::size_t target;
    };
    box_style style;
    std::string title;
    std::vector<std::string> lines{};
    std::vector<arrow> arrows{};
};

// For a label in angle brackets, where Graphviz reads both markup and backslash escapes.
inline std::string label_text(const std::string& text) {
    std::string safe;
    for (const char c : text) {
        if (std::string_view("&<>\"]").find(c) != std::string::npos) {
            safe += "&#" + std::to_string(c) + ";";
        } else {
            safe += c == '\\' ? "\\\\" : c >= 0 && c < ' ' ? " " : std::string(1, c);
        }
    }
    return safe;
}

// The rows of a label. A long line is broken at a space, and cut after eight rows.
inline std::string rows_of(std::string line) {
    std::string rows;
    for (int row = 1; !line.empty(); ++row) {
        const std::size_t end = row > 8 ? std::string::npos : line.find(' ', 28);
        rows += "<tr><td align=\"left\">" + (row > 8 ? "…" : label_text(line.substr(0, end))) +
                "</td></tr>";
        line.erase(0, end == std::string::npos ? end : end + 1);
    }
    return rows;
}

inline std::string dot_text(const std::deque<box>& boxes) {
    std::string dot = R"(digraph calc {
  graph [pad=0.2, nodesep=0.5, ranksep=0.4];
  node [shape=box, fontname="Courier", fontsize=14, penwidth=1.5, margin="0.15,0.08"];
  edge [fontname="Helvetica", fontsize=12, penwidth=1.5];
)";
    for (std::size_t at = 0; at < boxes.size(); ++at) {
        const auto& [style, title, lines, arrows] = boxes[at];
        const std::string from = "  n" + std::to_string(at);
        const std::string colour = std::string("color=\"") + style.line + '"';
        dot += from + (at == 0 ? " [shape=plaintext, " : " [");
        dot += colour + ", style=\"" + style.shape + "\", fillcolor=\"" + style.fill +
               R"(", label=<<table border="0" cellspacing="0" cellpadding="1"><tr><td><b>)" +
               label_text(title) + "</b></td></tr>";
        for (const std::string& line : lines) dot += rows_of(line);
        dot += "</table>>];\n";
        for (const auto& [label, target] : arrows) {
            dot.append(from)
                .append(" -> n" + std::to_string(target) + " [")
                .append(colour)
                .append(", font")
                .append(colour);
            if (label == "rest") dot += ", style=dashed";
            if (label == "value") dot += ", dir=both, arrowtail=dot";
            if (label != "value" && !label.empty()) dot += ", label=< " + label_text(label) + "  >";
            dot += "];\n";
        }
    }
    return dot + "}\n";
}

}  // namespace calc::testing::detail
