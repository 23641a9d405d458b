#include "calc/language/syntax/cpp/print_cpp.hpp"

#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/syntax/printed_text.hpp"

namespace calc::detail {
namespace {

class cpp_printer {
public:
    explicit cpp_printer(const full_term& whole)
        : spelt_(whole, ocaml_names, respell::all_that_need_it) {}

    void print(const full_term& t) {
        check_is_plain(t);
        out_ << constructor_name(t);
        // To C++, Iszero{Iszero{t}} is a copy of Iszero{t}.
        const bool would_copy = repeats_constructor(t);
        out_ << (would_copy ? "{term" : "");
        deeper([&] { match(t.form, [&](const auto& c) { this->in_braces(c); }); });
        out_ << (would_copy ? "}" : "");
    }
    std::string take() { return out_.take(); }

private:
    static void check_is_plain(const full_term& t) {
        const auto* constant = t.as<Constant>();
        if (t.as<Division<full_term>>() != nullptr ||
            (constant != nullptr && !constant->x.is_integer())) {
            throw fault(error_kind::stage, "a plain stage has no `/` and no fractions", t.where,
                        "stages 5 to 7 have `div`, which gives an integer");
        }
        if (constant != nullptr && (constant->x < INT64_MIN || constant->x > INT64_MAX))
            throw fault(error_kind::limit, "a plain stage has only integers of 64 bits", t.where);
    }

    // Whether its only field is a term with the same constructor.
    static bool repeats_constructor(const full_term& t) {
        return match(t.form, [&](const auto& c) {
            if constexpr (std::is_same_v<decltype(fields(c)),
                                         std::tuple<const subterm<full_term>&>>) {
                return c.t1->form.index() == t.form.index();
            }
            return false;
        });
    }

    void in_braces(const auto& record) {
        std::string_view separator;
        out_ << "{";
        for_each_field(record, [&](const auto& each) {
            out_ << std::exchange(separator, ", ");
            this->field(each);
        });
        out_ << "}";
    }

    void field(const subterm<full_term>& t) { print(*t); }
    void field(bool b) { out_ << (b ? "true" : "false"); }
    void field(relation op) { out_ << relation_names.at(op); }
    // C++ has no negative literals, and the least integer has no positive twin.
    void field(const number& n) {
        out_ << (n == INT64_MIN ? "-9223372036854775807 - 1" : n.to_string());
    }

    // The spelling has no double quote or backslash. Two question marks would start a trigraph.
    void field(name var) {
        const std::string_view text = spelt_(var);
        const std::string_view quote = text.size() == 1 && text != "'" ? "'" : "\"";
        out_ << quote;
        for (std::size_t at = 0; at < text.size(); ++at)
            out_ << (at > 0 && text.substr(at - 1, 2) == "??" ? "\\" : "") << text.substr(at, 1);
        out_ << quote;
    }

    void field(const std::vector<binding<full_term>>& bindings) {
        out_ << "{";
        for (const auto& each : bindings) {
            if (&each != bindings.data()) out_ << ", ";
            in_braces(each);
        }
        out_ << "}";
    }

    spelling spelt_;
    printed_text out_;
};

}  // namespace

std::string print_cpp(const full_term& t) {
    return on_new_stack([&] {
        cpp_printer text(t);
        text.print(t);
        return text.take();
    });
}

}  // namespace calc::detail
