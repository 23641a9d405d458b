#include "calc/course/student/as_strategy/sent_term.hpp"

#include <charconv>
#include <range/v3/algorithm/all_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"

namespace calc::detail {
namespace {

// The evaluator splits its line at some characters, and escapes others in its messages.
bool can_be_sent(char c) {
    return static_cast<unsigned char>(c) > ' ' &&
           std::string_view("(),'\"\\").find(c) == std::string_view::npos;
}

}  // namespace

sent_term::sent_term(const full_term& t, bool names_are_letters)
    : names_are_letters_(names_are_letters) {
    write(t);
}

void sent_term::write(const full_term& t) {
    nodes_.push_back(&t);
    add(constructor_name(t));
    const auto write_field = [&](const auto& field) { this->write(field); };
    deeper([&] { match(t.form, [&](const auto& c) { for_each_field(c, write_field); }); });
}

void sent_term::write(const std::vector<binding<full_term>>& bindings) {
    add(std::to_string(bindings.size()));
    for (const auto& [var_to_bind, t1] : bindings) {
        write(var_to_bind);
        write(t1);
    }
}

void sent_term::write(relation op) { add(relation_names.at(op)); }

void sent_term::write(name var) {
    if (!words_by_name_.contains(var)) {
        const std::string word = word_for(var);
        words_by_name_[var] = word;
        names_by_word_[word] = var;
    }
    add(words_by_name_[var]);
}

std::string sent_term::word_for(name var) const {
    const auto is_free = [&](const std::string& word) {
        return !word.empty() && ranges::all_of(word, can_be_sent) && !names_by_word_.contains(word);
    };
    std::string word(var.text());
    if (is_free(word) && (word.size() == 1 || !names_are_letters_)) return word;
    if (!names_are_letters_) {
        for (word = "v" + std::to_string(names_by_word_.size()); !is_free(word);) word += '_';
        return word;
    }
    for (int code = 'A'; code < 'A' + 256; ++code) {
        word.assign(1, static_cast<char>(code));
        if (is_free(word)) return word;
    }
    throw fault(error_kind::limit,
                "the evaluator's names are single characters, and this program has more than " +
                    counted_as(names_by_word_.size(), "name"),
                nodes_.back()->where);
}

const full_term* sent_term::node(std::string_view digits) const {
    std::size_t number = SIZE_MAX;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number < nodes_.size() ? nodes_[number] : nullptr;
}

name sent_term::name_for(std::string_view word) const {
    const auto found = names_by_word_.find(std::string(word));
    return found != names_by_word_.end() ? found->second : name(word);
}

std::string sent_term::renamed(std::string_view message) const {
    std::string text;
    for (std::size_t at = 0; at < message.size(); ++at) {
        const bool is_quote = message[at] == '\'' || message[at] == '"';
        const std::size_t end = is_quote ? message.find(message[at], at + 1) : std::string::npos;
        const std::string word(end != std::string::npos ? message.substr(at + 1, end - at - 1)
                                                        : "");
        if (names_by_word_.contains(word)) {
            text += backquoted(name_for(word).text());
            at = end;
        } else {
            text += message[at];
        }
    }
    return text;
}

}  // namespace calc::detail
