#include "calc/views/trace/trace_json.hpp"

#include <fmt/format.h>

#include "calc/session/print_value.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

std::optional<std::string_view> unless_empty(std::string_view text) {
    return text.empty() ? std::nullopt : std::optional(text);
}

// Here every application is a `call` event. The key `call` names those that the program wrote.
class json_tracer final : public follower {
public:
    json_tracer(const full_term& t, syntax_kind syntax, const source_map& sources,
                const trace_style& style, const trace_writer& write)
        : follower(t, syntax), syntax_(syntax), sources_(sources), style_(style), write_(write) {}

    void remark(std::string words, object /*g*/) override { show_words("letrec", words); }
    void note(std::string words) override {
        if (!style_.calls_only) show_words("note", words);
    }
    void code(const std::string& text) override {
        if (!style_.calls_only) write_(event("code", 0, 0).text("text", text).str());
    }
    void call(name self, const std::vector<part>& arguments, std::size_t depth) override {
        std::string term = function_title(self);
        for (const part& each : arguments) {
            if (term.size() < 4 * style_.width)
                term +=
                    fmt::format(" ({} = {})", each.label, brief_value(each.target, syntax_, 30));
        }
        show_step({.number = ++calls_,
                   .is_body = true,
                   .begins_call = true,
                   .call = {names().of_compiled_call(self, arguments)}},
                  term, depth);
    }

private:
    static json_line event(std::string_view kind, std::uint64_t step, std::size_t depth) {
        return json_line().text("event", kind).count("step", step).count("depth", depth);
    }

    void began(const pending_step& current) override {
        if (!style_.calls_only)
            return show_step(current, brief_term(current.t, syntax_, style_.width),
                             pending().size() - 1);
        // A call is shown as the Apply that made it, with the assignment of the body.
        applies_.resize(pending().size());
        if (current.is_body) show_step(current, applies_.back(), current.bodies_around);
        if (current.is_apply) applies_.back() = brief_term(current.t, syntax_, style_.width);
    }

    void ended(const pending_step& finished, object result) override {
        if (style_.calls_only && !finished.in_body && !pending().empty()) return;
        const std::size_t depth = style_.calls_only ? finished.bodies_around : pending().size();
        write_(event("value", finished.number, depth)
                   .text("value", brief_value(result, syntax_, style_.width))
                   .text("call", unless_empty(finished.call.text))
                   .str());
    }

    void show_step(const pending_step& step, const std::string& term, std::size_t depth) {
        const position place = sources_.locate(step.t.where);
        write_(
            event(step.is_body ? "call" : "step", step.number, depth)
                .flag("tail", step.is_tail)
                .text("term", term)
                .text("assignment", unless_empty(brief_assignment(step.g, syntax_, style_.width)))
                .count("line", place.line)
                .count("column", place.column)
                .text("call", step.begins_call ? unless_empty(step.call.text) : std::nullopt)
                .str());
    }

    void show_words(std::string_view kind, const std::string& words) {
        std::size_t depth = pending().size();
        if (style_.calls_only && depth > 0)
            depth = pending().back().bodies_around + (pending().back().in_body ? 1 : 0);
        write_(event(kind, steps(), depth).text("text", words).str());
    }

    syntax_kind syntax_;
    const source_map& sources_;
    const trace_style& style_;
    const trace_writer& write_;
    std::vector<std::string> applies_;
    std::uint64_t calls_ = 0;
};

}  // namespace

object trace_as_json(session& running, const full_term& t, const source_map& sources,
                     const trace_style& style, const trace_writer& write) {
    json_tracer view(t, running.chosen().syntax, sources, style, write);
    return running.evaluate(t, &view);
}

}  // namespace calc::detail
