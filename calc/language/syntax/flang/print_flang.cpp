#include "calc/language/syntax/flang/flang_syntax.hpp"
#include "calc/language/syntax/printed_text.hpp"
#include "calc/language/syntax/sexpr/sexpr_atom.hpp"
#include "calc/language/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;

bool is_boolean(const term& t, bool wanted) {
    const auto* boolean = t.as<Boolean>();
    return boolean != nullptr && boolean->b == wanted;
}

class flang_printer {
public:
    explicit flang_printer(const spelling& spelt) : spelt_(spelt) {}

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
    void form(const Apply<term>& t) {
        t.t2->as<Skip>() != nullptr ? braces("call", {&*t.t1}) : braces("call", {&*t.t1, &*t.t2});
    }
    void form(const Let<term>& t) { binder("with", t.var_to_bind, &*t.t1, *t.t2); }
    void form(const Letrec<term>& t) { binder("rec", t.var_to_bind, &*t.t1, *t.t2); }
    void form(const Lambda<term>& t) { binder("fun", t.arg_var, nullptr, *t.body); }

    void form(const Letrec_And<term>& t) {
        if (t.bindings.size() == 1)  // It would read back as a `rec`.
            return binder("rec", t.bindings[0].var_to_bind, &*t.bindings[0].t1, *t.t2);
        out_ << "{bindrec {";
        for (const binding<term>& each : t.bindings) {
            out_ << (&each == t.bindings.data() ? "" : " ");
            braces(spelt_(each.var_to_bind), {&*each.t1});
        }
        close_with_body(*t.t2);
    }
    // A `set!` takes the rest of its body as the `then` of its Change.
    void form(const Change<term>& t) {
        const bool has_rest = t.t2->as<Skip>() == nullptr;
        out_ << (has_rest ? "{bind {} " : "");
        braces("set! " + std::string(spelt_(t.var)), {&*t.t1});
        if (has_rest) close_with_body(*t.t2, " ");
    }
    void form(const Sequence<term>& t) {
        const bool is_change = t.t1->as<Change<term>>() != nullptr;
        out_ << (is_change ? "{bind {} {bind {} " : "{bind {} ");
        print(*t.t1);
        close_with_body(*t.t2, is_change ? "} " : " ");
    }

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
        const bool has_no_parameter = value == nullptr && spelt_.is_unit_pattern(var);
        out_ << "{" << word << " {" << (has_no_parameter ? "" : spelt_(var));
        if (value != nullptr) {
            out_ << " ";
            print(*value);
        }
        close_with_body(body);
    }

    void close_with_body(const term& body, std::string_view before = "} ") {
        out_ << before;
        print(body);
        out_ << "}";
    }

    const spelling& spelt_;
    printed_text out_;
};

std::string repaired_for_flang(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        const bool allowed = c != invalid_character && !is_delimiter(c) && c >= ' ' &&
                             std::u32string_view(U"|\\−‘’").find(c) == std::string_view::npos;
        append_character(result, allowed ? c : U'_');
    }
    return reads_as_symbol(result) ? result : "_" + result;
}

bool is_flang_built_in(std::string_view text) { return text == "True" || text == "False"; }

std::string_view flang_built_in_for(const term& t) {
    return is_boolean(t, true) ? "True" : is_boolean(t, false) ? "False" : "";
}

std::string_view new_flang_words_for(const term& t) {
    return t.as<Letrec_And<term>>() != nullptr ? "bindrec"
           : t.as<Change<term>>() != nullptr   ? "bind set!"
           : t.as<Sequence<term>>() != nullptr ? "bind"
                                               : "";
}

}  // namespace

const naming_rules flang_names = {
    repaired_for_flang, is_flang_built_in, flang_built_in_for, {}, new_flang_words_for};

std::string print_flang(const full_term& t, const spelling& spelt) {
    flang_printer text(spelt);
    text.print(t);
    return text.take();
}

}  // namespace calc::detail
