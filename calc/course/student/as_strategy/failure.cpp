#include "calc/course/student/as_strategy/failure.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cstring>

#include "calc/base/core/text.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

// An exception has no kind, so its type and its words must tell. The first row that fits decides.
error_kind kind_of_exception(std::string_view report) {
    constexpr std::pair<error_kind, std::string_view> signs[] = {
        {error_kind::unbound_variable, "unbound"},
        {error_kind::type, "unhandled case"},
        {error_kind::stage, "todo: write"},
        {error_kind::division_by_zero, "by zero"},
        {error_kind::limit, "overflow,too deep,the limit of,bad alloc,out of memory,length error"},
        {error_kind::uninitialized, "uninitiali,before it,bad optional access,empty box"},
        {error_kind::unbound_variable,
         "not found,not bound,undefined,out of range,bad function call"}};
    std::string words;
    for (const char c : report)
        words += c == '_' ? ' ' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    for (const auto& [kind, phrases] : signs) {
        for (const std::string_view each : split(phrases, ',')) {
            if (words.find(each) != std::string::npos) return kind;
        }
    }
    return error_kind::type;
}

void find_free_uses(const full_term& t, scope& bound, std::vector<const full_term*>& uses) {
    if (const name* var = name_used(t); var != nullptr && !bound.binds(*var)) uses.push_back(&t);
    for_each_subterm_in_scope(t, bound,
                              [&](const full_term& each) { find_free_uses(each, bound, uses); });
}

// A free variable that the message names, or else the only one. Null if there is no telling.
const full_term* likely_unbound(const full_term& whole, const std::string& message) {
    scope bound;
    std::vector<const full_term*> uses;
    find_free_uses(whole, bound, uses);
    for (const full_term* each : uses) {
        if (message.find(backquoted(name_used(*each)->text())) != std::string::npos) return each;
    }
    return uses.size() == 1 && message.find('`') == std::string::npos ? uses[0] : nullptr;
}

}  // namespace

fault fault_for_exception(std::string_view report, const sent_terms& sent, const full_term* culprit,
                          const full_term& whole) {
    const error_kind kind = kind_of_exception(report);
    std::string message =
        printable(shorten(sent.renamed(report.substr(report.find('\t') + 1)), 400));
    if (kind == error_kind::unbound_variable) {
        if (culprit == nullptr || name_used(*culprit) == nullptr)
            culprit = likely_unbound(whole, message);
        if (culprit != nullptr && message.find('`') == std::string::npos) {
            message = fmt::format("unbound variable {} ({})",
                                  backquoted(name_used(*culprit)->text()), message);
        }
    }
    return {kind, message, culprit != nullptr ? culprit->where : span()};
}

fault fault_for_ending(const std::string& path, const ended_process& run, const launch& limits) {
    const auto stopped = [&](const std::string& how, const std::string& hint = {}) {
        return fault(error_kind::limit, printable(path) + " " + how, {}, hint);
    };
    switch (run.how) {
        case ended_process::out_of_time:
            return stopped(fmt::format("was stopped after {:.0f} seconds", limits.patience.count()),
                           "is there an endless loop? `--max-steps 0` lets it go on");
        case ended_process::flooded: return stopped("has more to show than can be printed");
        case ended_process::killed: return stopped(fmt::format("crashed: {}", strsignal(run.code)));
        case ended_process::out_of_memory:
            return stopped("passed the limit of " + in_bytes(limits.most_memory) +
                           " of memory (--max-memory)");
        case ended_process::waiting:
        case ended_process::exited: break;
    }
    return stopped(fmt::format("exited with code {}, and gave no answer", run.code));
}

}  // namespace calc::detail
