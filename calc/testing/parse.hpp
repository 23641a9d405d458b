// calc::parse<term>("let x = 5 in Subtraction (x, 3)") turns text into a term.
//
// This is a recursive descent parser. Each rule of the grammar is a function, which reads the
// tokens of that rule and returns their tree. Where a rule mentions another rule, the function
// calls the other function. In the rules, {a} means any number of a, and [a] means a or nothing.
#pragma once

#include "calc/testing/build.hpp"
#include "calc/testing/lexer.hpp"

namespace calc::testing::detail {

class parser {
public:
    parser(std::string_view text, const std::vector<std::string>& constructors)
        : constructors_(constructors), tokens_(text, constructors), next_(tokens_.next()) {}

    // program = expression [";;"]
    tree program() {
        tree t = expression();
        accept(";;");
        if (next_.kind != token::end) expected("`+`, `-`, `*` or the end of the text");
        return t;
    }

private:
    // expression = product {("+" | "-") product}
    // The loop makes a - b - c mean (a - b) - c. Calling `product` makes `*` bind more tightly.
    tree expression() {
        tree t1 = product();
        while (at("+") || at("-")) {
            const token sign = take();
            tree t2 = sign.text == "+" ? product() : negated(product(), sign);
            t1 = made(sign, node("Addition", std::move(t1), std::move(t2)));
        }
        return t1;
    }

    // product = unary {"*" unary}
    tree product() {
        tree t1 = unary();
        while (at("*")) {
            const token sign = take();
            t1 = made(sign, node("Multiplication", std::move(t1), unary()));
        }
        return t1;
    }

    // unary = "-" unary | let | "lambda" function | conditional | call
    tree unary() {
        check_depth(next_.where);
        const token first = next_;
        if (accept("-")) return negated(unary(), first);
        if (at("let") || at("letrec")) return made(first, let());
        if (accept("lambda")) return function(name(), "->");
        if (at("if")) return made(first, conditional());
        return call();
    }

    // let = ("let" ["rec"] | "letrec") name ("=" expression | function) "in" expression
    tree let() {
        bool is_recursive = take().text == "letrec";
        tree var = name();
        if (!is_recursive && var.text == "rec" && next_.kind == token::word) {
            is_recursive = true;
            var = name();
        }
        if (is_recursive) bound_.push_back(var.text);
        tree t1 = accept("=") ? expression() : function(name("`=`"), "=");
        if (!is_recursive) bound_.push_back(var.text);
        expect("in");
        tree t2 = expression();
        bound_.pop_back();
        return node(is_recursive ? "Letrec" : "Let", std::move(var), std::move(t1), std::move(t2));
    }

    // function = name {name} arrow expression, where the caller has read the first name
    tree function(const tree& arg_var, const std::string& arrow) {
        check_depth(next_.where);
        bound_.push_back(arg_var.text);
        tree body = accept(arrow) ? expression() : function(name("`" + arrow + "`"), arrow);
        bound_.pop_back();
        return made(arg_var, node("Lambda", arg_var, std::move(body)));
    }

    // conditional = "if" expression "then" expression "else" expression
    tree conditional() {
        expect("if");
        tree t1 = expression();
        expect("then");
        tree t2 = expression();
        expect("else");
        return node("If", std::move(t1), std::move(t2), expression());
    }

    // call = ("iszero" atom | "apply" atom atom | constructor [atom] | atom) {atom}
    tree call() {
        const token first = next_;
        const bool has_constructor = at_constructor();
        const bool has_keyword = accept("iszero") || accept("apply");
        tree t1 = atom();
        if (has_keyword && first.text == "iszero") t1 = made(first, node("Iszero", std::move(t1)));
        if (has_keyword && first.text == "apply")
            t1 = made(first, node("Apply", std::move(t1), atom()));
        if (has_constructor && at_atom()) t1.parts = fields_in(atom());
        while (at_atom()) t1 = made(first, node("Apply", std::move(t1), atom()));
        return t1;
    }

