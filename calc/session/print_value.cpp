#include "calc/session/print_value.hpp"

#include <range/v3/algorithm/sort.hpp>
#include <unordered_map>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/session/value_size.hpp"

namespace calc::detail {
namespace {

// Closures are shown in the calculator's syntax unless the program is FLANG.
syntax_kind for_closures(syntax_kind syntax) {
    return syntax == syntax_kind::flang ? syntax : syntax_kind::calc;
}

// Spelling out a number takes long where it has thousands of digits.
bool is_huge(const number& n) { return number_word::length(n) > 32; }

// A loop and a list of jobs, not recursion: a value can be a million pairs deep.
class value_printer {
public:
    value_printer(syntax_kind syntax, closures style, std::size_t max_bytes, bool brief)
        : syntax_(for_closures(syntax)), style_(style), max_bytes_(max_bytes), brief_(brief) {}

    // Stops soon after passing max_bytes.
    std::string print(object value) {
        jobs_.push_back({value});
        while (!jobs_.empty() && text_.size() <= max_bytes_) {
            const job next = jobs_.back();
            jobs_.pop_back();
            text_ += next.text;
            if (next.leaves_box != nullptr) open_boxes_.erase(next.leaves_box);
            if (next.value.describer != nullptr) begin(next.value.describe(), next.is_operand);
        }
        return with_labels();
    }

private:
    struct job {
        object value{};
        std::string_view text{};  // Comes before the value.
        bool is_operand = false;
        const void* leaves_box = nullptr;
    };
    struct open_box {
        std::size_t start;
        int label = -1;  // Given once the box is met inside itself.
    };

    void begin(const description& it, bool is_operand) {
        switch (it.kind) {
            case shape::number: return write_number(it.amount, is_operand);
            case shape::pair:
                jobs_.insert(
                    jobs_.end(),
                    {{.text = ")"}, {it[part_role::second], ", "}, {it[part_role::first], "("}});
                return;
            case shape::box:
            case shape::cell: return begin_box(it, is_operand);
            case shape::closure:
            case shape::recipe: return write_code(it);
            case shape::word:
            case shape::binding:
            case shape::wrapper:
            case shape::empty_assignment: text_ += it.label;
        }
    }

    void write_number(const number& n, bool is_operand) {
        const std::string digits = brief_ && is_huge(n) ? "<a very long number>" : n.to_string();
        const bool bracketed = is_operand && digits.find_first_of("-/") != std::string::npos;
        text_ += bracketed ? "(" + digits + ")" : digits;
    }

    void write_code(const description& it) {
        text_ += "<";
        text_ += it.kind == shape::closure ? "closure" : it.label;
        if (style_ == closures::with_code && it.code) {
            text_ +=
                " " + show_term(it.code.copy(brief_ ? max_bytes_ / 4 : max_bytes_ / 64), syntax_);
        }
        text_ += ">";
    }

    void begin_box(const description& box, bool is_operand) {
        const auto [known, is_new] =
            open_boxes_.try_emplace(box.id.first, open_box{text_.size() + (is_operand ? 1 : 0)});
        if (!is_new) {
            auto& [start, label] = known->second;
            if (label < 0) {
                label = static_cast<int>(labels_.size());
                labels_.emplace_back(start, label);
            }
            text_ += "#" + std::to_string(label) + "#";
            return;
        }
        text_ += is_operand ? "(" : "";
        text_ += box.label;
        jobs_.push_back({.text = is_operand ? ")" : "", .leaves_box = box.id.first});
        jobs_.push_back({box[part_role::contents], " ", true});
    }

    std::string with_labels() {
        if (labels_.empty()) return std::move(text_);
        ranges::sort(labels_);
        std::string result;
        std::size_t copied = 0;
        for (const auto& [start, label] : labels_) {
            result.append(text_, copied, start - copied).append("#" + std::to_string(label) + "=");
            copied = start;
        }
        return result.append(text_, copied);
    }

    syntax_kind syntax_;
    closures style_;
    std::size_t max_bytes_;
    bool brief_;
    std::string text_;
    std::vector<job> jobs_;
    std::unordered_map<const void*, open_box> open_boxes_;
    std::vector<std::pair<std::size_t, int>> labels_;  // Where each goes in the text.
};

}  // namespace

std::string print_value(object value, syntax_kind syntax, span where, closures style) {
    if (!value.describe().is_pair_or_box() || !prints_longer_than(value, max_printed_bytes)) {
        std::string text = value_printer(syntax, style, max_printed_bytes, false).print(value);
        if (text.size() <= max_printed_bytes) return text;
    }
    throw fault(error_kind::limit,
                "the printed value passed the limit of " + in_bytes(max_printed_bytes), where);
}

std::string brief_value(object value, syntax_kind syntax, std::size_t width) {
    return shorten(value_printer(syntax, closures::with_code, 4 * width, true).print(value), width);
}

std::string brief_operand(object value, syntax_kind syntax) {
    const std::string text = brief_value(value, syntax, operand_width);
    const bool is_atom = text.find_first_of(" -/") == std::string::npos;
    return is_atom || value.describe().kind == shape::pair ? text : "(" + text + ")";
}

std::string brief_binding(const seen_binding& link, syntax_kind syntax, std::size_t width) {
    return shorten(link.var, width) + " = " +
           (link.value.describe().kind == shape::recipe
                ? "<rec>"
                : shorten(value_printer(syntax, closures::alike, 80, true).print(link.value), 20));
}

std::string brief_assignment(object g, syntax_kind syntax, std::size_t width) {
    if (g.describer == nullptr) return {};
    std::string text = "[";
    for (const seen_binding& link : bindings_of(g)) {
        if (text.size() > 4 * width) break;
        text += (text.size() > 1 ? ", " : "") + brief_binding(link, syntax, width);
    }
    return shorten(text + "]", width);
}

std::string brief_term(term_ref t, syntax_kind syntax, std::size_t width) {
    return shorten(show_term(t.copy(width), syntax), width);
}

}  // namespace calc::detail
