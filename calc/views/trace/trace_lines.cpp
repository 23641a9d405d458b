#include "calc/views/trace/trace_lines.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calc/base/core/text.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

std::size_t less(std::size_t room, std::size_t used) { return room - std::min(room, used); }

}  // namespace

void trace_lines::step(std::uint64_t number, std::size_t depth, std::string text, object g,
                       term_ref t) {
    flush();
    held_ = {margin(std::to_string(number), depth), std::move(text), std::nullopt, depth};
    if (g.describer != nullptr) held_->g.emplace(g, t, syntax_, style_.width);
}

void trace_lines::value(std::size_t depth, const std::string& of, object result) {
    if (held_ && held_->depth == depth) {
        const std::size_t spare = less(room_for_text(), display_width(held_->text) + 3);
        return flush(" ⇒ " + brief_value(result, syntax_, std::max(spare, style_.width / 4)));
    }
    flush();
    line(margin("", depth) + (of.empty() ? "" : shorten(of, style_.width / 3) + " ") + "⇒ " +
         brief_value(result, syntax_, style_.width));
}

void trace_lines::words(std::size_t depth, std::string_view mark, const std::string& text) {
    flush();
    const std::string before = margin("", depth);
    const std::string lines = wrapped(text, 0, style_.width - display_width(before) - 2);
    for (const std::string_view each : split(lines, '\n'))
        line(fmt::format("{}{} {}", before, std::exchange(mark, " "), each));
}

void trace_lines::preface(const std::string& text) { write_line(text); }

void trace_lines::finish() {
    flush();
    if (style_.max_lines != 0 && lines_ > style_.max_lines) {
        write_(wrapped(fmt::format("⋮ {} left out. --max-lines 0 shows all{}.",
                                   counted_as(lines_ - style_.max_lines, "line"),
                                   style_.calls_only ? "" : ", and --calls only the calls"),
                       7, style_.width));
    }
    for (const std::string& each : std::exchange(last_lines_, {})) write_line(each);
}

// Past a third of the width, the depth is given as a number.
std::string trace_lines::margin(const std::string& number, std::size_t depth) const {
    const std::size_t most = style_.width / 6 - 2;
    // The last lines of a folded trace stay in line, though their numbers are longer.
    std::string text = pad(fmt::format("{:>5} ", number), 7);
    for (std::size_t level = 0; level < std::min(depth, most); ++level) text += "│ ";
    return depth > most ? fmt::format("{}({}) ", text, depth) : text;
}

// Where both are long, the assignment is left three tenths of the width.
std::size_t trace_lines::room_for_text() const {
    const std::size_t kept = held_->g ? std::min(held_->g->width(), style_.width * 3 / 10) + 2 : 0;
    return less(style_.width, kept + display_width(held_->margin));
}

// The assignment starts in the middle, or after the text, and has the rest of the line.
void trace_lines::flush(const std::string& value) {
    if (!held_) return;
    const std::size_t room = std::max<std::size_t>(4, less(room_for_text(), display_width(value)));
    std::string text = held_->margin + shorten(held_->text, room) + value;
    if (held_->g) {
        text = pad(text, style_.width / 2 - 2) + "  ";
        text += held_->g->within(less(style_.width, display_width(text)));
    }
    held_.reset();
    line(std::move(text));
}

// The first three quarters of the lines allowed go out at once, and the rest wait for the end.
void trace_lines::line(std::string text) {
    const std::uint64_t kept_for_end = std::max<std::uint64_t>(1, style_.max_lines / 4);
    if (style_.max_lines == 0 || ++lines_ <= style_.max_lines - kept_for_end)
        return write_line(text);
    last_lines_.push_back(std::move(text));
    if (last_lines_.size() > kept_for_end) last_lines_.pop_front();
}

void trace_lines::write_line(const std::string& text) const {
    write_(printable(shorten(text, style_.width)) + "\n");
}

}  // namespace calc::detail
