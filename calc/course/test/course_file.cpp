#include "calc/course/test/test_files.hpp"
#include "calc/language/syntax/sexpr/sexpr.hpp"
#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {
namespace {

struct answer {
    std::string text;  // As Racket would print it.
    bool is_function;
};

// A fault has no place in the file, since the string's escapes have moved things about.
answer run_flang(const datum& string, const setup& chosen) {
    try {
        const program read = read_program({"", string.text}, syntax_kind::flang);
        if (read.phrases.size() > 1)
            throw fault(error_kind::syntax, "expected one expression, but there are more", {});
        session running(chosen);
        const object value = running.evaluate(read.phrases[0].term);
        const std::string text = print_value(value, syntax_kind::flang, {});
        return {text == "true"    ? "#t"
                : text == "false" ? "#f"
                                  : text,
                value.describe().kind == shape::closure};
    } catch (fault& problem) {
        problem.where = {};
        throw;
    }
}

// The text of a literal, or nothing for any other expression.
std::optional<std::string> literal(const datum& d, const source& file) {
    if (d.is_symbol("true") || d.is_symbol("false")) return d.text == "true" ? "#t" : "#f";
    const bool is_quoted = d.is_form("quote") && d.items.size() == 2;
    const datum& value = is_quoted ? d.items[1] : d;
    if (!is_quoted && (d.kind == datum_kind::symbol || d.kind == datum_kind::list))
        return std::nullopt;
    const bool could_match = value.kind == datum_kind::integer ||
                             value.kind == datum_kind::fraction ||
                             value.kind == datum_kind::boolean;
    return could_match ? value.text : std::string(file.text_of(d.where));
}

void run_test(const datum& test, const source& file, const setup& chosen, tally& results) {
    const std::vector<datum>& items = test.items;
    const bool has_arrow = items.size() == 4;
    const bool backwards = has_arrow && items[2].is_symbol("<=");
    if (items.size() < 2 || !items[backwards ? 3 : 1].is_form("run"))
        return results.skip(test.where,
                            "this needs Racket: only a plain call of `run` can be tested");
    const datum& call = items[backwards ? 3 : 1];
    if (call.items.size() != 2 || call.items[1].kind != datum_kind::string) {
        return results.skip(call.where, "the program is not given as one string");
    }
    const bool wants_error = has_arrow && items[2].is_symbol("=error>");
    const bool wants_value = backwards || (has_arrow && items[2].is_symbol("=>"));
    if (items.size() > 2 && !wants_error && !wants_value)
        return results.skip(call.where, "the test has neither => nor =error>");
    const auto expected = wants_value   ? literal(items[backwards ? 1 : 3], file)
                          : wants_error ? "an error"
                                        : "anything but #f";
    if (!expected) return results.skip(call.where, "the expected value is not a literal");

    results.begin(call.where);
    try {
        const auto [text, is_function] = run_flang(call.items[1], chosen);
        if (wants_error ? is_function : wants_value ? text == *expected : text != "#f")
            return results.pass(call.where);
        results.fail(call.where, *expected, text);
    } catch (const fault& problem) {
        if (wants_error && problem.kind != error_kind::limit) return results.pass(call.where);
        results.fail(call.where, *expected, problem);
    }
}

// Deep in other code, `test` may as well be a variable that is being bound or tried.
bool looks_like_test(const datum& d, const source& file) {
    if (!d.is_form("test")) return false;
    if (d.items.size() == 2)
        return d.items[1].kind == datum_kind::list && file.text_of(d.where)[0] == '(';
    return d.items.size() == 4 && d.items[2].kind == datum_kind::symbol &&
           d.items[2].text.find('=') != std::string::npos;
}

void skip_tests_inside(const datum& d, const source& file, tally& results) {
    if (d.is_form("quote")) return;
    if (looks_like_test(d, file)) return results.skip(d.where, "this is inside other Racket code");
    for (const datum& each : d.items) deeper([&] { skip_tests_inside(each, file, results); });
}

void run_tests_among(const std::vector<datum>& forms, const source& file, const setup& chosen,
                     tally& results) {
    for (const datum& each : forms) {
        if (each.is_form("test")) {
            run_test(each, file, chosen, results);
        } else if (each.is_form("begin") || each.is_form("module+")) {
            deeper([&] { run_tests_among(each.items, file, chosen, results); });
        } else {
            skip_tests_inside(each, file, results);
        }
    }
}

}  // namespace

void test_course_file(const source& file, const setup& chosen, tally& results) {
    run_tests_among(read_sexprs(file).data, file, chosen, results);
}

}  // namespace calc::detail
