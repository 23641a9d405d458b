// Prints the calculator syntax, with only the brackets that the reader needs.
#include <array>

#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/printed_text.hpp"
#include "calc/language/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;
using enum precedence;

// What comes straight after a term. A `let`, a `lambda` or an `if` might swallow it.
enum class follower { nothing, semicolon, operation };

// Where a term is being printed.
struct place {
    precedence loosest = sequence;
    follower next = follower::nothing;
};

class calc_printer {
public:
    explicit calc_printer(const spelling& spelt) : spelt_(spelt) {}

    void print(const term& t, place at = {}) {
        deeper([&] { match(t.form, [&](const auto& c) { this->form(c, at); }); });
    }
    std::string take() { return out_.take(); }

private:
    void form(const Constant& t, place at) {
        const precedence level = !t.x.is_integer() ? product : t.x < 0 ? unary : atom;
        bracket_if(level < at.loosest, at, [&](follower) { out_ << t.x.to_string(); });
    }
    void form(const Variable& t, place /*at*/) { out_ << spelt_(t.var); }
    void form(const Boolean& t, place /*at*/) { out_ << (t.b ? "true" : "false"); }
    void form(const Skip& /*t*/, place /*at*/) { out_ << "()"; }

    void form(const Addition<term>& t, place at) {
        if (as_subtraction(t, [&](const term& a, const term& b) { infix(a, " - ", b, sum, at); }))
            return;
        infix(*t.t1, " + ", *t.t2, sum, at);
    }
    void form(const Multiplication<term>& t, place at) {
        if (negated_part(t) != nullptr) {
            prefix("-", *t.t2, unary, unary, at);
        } else {
            infix(*t.t1, " * ", *t.t2, product, at);
        }
    }
    void form(const Division<term>& t, place at) { infix(*t.t1, " / ", *t.t2, product, at); }
    void form(const Div<term>& t, place at) { infix(*t.t1, " div ", *t.t2, product, at); }
    void form(const Mod<term>& t, place at) { infix(*t.t1, " mod ", *t.t2, product, at); }
    void form(const Comparison<term>& t, place at) {
        static constexpr std::array symbols = {" = ", " <> ", " < ", " <= ", " > ", " >= "};
        infix(*t.t1, symbols.at(t.op), *t.t2, compare, at);
    }
    void form(const Assign<term>& t, place at) { infix(*t.t1, " := ", *t.t2, assign, at); }
    void form(const Sequence<term>& t, place at) { infix(*t.t1, "; ", *t.t2, sequence, at); }
    void form(const Apply<term>& t, place at) { infix(*t.t1, " ", *t.t2, call, at); }

    void form(const Iszero<term>& t, place at) { prefix("iszero ", *t.t1, call, atom, at); }
    void form(const Deref<term>& t, place at) { prefix("!", *t.t1, atom, atom, at); }

    template <built_in_function constructor>
    void form(const constructor& t, place at) {
        prefix(std::string(function_name<constructor>) + " ", *t.t1, call, atom, at);
    }

    void form(const Tuple<term>& t, place /*at*/) {
        part("(", *t.t1);
        part(", ", *t.t2);
        out_ << ")";
    }

    void form(const If<term>& t, place at) {
        bracket_if(unary < at.loosest || at.next == follower::operation, at, [&](follower next) {
            part("if ", *t.t1);
            part(" then ", *t.t2, {assign});
            part(" else ", *t.t3, {assign, next});
        });
    }
    void form(const Lambda<term>& t, place at) {
        open_form(" -> ", *t.body, at, [&] { out_ << "lambda " << pattern(t.arg_var); });
    }
    void form(const Let<term>& t, place at) {
        open_form(" in ", *t.t2, at, [&] { definition("let ", pattern(t.var_to_bind), *t.t1); });
    }
    void form(const Letrec<term>& t, place at) {
        open_form(" in ", *t.t2, at, [&] { definition("letrec ", spelt_(t.var_to_bind), *t.t1); });
    }
    void form(const Letrec_And<term>& t, place at) {
        if (t.bindings.empty()) return print(*t.t2, at);
        open_form(" in ", *t.t2, at, [&] {
            for (const binding<term>& each : t.bindings) {
                definition(&each == t.bindings.data() ? "letrec " : " and ",
                           spelt_(each.var_to_bind), *each.t1);
            }
        });
    }

    void form(const Change<term>& t, place at) {
        open_form(" then ", *t.t2, at, [&] {
            out_ << "change " << spelt_(t.var);
            part(" to ", *t.t1);
        });
    }
    void form(const Alias<term>& t, place at) {
        open_form(" in ", *t.t2, at,
                  [&] { out_ << "let " << spelt_(t.var_to_bind) << " alias " << spelt_(t.var); });
    }
    void form(const Applyalias<term>& t, place at) {
        bracket_if(call < at.loosest, at, [&](follower) {
            part("applyalias ", *t.t1, {atom});
            out_ << " " << spelt_(t.var);
        });
    }

    std::string_view pattern(name var) const {
        return spelt_.is_unit_pattern(var) ? var.text() : spelt_(var);
    }

    void definition(std::string_view keyword, std::string_view var, const term& value) {
        out_ << keyword << var;
        part(" = ", value);
    }

    // A form whose body runs on as far as it can.
    template <class function>
    void open_form(std::string_view separator, const term& body, place at, function print_head) {
        bracket_if(unary < at.loosest || at.next != follower::nothing, at, [&](follower) {
            print_head();
            part(separator, body);
        });
    }

    // Operators looser than a comparison group to the right, and tighter ones to the left.
    void infix(const term& left, std::string_view symbol, const term& right, precedence level,
               place at) {
        const auto tighter = static_cast<precedence>(static_cast<int>(level) + 1);
        bracket_if(level < at.loosest, at, [&](follower next) {
            print(left, {level > compare ? level : tighter,
                         level == sequence ? follower::semicolon : follower::operation});
            part(symbol, right, {level < compare ? level : tighter, next});
        });
    }

    void prefix(std::string_view symbol, const term& operand, precedence level,
                precedence operand_level, place at) {
        bracket_if(level < at.loosest, at, [&](follower next) {
            part(symbol, operand, {operand_level, next});
        });
    }

    void part(std::string_view before, const term& t, place at = {}) {
        out_ << before;
        print(t, at);
    }

    template <class function>
    void bracket_if(bool needed, place at, function print_inside) {
        if (needed) out_ << "(";
        print_inside(needed ? follower::nothing : at.next);
        if (needed) out_ << ")";
    }

    const spelling& spelt_;
    printed_text out_;
};

std::string repaired_for_calc(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        const bool allowed = c != invalid_character && continues_name(c);
        if (result.empty() && allowed && !starts_name(c)) result += '_';
        append_character(result, !allowed ? U'_' : is_single_quote(c) ? U'\'' : c);
    }
    return result.empty() || is_keyword(result) ? result + "_" : result;
}

std::string_view new_calc_words_for(const term& t) {
    return t.as<Div<term>>() != nullptr          ? "div"
           : t.as<Mod<term>>() != nullptr        ? "mod"
           : t.as<Change<term>>() != nullptr     ? "change to"
           : t.as<Alias<term>>() != nullptr      ? "alias"
           : t.as<Applyalias<term>>() != nullptr ? "applyalias"
                                                 : "";
}

}  // namespace

const naming_rules calc_names = {repaired_for_calc, is_built_in, built_in_for,
                                 "div mod begin change applyalias", new_calc_words_for};

std::string print_calc(const full_term& t, const spelling& spelt) {
    calc_printer text(spelt);
    text.print(t);
    return text.take();
}

}  // namespace calc::detail
