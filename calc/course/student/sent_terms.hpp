// Terms as the words that a program built from a student's file is sent: see harness/words.hpp.
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "calc/course/student/evaluator.hpp"
#include "calc/language/term/fields.hpp"

namespace calc::detail {

// The calculator's reader takes `Subtraction (x, 3)` for a call of a variable, on a pair. This is
// that variable's name, if `t` is a variable or a call of one.
const name* head_of(const full_term& t);

// All that one process has been sent. Its words are numbered from 1. The terms must outlive this.
class sent_terms {
public:
    explicit sent_terms(const abilities& has)
        : has_(has), has_own_constructors_(has.can_be_watched && !has.its_own().empty()) {}

    // Each of `around` is a definition whose hole is filled with what comes after it, or else is
    // run before that. A name that the evaluator could not hold is sent as another.
    struct earlier {
        const full_term* t;
        bool is_definition;
    };
    std::string words_for(const full_term& t, std::span<const earlier> around = {});

    // The number that the term was given when it was last sent, or 0.
    std::size_t number_of(const full_term& t) const;
    // The term whose number is in `digits`, or null.
    const full_term* node(std::string_view digits) const;
    // The program's name for a word that has come back.
    name name_for(std::string_view word) const;
    // The evaluator's message, with the program's names in place of 'x' and "word".
    std::string renamed(std::string_view message) const;

private:
    void add(std::string word, const full_term* t = nullptr);
    void write(const full_term& t);
    void write(const subterm<full_term>& t) { write(*t); }
    void write(const std::vector<binding<full_term>>& bindings);
    void write(name var) { add("'" + word_for(var)); }
    void write(const number& n) { add(n.to_string()); }
    void write(bool b) { add(b ? "true" : "false"); }
    void write(relation op);
    void write_constructor(const full_term& t, std::string_view constructor);
    void write_field(const full_term& t);
    const std::string& word_for(name var);

    const abilities& has_;
    bool has_own_constructors_;
    std::vector<std::string> line_;
    std::vector<const full_term*> nodes_{nullptr};  // One for each word.
    std::unordered_set<name> bound_;
    std::unordered_map<name, std::string> words_by_name_;
    std::unordered_map<std::string, name> names_by_word_;
};

}  // namespace calc::detail
