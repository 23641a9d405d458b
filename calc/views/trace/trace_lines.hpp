// The layout of a trace as text: margins, columns, and the fold in the middle of a long one.
#pragma once

#include <deque>
#include <optional>

#include "calc/views/listed_assignment.hpp"
#include "calc/views/trace/trace.hpp"

namespace calc::detail {

class trace_lines {
public:
    trace_lines(const trace_style& style, syntax_kind syntax, trace_writer write)
        : style_(style), syntax_(syntax), write_(std::move(write)) {}

    // `t` is the term that `g` is shown for.
    void step(std::uint64_t number, std::size_t depth, std::string text, object g, term_ref t);
    // `of` says what it is the value of, where that is not on the same line.
    void value(std::size_t depth, const std::string& of, object result);
    void words(std::size_t depth, std::string_view mark, const std::string& text);
    // Is never folded away, so it must come before the steps.
    void preface(const std::string& text);
    // Writes what has been held back.
    void finish();

private:
    // A step's line is held back, so that a value which comes at once can go on it.
    struct held_line {
        std::string margin, text;
        std::optional<listed_assignment> g;
        std::size_t depth;
    };

    std::string margin(const std::string& number, std::size_t depth) const;
    std::size_t room_for_text() const;
    void flush(const std::string& value = {});
    void line(std::string text);
    void write_line(const std::string& text) const;

    trace_style style_;
    syntax_kind syntax_;
    trace_writer write_;
    std::optional<held_line> held_;
    std::uint64_t lines_ = 0;
    std::deque<std::string> last_lines_;
};

}  // namespace calc::detail
