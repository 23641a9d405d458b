#include "calc/course/student/sent_terms.hpp"

#include <charconv>

#include "calc/base/core/text.hpp"
#include "calc/course/student/harness/words.hpp"
#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {

const name* head_of(const full_term& t) {
    const auto* call = t.as<Apply<full_term>>();
    const auto* head = (call != nullptr ? *call->t1 : t).as<Variable>();
    return head != nullptr ? &head->var : nullptr;
}

std::string sent_terms::words_for(const full_term& t, std::span<const earlier> around) {
    std::size_t open = 0;
    for (const auto& [each, is_definition] : around) {
        const bool has_sequence = has_.constructors.contains("Sequence");
        if (!is_definition) add(has_sequence ? "Sequence(" : "Let(");
        if (!is_definition && !has_sequence) write(name::fresh("_"));
        write(*each);
        // A definition ends in `Constant( 0 )` and a bracket for each link.
        const std::size_t links = is_definition ? links_of(*each).size() : 1;
        line_.resize(line_.size() - (is_definition ? links + 3 : 0));
        nodes_.resize(nodes_.size() - (is_definition ? links + 3 : 0));
        open += links;
    }
    write(t);
    for (; open > 0; --open) add(")");
    std::string text;
    for (const std::string& word : std::exchange(line_, {}))
        text.append(text.empty() ? "" : " ").append(word);
    return text;
}

void sent_terms::add(std::string word, const full_term* t) {
    line_.push_back(std::move(word));
    nodes_.push_back(t);
}

void sent_terms::write(const full_term& t) {
    if (has_own_constructors_) {
        for_each_binder(t, [&](name var) { bound_.insert(var); });
        const name* head = head_of(t);
        if (head != nullptr && !bound_.contains(*head) && has_.constructors.contains(head->text()))
            return deeper([&] { write_constructor(t, head->text()); });
    }
    add(std::string(constructor_name(t)) + "(", &t);
    const auto write_part = [&](const auto& field) { this->write(field); };
    deeper([&] { match(t.form, [&](const auto& c) { for_each_field(c, write_part); }); });
    add(")");
}

// (a, b, c) is (a, (b, c)), so the number of fields says how far to take it apart.
void sent_terms::write_constructor(const full_term& t, std::string_view constructor) {
    add(std::string(constructor) + "(", &t);
    if (const auto* call = t.as<Apply<full_term>>()) {
        const auto known = has_.constructors.find(constructor);
        std::size_t fields = known != has_.constructors.end() ? known->second : SIZE_MAX;
        const full_term* rest = &*call->t2;
        for (; fields > 1 && rest->as<Tuple<full_term>>() != nullptr; --fields) {
            write_field(*rest->as<Tuple<full_term>>()->t1);
            rest = &*rest->as<Tuple<full_term>>()->t2;
        }
        write_field(*rest);
    }
    add(")");
}

// Only the evaluator knows whether a field is a term, so `1` and `x` are sent as they were written.
void sent_terms::write_field(const full_term& t) {
    std::vector<const full_term*> elements;
    const full_term* head = &t;
    for (; head->as<Apply<full_term>>() != nullptr; head = &*head->as<Apply<full_term>>()->t1)
        elements.push_back(&*head->as<Apply<full_term>>()->t2);
    const auto* variable = head->as<Variable>();
    const std::string_view word = variable != nullptr ? variable->var.text() : "";

    if (const auto* constant = t.as<Constant>()) return add(constant->x.to_string(), &t);
    if (const auto* boolean = t.as<Boolean>()) return add(boolean->b ? "true" : "false", &t);
    if (const auto* pair = t.as<Tuple<full_term>>()) {
        add("Tuple(", &t), write_field(*pair->t1), deeper([&] { write_field(*pair->t2); }),
            add(")");
    } else if (word == empty_list) {
        add("[(", &t);
        for (; !elements.empty(); elements.pop_back()) write_field(*elements.back());
        add(")");
    } else if (word.starts_with('\'')) {
        add("'" + word_for(word.substr(1, word.size() - 2)), &t);
    } else if (word.starts_with('"')) {
        add("\"" + harness::encoded(word.substr(1, word.size() - 2)), &t);
    } else if (word.size() > 1 && word[0] >= 'A' && word[0] <= 'Z' && elements.size() < 2 &&
               !bound_.contains(word)) {
        write_constructor(t, word);
    } else if (variable != nullptr && elements.empty() && !has_.constructors.contains(word)) {
        add("$" + word_for(word), &t);
    } else {
        write(t);
    }
}

void sent_terms::write(const std::vector<binding<full_term>>& bindings) {
    add("[(");
    for (const auto& [var_to_bind, t1] : bindings)
        add(",("), write(var_to_bind), write(t1), add(")");
    add(")");
}

void sent_terms::write(relation op) { add("$" + std::string(relation_names.at(op))); }

const std::string& sent_terms::word_for(name var) {
    if (const auto known = words_by_name_.find(var); known != words_by_name_.end())
        return known->second;
    const auto is_free = [&](const std::string& word) {
        return !word.empty() && (word.size() == 1 || !has_.names_are_letters) &&
               !names_by_word_.contains(word);
    };
    std::string word = harness::encoded(var.text());
    for (int code = 'A'; !is_free(word); ++code) {
        if (has_.names_are_letters && code == 'A' + 256) {
            throw fault(
                error_kind::limit,
                "the evaluator's names are single characters, and this program has more than " +
                    counted_as(names_by_word_.size(), "name"),
                {});
        }
        if (has_.names_are_letters)
            word = harness::encoded(std::string(1, static_cast<char>(code)));
        else
            word += '_';
    }
    names_by_word_[word] = var;
    return words_by_name_[var] = word;
}

std::size_t sent_terms::number_of(const full_term& t) const {
    std::size_t number = nodes_.size() - 1;
    while (number > 0 && nodes_[number] != &t) --number;
    return number;
}

const full_term* sent_terms::node(std::string_view digits) const {
    std::size_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number < nodes_.size() ? nodes_[number] : nullptr;
}

name sent_terms::name_for(std::string_view word) const {
    const auto found = names_by_word_.find(std::string(word));
    return found != names_by_word_.end() ? found->second : name(harness::decoded(word));
}

std::string sent_terms::renamed(std::string_view message) const {
    std::string text;
    for (std::size_t at = 0; at < message.size(); ++at) {
        const bool is_quote = message[at] == '\'' || message[at] == '"';
        const std::size_t end = is_quote ? message.find(message[at], at + 1) : std::string::npos;
        const std::string word =
            end != std::string::npos
                ? harness::encoded(harness::decoded(message.substr(at + 1, end - at - 1)))
                : "";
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
