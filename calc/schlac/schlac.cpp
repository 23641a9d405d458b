#include "calc/schlac/schlac.hpp"

#include <new>

#include "calc/base/core/headroom.hpp"
#include "calc/base/core/text.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/schlac/host.hpp"
#include "calc/schlac/lazy_machine.hpp"
#include "calc/schlac/top_level.hpp"

namespace calc::detail {

// The two .schlac files beside this one, which the build turns into strings.
extern const std::string_view schlac_converters;
extern const std::string_view schlac_prelude;

namespace schlac {
namespace {

constexpr std::size_t bytes_shown_in_failure = 10'000;

constexpr std::pair<std::string_view, role> keywords[] = {
    {"lambda", role::lambda}, {"λ", role::lambda},      {"quote", role::quote},
    {"time", role::time},     {"define", role::define}, {"rewrite", role::rewrite},
    {"test", role::test}};

constexpr code primitive_code(operation does, std::uint32_t arity) {
    return {.kind = object_kind::primitive, .does = does, .arity = arity};
}

constexpr std::pair<std::string_view, code> primitives[] = {
    {"successor", primitive_code(operation::successor, 1)},
    {"predecessor", primitive_code(operation::predecessor, 1)},
    {"if-zero", primitive_code(operation::if_zero, 3)},
    {"if-true", primitive_code(operation::if_true, 3)},
    {"force", primitive_code(operation::force, 2)},
    {"pair", primitive_code(operation::pair, 2)}};

bool wants_prelude(const std::string& language, mode how, const source& file) {
    if (language.empty()) return how == mode::prompt;
    if (language == "pl schlac") return false;
    if (language == "pl schlac+" || language == "pl 10") return true;
    const std::size_t line = file.text.find("#lang");
    throw fault(error_kind::syntax, backquoted("#lang " + language) + " is not Schlac",
                file.at(line, line + 5), "use `#lang pl schlac`, or `schlac+` for the prelude");
}

fault no_memory(span where) { return {error_kind::limit, memory_used_up, where}; }

}  // namespace

struct interpreter::state {
    state(const limits& bounds, const std::atomic<bool>* stop) : counters(bounds, stop) {
        for (const auto& [name, is] : keywords) {
            built_ins[name].defined = storage.keep(meaning{is});
            prelude.inherit(built_ins, name);
        }
        for (const auto& [name, body] : primitives) {
            global& made = make_global(name, storage);
            lazy_machine::define(made, body);
            made.named.name = nullptr;  // No program knows it by that name.
            built_ins[name].defined = storage.keep(meaning{role::global, &made});
        }
        load(schlac_converters, built_ins,
             {.host_values_anywhere = true, .may_mention_itself = true});
        for (const std::string_view name : built_ins.bound_names()) {
            if (name.find("->") == std::string_view::npos) continue;
            built_ins[name].defined->value->only_in_tests = true;
            prelude.inherit(built_ins, name);
        }
        inherit_prelude();
    }

    ~state() {
        const machine::activation active(counters);
        lazy.forget();
    }

    void inherit_prelude() {
        for (const std::string_view name : prelude.bound_names()) program.inherit(prelude, name);
    }

    std::vector<const syntax*> forms_of(sexpr_file read, name_table& names) {
        std::vector<const syntax*> forms;
        for (datum& each : read.data) {
            const datum taken = std::move(each);  // So that a long file is not held twice over.
            forms.push_back(&to_syntax(taken, names, storage, &names == &program));
        }
        return forms;
    }

    void load(std::string_view text, name_table& names, text_rules rules) {
        top_level library(storage, names, rules, ++texts, text.size());
        const source file{"", std::string(text)};
        for (const statement& each : library.translate(forms_of(read_sexprs(file), names)))
            lazy_machine::define(*each.defines, *each.body);
        library.keep_definitions();
    }

    void run(const source& file, mode how, const listener& hooks) {
        sexpr_file read = read_sexprs(file);
        if (!language_settled && wants_prelude(read.language, how, file)) {
            load(schlac_prelude, prelude, {});
            inherit_prelude();
        }
        language_settled = true;

        const bool at_prompt = how == mode::prompt;
        const text_rules rules{.host_values_anywhere = at_prompt, .may_define_again = at_prompt};
        top_level text(storage, program, rules, ++texts, file.text.size());
        for (const statement& each : text.translate(forms_of(std::move(read), program))) {
            if (each.defines != nullptr) {
                lazy_machine::define(*each.defines, *each.body);
            } else if (each.is_test) {
                if (hooks.test_begins) hooks.test_begins(each.where);
                const test_result result = run_test(each);
                if (hooks.test_ends) hooks.test_ends(result);
            } else {
                const std::string value = run_expression(each);
                if (hooks.value) hooks.value(value);
            }
        }
        text.keep_definitions();
    }

    test_result run_test(const statement& test) {
        const machine::activation active(counters);
        now.at = test.where;
        test_result result{test.where};
        if (test.expected == nullptr) result.expected = "anything but #f";
        try {
            const auto [actual, expected] =
                test.expected ? lazy.evaluate_both(*test.body, *test.expected)
                              : std::pair<object, object>(lazy.evaluate(*test.body), nullptr);
            result.passed = expected ? same_value(actual, expected) : !is_atom(actual, "#f");
            if (result.passed) return result;
            result.actual = printed(actual, bytes_shown_in_failure);
            if (expected) result.expected = printed(expected, bytes_shown_in_failure);
            if (result.expected.starts_with('<') && actual->header->kind == object_kind::host)
                result.expected += ", since it has no quote";
            if (result.actual == result.expected && result.actual.starts_with('<'))
                result.actual += ", but not the same one";
        } catch (const fault& problem) {
            result.problem = problem;
        } catch (const std::bad_alloc&) {
            result.problem = no_memory(test.where);
        }
        if (result.expected.empty()) result.expected = shown(*test.expected_as_written);
        return result;
    }

    std::string run_expression(const statement& expression) {
        const machine::activation active(counters);
        now.at = expression.where;
        std::string value = printed(lazy.evaluate(*expression.body), max_printed_bytes);
        if (value.size() > max_printed_bytes) {
            fail(error_kind::limit,
                 "the value is longer than the limit of " + in_bytes(max_printed_bytes));
        }
        return value;
    }

    arena storage;
    name_table built_ins{storage};
    name_table prelude{storage};
    name_table program{storage};
    std::size_t texts = 0;
    bool language_settled = false;
    machine counters;
    lazy_machine lazy;
};

interpreter::interpreter(const limits& bounds, const std::atomic<bool>* stop)
    : state_(on_new_stack([&] { return std::make_unique<state>(bounds, stop); })) {}

interpreter::~interpreter() = default;

void interpreter::run(const source& file, mode how, const listener& hooks) {
    try {
        on_new_stack([&] { state_->run(file, how, hooks); });
    } catch (const std::bad_alloc&) {
        throw no_memory(file.at(0, 0));
    }
}

std::vector<std::string> interpreter::names() const {
    const std::vector<std::string_view> names = state_->program.bound_names();
    return {names.begin(), names.end()};
}

std::uint64_t interpreter::steps() const { return state_->counters.counted().steps; }

}  // namespace schlac
}  // namespace calc::detail