    // atom = number | quoted | constructor | name | "(" expression {"," expression} ")"
    //      | "[" [expression {";" expression}] "]"
    tree atom() {
        if (!at_atom()) expected("an expression");
        const bool is_constructor = at_constructor();
        const auto [kind, text, where] = take();
        if (kind == token::number) return {form::number, text, where};
        if (kind == token::character) return {form::name, text, where};
        if (kind == token::string) return {form::text, text, where};
        if (is_constructor) return {form::term, text, where};
        if (kind == token::word)
            return {is_variable(text) ? form::variable : form::word, text, where};

        const bool is_list = text == "[";
        tree group(is_list ? form::list : form::tuple, "", where);
        if (is_list && accept("]")) return group;
        do {
            group.parts.push_back(expression());
        } while (accept(is_list ? ";" : ","));
        expect(is_list ? "]" : ")");
        return is_list || group.parts.size() > 1 ? std::move(group) : std::move(group.parts[0]);
    }

    tree name(const std::string& wanted = "a name") {
        if (next_.kind != token::word) expected(wanted);
        const token var = take();
        return {form::name, var.text, var.where};
    }

    // As in the notes, there is no constructor for minus: -b is a constant if b is, and else -1 *
    // b.
    static tree negated(tree b, const token& sign) {
        tree& n = b.is("Constant") && b.parts.size() == 1 ? b.parts[0] : b;
        if (n.kind != form::number)
            return made(sign, node("Multiplication", constant(-1), std::move(b)));
        n.text = n.text.starts_with('-') ? n.text.substr(1) : "-" + n.text;
        return b;
    }

    static std::vector<tree> fields_in(tree argument) {
        if (argument.kind != form::tuple) return std::move(node("", std::move(argument)).parts);
        return std::move(argument.parts);
    }

    // Errors in the tree t will be reported where `source` is.
    static tree made(const auto& source, tree t) {
        t.where = source.where;
        return t;
    }

    // A name that the text binds is a variable. Otherwise, `Less` is a constructor, and `Y` is not.
    bool at_constructor() const {
        const std::string& word = next_.text;
        if (next_.kind != token::word || has(bound_, word)) return false;
        const bool is_capitalised =
            word[0] >= 'A' && word[0] <= 'Z' && word[1] >= 'a' && word[1] <= 'z';
        return is_capitalised || has(constructors_, word);
    }

    // Where nothing binds them, these words have a meaning of their own in `calc run`.
    bool is_variable(const std::string& word) const {
        return has(bound_, word) ||
               !is_among(word, " true false not fst snd ref mod div begin change applyalias ");
    }

    static bool has(const std::vector<std::string>& words, const std::string& word) {
        return ranges::find(words, word) != words.end();
    }

    bool at(std::string_view symbol) const {
        return next_.kind == token::symbol && next_.text == symbol;
    }
    bool at_atom() const {
        return at("(") || at("[") || (next_.kind != token::symbol && next_.kind != token::end);
    }
    token take() { return std::exchange(next_, tokens_.next()); }

    bool accept(std::string_view symbol) {
        if (!at(symbol)) return false;
        take();
        return true;
    }
    void expect(const std::string& symbol) {
        if (!accept(symbol)) expected("`" + symbol + "`");
    }
    [[noreturn]] void expected(const std::string& wanted) const {
        fail(next_.where,
             "expected " + wanted + ", but " +
                 (next_.kind == token::end ? "the text ends" : "found `" + next_.text + "`"));
    }

    const std::vector<std::string>& constructors_;
    lexer tokens_;
    token next_;
    std::vector<std::string> bound_;  // The variables that are in scope.
};

}  // namespace calc::testing::detail

namespace calc {

// Reads one expression, in the calculator's syntax of stages 1 to 4, as constructors, or in a mix
// of the two. Throws std::invalid_argument, with the line, the column and the cause, for anything
// else.
template <class term>
term parse(std::string_view text) {
    const std::vector<std::string> constructors = helpers::detail::constructor_names(term());
    return testing::detail::build<term>(testing::detail::parser(text, constructors).program());
}

}  // namespace calc
