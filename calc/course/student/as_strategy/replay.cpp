#include "calc/course/student/as_strategy/replay.hpp"

#include <memory>

#include "calc/course/student/as_strategy/dumped.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {
namespace {

struct eval_call {
    std::size_t inner_calls = 0;
    std::size_t last_inner = 0;  // Its line.
    std::string_view result{};   // Empty if it gave none.
    bool is_replaced = false;    // By a call in tail position.
    std::unique_ptr<dumped> arguments{};
};

// One for each line, of which only those of the calls are filled in.
std::vector<eval_call> calls_in(std::span<const std::string_view> lines) {
    std::vector<eval_call> calls(lines.size());
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < lines.size(); ++at) {
        if (lines[at].starts_with("call ")) {
            if (!open.empty()) {
                ++calls[open.back()].inner_calls;
                calls[open.back()].last_inner = at;
            }
            open.push_back(at);
        } else if (!open.empty() && (lines[at].starts_with("value ") || lines[at] == "threw")) {
            calls[open.back()].result = lines[at].substr(5);
            open.pop_back();
        }
    }
    return calls;
}

// Whether the last call that `outer` made is that of a body or a branch, and not of an operand.
bool is_body_of(const eval_call& outer, term_ref inner) {
    constexpr std::size_t enough = 200;
    const full_term t = outer.arguments->term(0).copy(enough);
    const bool is_call = t.as<Apply<full_term>>() != nullptr;
    const bool is_alias_call = t.as<Applyalias<full_term>>() != nullptr;
    const bool is_if = t.as<If<full_term>>() != nullptr;
    const bool has_body = t.as<Sequence<full_term>>() != nullptr ||
                          t.as<Change<full_term>>() != nullptr ||
                          (!names_bound(t).empty() && t.as<Lambda<full_term>>() == nullptr);
    if (is_call) return outer.inner_calls > 2;
    if (is_alias_call || is_if) return outer.inner_calls > 1;
    if (!has_body) return false;
    if (!outer.result.empty()) return true;
    // It failed, perhaps in a right side.
    std::size_t subterms = 0;
    for_each_subterm(t, [&](const full_term& /*each*/) { ++subterms; });
    return outer.inner_calls >= subterms || inner.copy(enough) == body_of(t);
}

}  // namespace

// C++ keeps a call waiting for one in tail position, but our traces put that in its place.
void replay_calls(std::span<const std::string_view> lines, const sent_terms& sent, observer& view) {
    // The calls that an error ended are left waiting, as ours are.
    while (!lines.empty() && !lines.back().starts_with("call ") &&
           !lines.back().starts_with("value "))
        lines = lines.first(lines.size() - 1);
    std::vector<eval_call> calls = calls_in(lines);
    std::vector<eval_call*> open;
    for (std::size_t at = 0; at < lines.size(); ++at) {
        eval_call* const outer = open.empty() ? nullptr : open.back();
        if (lines[at].starts_with("call ")) {
            eval_call& call = *open.emplace_back(&calls[at]);
            call.arguments = std::make_unique<dumped>(lines[at].substr(5), sent);
            const term_ref t = call.arguments->term(0);
            const bool is_tail = outer != nullptr && outer->last_inner == at &&
                                 outer->result == call.result && is_body_of(*outer, t);
            view.step(t, call.arguments->assignment(1), is_tail);
            if (!is_tail) continue;
            outer->is_replaced = true;
            outer->arguments.reset();
        } else if (outer != nullptr && lines[at] != "alive") {
            const object thrown{nullptr, [](const void* /*address*/) {
                                    return description{shape::word, "<an exception>"};
                                }};
            const dumped result(outer->result, sent);
            if (!outer->is_replaced) view.value(outer->result.empty() ? thrown : result.value(0));
            outer->arguments.reset();
            open.pop_back();
        }
    }
}

}  // namespace calc::detail
