// A term as the words that a student's evaluator is sent: Let x Constant 1 Variable x.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

class sent_term {
public:
    // A name that the evaluator could not hold is sent as another. `t` must outlive this.
    sent_term(const full_term& t, bool names_are_letters);

    const std::string& words() const { return words_; }
    // In the order in which they were sent.
    const std::vector<const full_term*>& nodes() const { return nodes_; }
    // The node whose number is in `digits`, or null.
    const full_term* node(std::string_view digits) const;
    // The program's name for a word that has come back.
    name name_for(std::string_view word) const;
    // The evaluator's message, with the program's names in place of 'x' and "word".
    std::string renamed(std::string_view message) const;

private:
    void write(const full_term& t);
    void write(const subterm<full_term>& t) { write(*t); }
    void write(const std::vector<binding<full_term>>& bindings);
    void write(name var);
    void write(const number& n) { add(n.to_string()); }
    void write(bool b) { add(b ? "true" : "false"); }
    void write(relation op);
    void add(std::string_view word) { words_.append(" ").append(word); }
    std::string word_for(name var) const;

    bool names_are_letters_;
    std::string words_;
    std::vector<const full_term*> nodes_;
    std::unordered_map<name, std::string> words_by_name_;
    std::unordered_map<std::string, name> names_by_word_;
};

}  // namespace calc::detail
