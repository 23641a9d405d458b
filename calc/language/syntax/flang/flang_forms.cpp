#include "calc/language/syntax/flang/flang_forms.hpp"

#include <algorithm>
#include <array>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t any = SIZE_MAX;

constexpr auto forms = std::to_array<flang_form>({
    {"+", 2, 2, "{+ a b}"},
    {"-", 2, 2, "{- a b}"},
    {"*", 2, 2, "{* a b}"},
    {"/", 2, 2, "{/ a b}"},
    {"=", 2, 2, "{= a b}"},
    {"<", 2, 2, "{< a b}"},
    {"<=", 2, 2, "{<= a b}"},
    {">", 2, 2, "{> a b}"},
    {">=", 2, 2, "{>= a b}"},
    {"with", 2, any, "{with {name value} body}"},
    {"rec", 2, any, "{rec {name value} body}"},
    {"fun", 2, any, "{fun {name ...} body}"},
    {"call", 1, any, "{call function argument ...}"},
    {"if", 3, 3, "{if test then else}"},
    {"if0", 3, 3, "{if0 number then else}"},
    {"zero?", 1, 1, "{zero? number}"},
    {"not", 1, 1, "{not test}"},
    {"then-do", 1, 0, "{if test {then-do a} {else-do b}}"},
    {"else-do", 1, 0, "{if test {then-do a} {else-do b}}"},
    {"bind", 2, any, "{bind {{name value} ...} body ...}", true},
    {"bind*", 2, any, "{bind* {{name value} ...} body ...}", true},
    {"bindrec", 2, any, "{bindrec {{name value} ...} body ...}", true},
    {"set!", 2, 2, "{set! name value}", true},
    {"and", 0, any, "{and test ...}", true},
    {"or", 0, any, "{or test ...}", true},
});

// The forms of other dialects, and what to write instead.
constexpr std::pair<std::string_view, std::string_view> foreign_forms[] = {
    {"rfun", "FLANG passes by value; the calculator's own syntax has `applyalias`"},
    {"lambda λ", "a function is written {fun {x} body}"},
    {"let let* with* withs", "names are bound by `with`, `bind` and `bind*`"},
    {"letrec withrec define",
     "names are bound by `with`, and by `rec` and `bindrec` for recursion"},
    {"cond match cases", "choose with {if test then else}"},
    {"begin seq seqn", "a body may be several expressions, as in {bind {} a b}"},
    {"box unbox set-box! newbox openbox setbox", "change a variable with {set! name value}"},
};

// The exact number that a decimal such as 1.5 or 2e-3 stands for, if it is of a modest size.
std::string as_fraction(std::string decimal) {
    constexpr int most_places = 60;
    const bool is_plain = decimal.find_first_not_of("0123456789+-.eE") == std::string::npos;
    if (decimal.size() > most_places || !is_plain) return {};
    const std::size_t mark = std::min(decimal.find_first_of("eE"), decimal.size());
    if (decimal.size() - mark > 4) return {};
    int exponent = mark < decimal.size() ? std::stoi(decimal.substr(mark + 1)) : 0;
    decimal.resize(mark);
    if (const std::size_t point = decimal.find('.'); point != std::string::npos) {
        exponent -= static_cast<int>(decimal.erase(point, 1).size() - point);
    }
    if (std::abs(exponent) > most_places) return {};
    const number scale("1" + std::string(std::abs(exponent), '0'));
    return (exponent < 0 ? number(decimal) / scale : number(decimal) * scale).to_string();
}

}  // namespace

flang_forms::flang_forms(const std::vector<datum>& program, const defined_names& defined)
    : defined_(defined) {
    for (const datum& each : program) add_binders(each);
}

void flang_forms::add_binders(const datum& d) {
    if (d.items.size() > 1) {
        const std::vector<datum>& head = d.items[1].items;
        if ((d.is_form("with") || d.is_form("rec")) && !head.empty()) bound_.insert(head[0].text);
        const bool has_pairs = d.is_form("bind") || d.is_form("bind*") || d.is_form("bindrec");
        for (const datum& each : head) {
            if (d.is_form("fun")) bound_.insert(each.text);
            if (has_pairs && !each.items.empty()) bound_.insert(each.items[0].text);
        }
    }
    for (const datum& each : d.items) deeper([&] { add_binders(each); });
}

const flang_form* flang_forms::form_of(const datum& list) const {
    if (list.items[0].kind != datum_kind::symbol) return nullptr;
    const std::string_view word = list.items[0].text;
    const auto form = ranges::find(forms, word, &flang_form::word);
    const bool is_ours = form != forms.end();
    if ((!is_ours || form->is_new) && (bound_.contains(word) || defined_.contains(word)))
        return nullptr;
    if (is_ours) {
        const std::size_t given = list.items.size() - 1;
        if (given < form->least_parts || given > form->most_parts) malformed(*form, list);
        return &*form;
    }
    for (const auto& [words, instead] : foreign_forms) {
        if (!ranges::contains(split(words, ' '), word)) continue;
        throw fault(error_kind::syntax, "this FLANG has no " + backquoted(word),
                    list.items[0].where, std::string(instead));
    }
    return nullptr;
}

void malformed(const flang_form& wanted, const datum& culprit) {
    throw fault(error_kind::syntax,
                "bad " + backquoted(wanted.word) + " syntax: expected " + std::string(wanted.shape),
                culprit.where);
}

void not_an_expression(const datum& d) {
    if (d.kind == datum_kind::decimal) {
        const std::string exact = as_fraction(d.text);
        throw fault(
            error_kind::syntax,
            "FLANG's numbers are exact, and " + backquoted(d.text) + " is a decimal", d.where,
            exact.empty() ? "write an integer or a fraction" : "write " + backquoted(exact));
    }
    throw fault(error_kind::syntax, "expected a number, a name or a form in braces", d.where,
                d.kind == datum_kind::boolean ? "FLANG's booleans are `True` and `False`" : "");
}

}  // namespace calc::detail
