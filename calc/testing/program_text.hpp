// Prints a tree in the calculator's syntax, as far as that goes: `lambda x -> Subtraction (x, 1)`.
#pragma once

#include "calc/testing/tree.hpp"

namespace calc::testing::detail {

// How tightly a form holds together. A looser one needs brackets where a tighter one is wanted.
enum class tightness { open, sum, product, call, atom };

inline std::string program_text(const tree& t, tightness wanted = tightness::open) {
    using enum tightness;
    helper::check_stack();
    const auto is = [&](std::string_view constructor, std::size_t fields) {
        return t.is(constructor) && t.parts.size() == fields;
    };
    const auto part = [&](int at, tightness how = open) { return program_text(t.parts[at], how); };
    const auto var = [&] { return t.parts[0].text; };
    const auto as = [&](tightness own, const std::string& text) {
        return own < wanted ? "(" + text + ")" : text;
    };
    if (is("Constant", 1)) return part(0, wanted);
    if (is("Variable", 1)) return var();
    if (is("Addition", 2) && t.parts[1].is("Constant") && part(1).starts_with('-'))
        return as(sum, part(0, sum) + " - " + part(1).substr(1));
    if (is("Addition", 2)) return as(sum, part(0, sum) + " + " + part(1, product));
    if (is("Multiplication", 2)) return as(product, part(0, product) + " * " + part(1, call));
    if (is("Iszero", 1)) return as(call, "iszero " + part(0, atom));
    if (is("Apply", 2))
        return as(call, part(0, t.parts[0].is("Apply") ? call : atom) + " " + part(1, atom));
    if (is("If", 3)) return as(open, "if " + part(0) + " then " + part(1) + " else " + part(2));
    if (is("Lambda", 2) && !var().empty()) return as(open, "lambda " + var() + " -> " + part(1));
    if ((is("Let", 3) || is("Letrec", 3)) && !var().empty())
        return as(open,
                  (t.is("Let") ? "let " : "letrec ") + var() + " = " + part(1) + " in " + part(2));

    if (t.kind == form::name) return helper::quoted(t.text);
    if (t.kind == form::text) return helper::escaped(t.text, '"');
    std::string parts;
    for (const tree& each : t.parts)
        parts += (parts.empty() ? "" : t.kind == form::list ? "; " : ", ") + program_text(each);
    if (t.kind == form::list) return "[" + parts + "]";
    if (t.kind == form::tuple) return "(" + parts + ")";
    if (t.parts.empty()) return as(t.text.starts_with('-') ? call : atom, t.text);
    return as(call, t.text + " (" + parts + ")");
}

}  // namespace calc::testing::detail
