#include "calc/views/trace.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calc/core/text.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

using writer = std::function<void(std::string_view)>;

// Chooses what is shown, and leaves the layout to the two classes below.
class tracer : public follower {
public:
    tracer(syntax_kind syntax, const trace_style& style, writer write)
        : syntax(syntax), style(style), write(std::move(write)) {}

    void remark(std::string words, object /*g*/) final { show_words(words, true, depth_inside()); }
    void note(std::string words) final {
        if (!style.calls_only) show_words(words, false, depth_inside());
    }
    void call(const std::string& function, const std::vector<part>& arguments,
              std::size_t depth) final {
        std::string text = function;
        for (const auto& [var, value] : arguments) {
            if (text.size() < 4 * style.width)
                text += fmt::format(" ({} = {})", var, brief_value(value, syntax, 30));
        }
        show_step({.number = ++calls_, .is_call = true}, text, depth);
    }
    virtual void finish() {}

protected:
    virtual void show_step(const pending_step& step, const std::string& term,
                           std::size_t depth) = 0;
    virtual void show_value(const pending_step& step, object result, std::size_t depth) = 0;
    virtual void show_words(const std::string& words, bool is_letrec, std::size_t depth) = 0;

    syntax_kind syntax;
    trace_style style;
    writer write;

private:
    void began(const pending_step& current) final {
        if (!style.calls_only)
            return show_step(current, brief_term(current.t, syntax, style.width),
                             pending().size() - 1);
        // A call is shown as the Apply that made it, with the assignment of the body.
        applies_.resize(pending().size());
        if (current.is_call) show_step(current, applies_.back(), current.calls_around);
        if (current.is_apply) applies_.back() = brief_term(current.t, syntax, style.width);
    }

    void ended(const pending_step& finished, object result) final {
        if (!style.calls_only) return show_value(finished, result, pending().size());
        if (finished.in_call || pending().empty())
            show_value(finished, result, finished.calls_around);
    }

    std::size_t depth_inside() const {
        if (!style.calls_only || pending().empty()) return pending().size();
        return pending().back().calls_around + (pending().back().in_call ? 1 : 0);
    }

    std::vector<std::string> applies_;
    std::uint64_t calls_ = 0;
};

class text_tracer final : public tracer {
public:
    using tracer::tracer;
    void finish() override { flush(""); }
    void code(const std::string& text) override {
        if (!style.calls_only) line(text);
    }

private:
    // A step's line is held back, so that a value which comes at once can go on it.
    struct held_line {
        std::string margin, term, assignment;
        std::size_t depth;
    };

    void show_step(const pending_step& step, const std::string& term, std::size_t depth) override {
        flush("");
        held_ = {margin(std::to_string(step.number), depth), term,
                 brief_assignment(step.g, syntax, style.width), depth};
    }

    void show_value(const pending_step& /*step*/, object result, std::size_t depth) override {
        if (held_ && held_->depth == depth)
            return flush(" ⇒ " + brief_value(result, syntax, style.width / 4));
        flush("");
        line(margin("", depth) + "⇒ " + brief_value(result, syntax, style.width));
    }

    void show_words(const std::string& words, bool is_letrec, std::size_t depth) override {
        flush("");
        const std::string before = margin("", depth);
        const std::string lines = wrapped(words, 0, style.width - display_width(before) - 2);
        std::string_view mark = is_letrec ? "★ " : "· ";
        for (std::size_t start = 0; start < lines.size(); start = lines.find('\n', start) + 1) {
            line(before + std::string(std::exchange(mark, "  ")) +
                 lines.substr(start, lines.find('\n', start) - start));
        }
    }

    // Past a third of the width, the depth is given as a number.
    std::string margin(const std::string& number, std::size_t depth) const {
        const std::size_t most = style.width / 6 - 2;
        std::string text = fmt::format("{:>5}  ", number);
        for (std::size_t level = 0; level < std::min(depth, most); ++level) text += "│ ";
        return depth > most ? fmt::format("{}({}) ", text, depth) : text;
    }

    // The assignment stands at the right, in a column of its own.
    void flush(const std::string& value) {
        if (!held_) return;
        const std::size_t left = held_->assignment.empty() ? style.width : style.width * 7 / 10 - 2;
        const std::size_t room =
            left - std::min(left - 4, display_width(held_->margin) + display_width(value));
        const std::string text = held_->margin + shorten(held_->term, room) + value;
        line(held_->assignment.empty() ? text : pad(text, left) + "  " + held_->assignment);
        held_.reset();
    }

    void line(const std::string& text) { write(printable(shorten(text, style.width)) + "\n"); }

    std::optional<held_line> held_;
};

class json_tracer final : public tracer {
public:
    json_tracer(syntax_kind syntax, const trace_style& style, writer write,
                const source_map& sources)
        : tracer(syntax, style, std::move(write)), sources_(sources) {}
    void code(const std::string& text) override {
        if (!style.calls_only) write(event("code", 0, 0).text("text", text).str());
    }

private:
    static json_line event(std::string_view kind, std::uint64_t step, std::size_t depth) {
        return json_line().text("event", kind).count("step", step).count("depth", depth);
    }

    void show_step(const pending_step& step, const std::string& term, std::size_t depth) override {
        const position place = sources_.locate(step.t.where);
        const std::string assignment = brief_assignment(step.g, syntax, style.width);
        write(event(step.is_call ? "call" : "step", step.number, depth)
                  .flag("tail", step.is_tail)
                  .text("term", term)
                  .text("assignment", assignment.empty()
                                          ? std::nullopt
                                          : std::optional<std::string_view>(assignment))
                  .count("line", place.line)
                  .count("column", place.column)
                  .str());
    }

    void show_value(const pending_step& step, object result, std::size_t depth) override {
        write(event("value", step.number, depth)
                  .text("value", brief_value(result, syntax, style.width))
                  .str());
    }

    void show_words(const std::string& words, bool is_letrec, std::size_t depth) override {
        write(event(is_letrec ? "letrec" : "note", steps(), depth).text("text", words).str());
    }

    const source_map& sources_;
};

object follow(tracer&& view, session& running, const full_term& t) {
    try {
        const object result = running.evaluate(t, &view);
        view.finish();
        return result;
    } catch (const fault&) {
        view.finish();
        throw;
    }
}

}  // namespace

object trace(session& running, const full_term& t, const source_map& sources,
             const trace_style& style, const writer& write) {
    const syntax_kind syntax = running.chosen().syntax;
    if (style.json) return follow(json_tracer(syntax, style, write, sources), running, t);
    if (running.chosen().letrec->steps_through_terms)
        return follow(text_tracer(syntax, style, write), running, t);
    write(
        wrapped("Compiled code has no terms or assignments to show, so here are its instructions "
                "and then its calls. "
                "For a derivation with the same answer, use --letrec backpatch.",
                0, style.width));
    const object result = follow(text_tracer(syntax, style, write), running, t);
    write("       ⇒ " + printable(brief_value(result, syntax, style.width - 9)) + "\n");
    return result;
}

}  // namespace calc::detail
