// Prints a term as OCaml's toplevel would, on one line.
#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/syntax/printed_text.hpp"

namespace calc::detail {
namespace {

using term = full_term;

class ocaml_printer {
public:
    explicit ocaml_printer(const spelling& spelt) : spelt_(spelt) {}

    void print(const term& t) {
        const auto* constant = t.as<Constant>();
        if (spelt_.is_elision(t)) {
            out_ << "…";
        } else if (constant != nullptr && !constant->x.is_integer()) {
            fraction(constant->x);
        } else {
            deeper([&] { match(t.form, [&](const auto& c) { this->form(c); }); });
        }
    }
    std::string take() { return out_.take(); }

private:
    template <class constructor>
    void form(const constructor& c) {
        out_ << constructor_name<constructor>();
        if constexpr (!std::is_empty_v<constructor>) {
            out_ << " ";
            arguments(c);
        }
    }

    template <class record>
    void arguments(const record& c) {
        const bool bracketed =
            std::tuple_size_v<decltype(fields(c))> > 1 || needs_brackets(std::get<0>(fields(c)));
        std::string_view separator = bracketed ? "(" : "";
        for_each_field(c, [&](const auto& each) {
            out_ << std::exchange(separator, ", ");
            this->field(each);
        });
        if (bracketed) out_ << ")";
    }

    // As the only argument of a constructor.
    bool needs_brackets(const subterm<term>& t) const {
        return t->as<Skip>() == nullptr && !spelt_.is_elision(*t);
    }
    static bool needs_brackets(const number& n) { return n < 0; }
    static bool needs_brackets(const auto& /*other*/) { return false; }

    void field(const subterm<term>& t) { print(*t); }
    void field(const number& n) { out_ << n.to_string(); }
    void field(bool b) { out_ << (b ? "true" : "false"); }
    void field(relation op) { out_ << relation_names.at(op); }

    void field(name var) {
        const std::string_view text = spelt_(var);
        const bool is_char = text.size() == 1 && starts_name(static_cast<unsigned char>(text[0]));
        const std::string_view quote = is_char ? "'" : "\"";
        out_ << quote << text << quote;
    }

    void field(const std::vector<binding<term>>& bindings) {
        out_ << "[";
        for (const binding<term>& each : bindings) {
            if (&each != bindings.data()) out_ << "; ";
            arguments(each);
        }
        out_ << "]";
    }

    // OCaml has no literal for one.
    void fraction(const number& n) {
        form(Division<term>{term(Constant{n.numerator()}), term(Constant{n.denominator()})});
    }

    const spelling& spelt_;
    printed_text out_;
};

// Any text will do that can stand between quotes as it is.
std::string repaired_for_ocaml(std::string_view text) {
    const std::string visible = printable(text);
    std::string result;
    for (std::size_t at = 0; at < visible.size();) {
        const char32_t c = next_character(visible, at);
        const bool allowed = c != '\\' && !is_double_quote(c);
        append_character(result, !allowed ? U'_' : is_single_quote(c) ? U'\'' : c);
    }
    return result.empty() ? "_" : result;
}

}  // namespace

const naming_rules ocaml_names = {repaired_for_ocaml,
                                  [](std::string_view) { return false; },
                                  [](const term&) { return std::string_view(); },
                                  {},
                                  [](const term&) { return std::string_view(); }};

std::string print_ocaml(const full_term& t, const spelling& spelt) {
    ocaml_printer text(spelt);
    text.print(t);
    return text.take();
}

}  // namespace calc::detail
