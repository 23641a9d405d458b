#include "calc/views/trace/trace.hpp"

#include <set>

#include "calc/base/core/text.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/follower.hpp"
#include "calc/views/trace/trace_json.hpp"
#include "calc/views/trace/trace_lines.hpp"

namespace calc::detail {
namespace {

// Every step.
class derivation final : public follower {
public:
    derivation(const full_term& t, syntax_kind syntax, std::size_t width, trace_lines& out)
        : follower(t, syntax), syntax_(syntax), width_(width), out_(out) {}

    void remark(std::string words, object /*g*/) override {
        out_.words(pending().size(), "★", words);
    }
    void note(std::string words) override { out_.words(pending().size(), "·", words); }

private:
    void began(const pending_step& current) override {
        out_.step(current.number, pending().size() - 1, brief_term(current.t, syntax_, width_),
                  current.g, current.t);
    }
    void ended(const pending_step& /*finished*/, object result) override {
        out_.value(pending().size(), "", result);
    }

    syntax_kind syntax_;
    std::size_t width_;
    trace_lines& out_;
};

// The calls and their results. A letrec event is told once, and after that it is a ★ on a call.
class call_tree final : public follower {
public:
    call_tree(const full_term& t, syntax_kind syntax, bool lists_code, trace_lines& out)
        : follower(t, syntax), lists_code_(lists_code), out_(out) {}

    void remark(std::string words, object /*g*/) override {
        if (!told_.insert(words).second) {
            is_marked_ = true;
        } else if (pending().empty()) {
            out_.words(0, "★", words);
        } else {
            const pending_step& in_hand = pending().back();
            out_.words(in_hand.calls_around + (in_hand.in_call() ? 1 : 0), "★", words);
        }
    }
    void note(std::string /*words*/) override {}

    void code(const std::string& text) override {
        if (lists_code_) out_.preface(text);
    }
    void call(name self, const std::vector<part>& arguments, std::size_t depth) override {
        if (!compiled_.empty() && compiled_.back().depth == depth) compiled_.pop_back();
        compiled_.push_back({names().of_compiled_call(self, arguments), depth});
        out_.step(++calls_, compiled_.size() - 1, compiled_.back().text, {}, {});
    }
    void returned(object result, std::size_t depth) override {
        out_.value(compiled_.size() - 1, compiled_.back().text, result);
        compiled_.pop_back();
        has_answer_ = depth == 0;
    }

    // Shows the answer, unless it was the result of the last call.
    void end_with(object answer) {
        if (!has_answer_) out_.value(0, "", answer);
    }

private:
    struct compiled_call {
        std::string text;
        std::size_t depth;
    };

    void began(const pending_step& current) override {
        if (!current.begins_call) return;
        out_.step(current.number, current.calls_around,
                  current.call.text + (std::exchange(is_marked_, false) ? " ★" : ""), current.g,
                  current.t);
    }
    void ended(const pending_step& finished, object result) override {
        if (!finished.in_call()) return;
        out_.value(finished.calls_around, finished.call.text, result);
        has_answer_ = pending().empty();
    }

    bool lists_code_;
    trace_lines& out_;
    std::set<std::string> told_;
    bool is_marked_ = false;
    bool has_answer_ = false;
    std::vector<compiled_call> compiled_;
    std::uint64_t calls_ = 0;
};

object trace_as_text(session& running, const full_term& t, const trace_style& style,
                     trace_lines& out) {
    const setup& chosen = running.chosen();
    const bool has_steps = chosen.letrec->steps_through_terms || !chosen.has_letrec();
    if (has_steps && !style.calls_only) {
        derivation view(t, chosen.syntax, style.width, out);
        return running.evaluate(t, &view);
    }
    if (!style.calls_only) {
        const std::string lines = wrapped(
            "Compiled code has no terms or assignments to show, so here are its instructions and "
            "then its calls. For a derivation with the same answer, use --letrec backpatch.",
            0, style.width);
        for (const std::string_view each : split(lines, '\n')) out.preface(std::string(each));
    }
    call_tree view(t, chosen.syntax, !style.calls_only, out);
    const object answer = running.evaluate(t, &view);
    view.end_with(answer);
    return answer;
}

}  // namespace

object trace(session& running, const full_term& t, const source_map& sources,
             const trace_style& style, const trace_writer& write) {
    if (style.json) return trace_as_json(running, t, sources, style, write);
    trace_lines out(style, running.chosen().syntax, write);
    try {
        const object answer = trace_as_text(running, t, style, out);
        out.finish();
        return answer;
    } catch (const fault&) {
        out.finish();
        throw;
    }
}

}  // namespace calc::detail
