#include "calc/views/diagram/dot.hpp"

#include <fmt/format.h>

#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

// For a label in angle brackets, where Graphviz reads both markup and backslash escapes.
std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : printable(text)) {
        switch (c) {
            case '&': result += "&amp;"; break;
            case '<': result += "&lt;"; break;
            case '>': result += "&gt;"; break;
            case '"': result += "&quot;"; break;
            case ']': result += "&#93;"; break;
            case '\\': result += "\\\\"; break;
            default: result += c;
        }
    }
    return result;
}

struct colours {
    std::string_view line, fill;
};

colours colours_of(node_kind kind) {
    if (kind == node_kind::binding || kind == node_kind::wrapper) return {"#2563a8", "#e3eefb"};
    if (kind == node_kind::closure) return {"#a8590a", "#fdf0d9"};
    if (kind == node_kind::recipe) return {"#7a3fb0", "#f1e7fb"};
    if (kind == node_kind::box) return {"#b3303f", "#fce6e8"};
    return {"#257a4b", "#e2f5e9"};
}

bool is_link(const node& n) { return n.kind == node_kind::binding || n.kind == node_kind::wrapper; }

std::string table_row(const std::string& contents, std::string_view align = "center") {
    return fmt::format(R"(<tr><td align="{}">{}</td></tr>)", align, contents);
}

// What is written in place is in the table. The other fields are the labels of arrows.
std::string table(const node& n) {
    std::string rows;
    const auto field = [&](part_role role) {
        return ranges::find(n.cells, role, &node_cell::role);
    };
    const auto value = [&] {
        const node_cell& bound = *field(part_role::value);
        return bound.target ? "●" : escaped(bound.text);
    };
    if (n.kind == node_kind::binding) {
        rows = table_row(fmt::format("<b>{} = {}</b>", escaped(n.title), value()));
    } else if (n.kind == node_kind::wrapper) {
        rows = table_row("fun var →", "left") +
               table_row(fmt::format("<b>if var = {} then {}</b>", escaped(n.title), value()),
                         "left") +
               table_row(field(part_role::rest)->target ? "else rest var" : "else unbound", "left");
    } else {
        rows = table_row("<b>" + escaped(n.title) + "</b>");
        const std::string code = wrapped(n.code, 0, 32);
        for (std::size_t start = 0; !n.code.empty() && start < code.size();
             start = code.find('\n', start) + 1) {
            rows += table_row(escaped(code.substr(start, code.find('\n', start) - start)), "left");
        }
        for (const node_cell& each : n.cells) {
            if (!each.target)
                rows += table_row("<i>" + escaped(each.label + ": " + each.text) + "</i>");
        }
    }
    return R"(<table border="0" cellspacing="0" cellpadding="1">)" + rows + "</table>";
}

std::string attributes(const node& n) {
    if (n.kind == node_kind::root) {
        const std::string value = n.cells[0].target ? "" : ": " + n.cells[0].text;
        return fmt::format(R"(shape=plaintext, style="", label=<<b>{}</b>>)",
                           escaped(n.title + value));
    }
    if (n.kind == node_kind::fold)
        return fmt::format(R"(style="dashed,rounded", color="#666666", label=<… {} …>)",
                           escaped(n.title));
    const auto [line, fill] = colours_of(n.kind);
    return fmt::format(R"(style="{}", color="{}", fillcolor="{}", label=<{}>)",
                       is_link(n) ? "filled" : "filled,rounded", line, fill, table(n));
}

std::string arrow(const node& from, const node_cell& field) {
    const bool is_plain = from.kind == node_kind::root || from.kind == node_kind::fold;
    const std::string_view colour = is_plain ? "#444444" : colours_of(from.kind).line;
    std::string text = fmt::format(R"(color="{0}", fontcolor="{0}")", colour);
    if (field.role == part_role::value) return text + ", dir=both, arrowtail=dot";
    if (is_link(from)) text += ", style=dashed";
    return field.label.empty() ? text
                               : fmt::format("{}, label=< {}  >", text, escaped(field.label));
}

}  // namespace

std::string to_dot(std::span<const node> nodes, std::string_view caption) {
    std::string text = fmt::format(R"(digraph calc {{
  graph [label=<{}>, labelloc=t, fontname="Helvetica", fontsize=18, pad=0.2, nodesep=0.5, ranksep=0.4];
  node [shape=box, fontname="Courier", fontsize=14, penwidth=1.5, margin="0.15,0.08"];
  edge [fontname="Helvetica", fontsize=12, penwidth=1.5];
)",
                                   escaped(caption));
    for (std::size_t index = 0; index < nodes.size(); ++index)
        text += fmt::format("  n{} [{}];\n", index, attributes(nodes[index]));
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        for (const node_cell& each : nodes[index].cells) {
            if (each.target)
                text += fmt::format("  n{} -> n{} [{}];\n", index, *each.target,
                                    arrow(nodes[index], each));
        }
    }
    return text + "}\n";
}

}  // namespace calc::detail
