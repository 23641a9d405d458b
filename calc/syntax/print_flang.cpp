#include "calc/syntax/flang_syntax.hpp"
#include "calc/syntax/printed_text.hpp"
#include "calc/syntax/sexpr_atom.hpp"
#include "calc/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;

bool is_boolean(const term& t, bool wanted) {
    const auto* boolean = t.as<Boolean>();
    return boolean != nullptr && boolean->b == wanted;
}

class printer {
public:
    explicit printer(const spelling& spelt) : spelt_(spelt) {}

    void print(const term& t) {
        deeper([&] {
            match(t.form, [&](const auto& c) {
                if constexpr (requires { this->form(c); }) {
                    this->form(c);
                } else {
                    throw fault(error_kind::syntax,
                                "FLANG has no way to write " + std::string(constructor_name(t)),
                                t.where);
                }
            });
        });
    }
    std::string take() { return out_.take(); }

    void form(const Constant& t) { out_ << t.x.to_string(); }
    void form(const Variable& t) { out_ << spelt_(t.var); }
    void form(const Boolean& t) { out_ << (t.b ? "True" : "False"); }
    void form(const Multiplication<term>& t) { braces("*", {&*t.t1, &*t.t2}); }
    void form(const Division<term>& t) { braces("/", {&*t.t1, &*t.t2}); }
    void form(const Iszero<term>& t) { braces("zero?", {&*t.t1}); }
    void form(const Apply<term>& t) { braces("call", {&*t.t1, &*t.t2}); }
    void form(const Let<term>& t) { binder("with", t.var_to_bind, &*t.t1, *t.t2); }
    void form(const Letrec<term>& t) { binder("rec", t.var_to_bind, &*t.t1, *t.t2); }
    void form(const Lambda<term>& t) { binder("fun", t.arg_var, nullptr, *t.body); }

    void form(const Addition<term>& t) {
        if (as_subtraction(t, [&](const term& a, const term& b) { braces("-", {&a, &b}); })) return;
        braces("+", {&*t.t1, &*t.t2});
    }
    void form(const Comparison<term>& t) {
        if (t.op != Unequal) return braces(relation_symbols.at(t.op), {&*t.t1, &*t.t2});
        out_ << "{not ";
        braces("=", {&*t.t1, &*t.t2});
        out_ << "}";
    }
    void form(const If<term>& t) {
        if (is_boolean(*t.t2, false) && is_boolean(*t.t3, true)) return braces("not", {&*t.t1});
        braces("if", {&*t.t1, &*t.t2, &*t.t3});
    }

private:
    void braces(std::string_view word, std::initializer_list<const term*> parts) {
        out_ << "{" << word;
        for (const term* part : parts) {
            out_ << " ";
            print(*part);
        }
        out_ << "}";
    }

    void binder(std::string_view word, name var, const term* value, const term& body) {
        out_ << "{" << word << " {" << spelt_(var) << (value != nullptr ? " " : "");
        if (value != nullptr) print(*value);
        out_ << "} ";
        print(body);
        out_ << "}";
    }

    const spelling& spelt_;
    printed_text out_;
};

std::string repaired(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        const bool allowed = c != invalid_character && !is_delimiter(c) && c >= ' ' &&
                             std::u32string_view(U"|\\−‘’").find(c) == std::string_view::npos;
        append_character(result, allowed ? c : U'_');
    }
    return reads_as_symbol(result) ? result : "_" + result;
}

bool is_built_in(std::string_view text) { return text == "True" || text == "False"; }

std::string_view built_in_for(const term& t) {
    return is_boolean(t, true) ? "True" : is_boolean(t, false) ? "False" : "";
}

}  // namespace

const naming_rules flang_names = {repaired, is_built_in, built_in_for};

std::string print_flang(const full_term& t, const spelling& spelt) {
    printer text(spelt);
    text.print(t);
    return text.take();
}

}  // namespace calc::detail
