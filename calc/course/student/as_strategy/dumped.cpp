#include "calc/course/student/as_strategy/dumped.hpp"

#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/course/student/harness/words.hpp"
#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

// A student's constructor may have fewer fields than ours.
const dumped_part& field_of(const dumped_part& whole, std::size_t place) {
    static const dumped_part left_out{"_"};
    return place < whole.fields.size() ? *whole.fields[place] : left_out;
}

const dumped_part& part_at(const void* address) {
    return *static_cast<const dumped_part*>(address);
}

bool is_numeral(std::string_view word) {
    if (word.starts_with('-')) word.remove_prefix(1);
    return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

// Builds as much of a term as the budget allows.
struct term_reader {
    std::size_t budget;

    full_term read(const dumped_part& it) {
        if (budget == 0 || it.label == "_" || it.label == "?") return elided();
        if (it.node != nullptr) return refer_to(*it.node).copy(budget);
        if (it.var != name()) return Variable{"'" + std::string(it.var.text()) + "'"};
        --budget;
        std::optional<full_term> ours;
        using kinds = boost::mp11::mp_transform<std::type_identity, full_term::constructors>;
        boost::mp11::mp_for_each<kinds>([&]<class constructor>(std::type_identity<constructor>) {
            if (it.label == constructor_name<constructor>()) ours = filled<constructor>(it);
        });
        return ours ? std::move(*ours) : read_own(it);
    }

    // A constructor of the student's own is shown as it is written. `Sealed` only marks its term.
    full_term read_own(const dumped_part& it) {
        const auto field = [&](std::size_t place) {
            return deeper([&] { return read(field_of(it, place)); });
        };
        if (is_numeral(it.label)) return Constant{number(it.label)};
        if (it.label == "Sealed") return field(0);
        full_term head = Variable{it.label == "[" ? empty_list : harness::decoded(it.label)};
        std::vector<full_term> fields(it.fields.size());
        for (std::size_t place = 0; place < fields.size(); ++place) fields[place] = field(place);
        for (; fields.size() > 1 && it.label != "["; fields.pop_back())
            fields.end()[-2] =
                Tuple<full_term>{std::move(fields.end()[-2]), std::move(fields.back())};
        if (it.label == ",") return fields.empty() ? elided() : fields[0];
        for (full_term& each : fields) head = Apply<full_term>{std::move(head), std::move(each)};
        return head;
    }

    template <class record>
    record filled(const dumped_part& it) {
        record made{};
        std::size_t place = 0;
        for_each_field(made, [&](auto& field) { this->fill(field, field_of(it, place++)); });
        return made;
    }

    void fill(subterm<full_term>& t, const dumped_part& it) {
        *t = deeper([&] { return read(it); });
    }
    void fill(std::vector<binding<full_term>>& bindings, const dumped_part& it) {
        for (const dumped_part* each : it.fields)
            bindings.push_back(filled<binding<full_term>>(*each));
        if (bindings.empty()) bindings.push_back({elision, elided()});
    }
    static void fill(name& var, const dumped_part& it) {
        var = it.var != name() ? it.var : name(elision);
    }
    static void fill(number& n, const dumped_part& it) {
        if (is_numeral(it.label)) n = number(it.label);
    }
    static void fill(bool& b, const dumped_part& it) { b = it.label == "true"; }
    static void fill(relation& op, const dumped_part& it) {
        if (const auto found = ranges::find(relation_names, it.label);
            found != relation_names.end())
            op = static_cast<relation>(found - relation_names.begin());
    }
};

// A closure's parameter is its last name, and its body is the field after that.
full_term code_of_closure(const void* address, std::size_t budget) {
    const dumped_part* parameter = nullptr;
    for (const dumped_part* each : part_at(address).fields) {
        if (each->var != name() && each->next != nullptr) parameter = each;
    }
    if (parameter == nullptr) return elided();
    return Lambda<full_term>{parameter->var, term_reader{budget}.read(*parameter->next)};
}

// What is inside Int, Nonrecursive, a variable's cell, or any constructor of one number.
const dumped_part& unwrapped_part(const dumped_part& whole) {
    const dumped_part* it = &whole;
    for (int layer = 0; layer < 8; ++layer) {  // Cells may make a cycle.
        const std::string_view inside = field_of(*it, 0).label;
        const bool is_plain = is_numeral(inside) || inside == "true" || inside == "false";
        if (it->label == "cell") {
            it = &field_of(*it, 1);
        } else if (it->fields.size() == 1 && it->label != "[" &&
                   (is_plain || it->label == "Nonrecursive")) {
            it = it->fields[0];
        }
    }
    return *it;
}

description describe_dumped(const void* address);

// A value of the student's own, as its constructor and its fields. Cells are not followed.
description describe_own(const dumped_part& it) {
    if (!it.shown.empty()) return {shape::word, it.shown};
    const bool is_list = it.label == "[";
    std::string fields;
    for (const dumped_part* each : it.fields) {
        if (!fields.empty()) fields += is_list ? "; " : ", ";
        fields += each->label == "cell" ? std::string(elision)
                  : each->var != name()
                      ? '"' + std::string(each->var.text()) + '"'
                      : deeper([&] {
                            return print_value({each, describe_dumped}, syntax_kind::calc, {},
                                               closures::alike);
                        });
    }
    const std::string head =
        it.label == "," ? "" : harness::decoded(it.label) + (fields.empty() ? "" : " ");
    const bool is_bare = it.fields.size() < 2 && (fields.starts_with('"') ||
                                                  fields.find_first_of(" -") == std::string::npos);
    it.shown = is_list ? "[" + fields + "]" : is_bare ? head + fields : head + "(" + fields + ")";
    return {shape::word, it.shown};
}

description describe_dumped(const void* address) {
    const dumped_part& it = unwrapped_part(part_at(address));
    const auto field = [&](std::size_t place) {
        return object{&field_of(it, place), describe_dumped};
    };
    if (is_numeral(it.label)) return {.kind = shape::number, .amount = number(it.label)};
    if (it.label == "Pair" || it.label == "Tuple") return describe_pair(&it, field(0), field(1));
    if (it.label == "Unit") return {shape::word, "()"};
    if (it.label == "None") return no_contents().describe();
    if (it.label == "_") return {shape::word, elision};
    if (it.label == "?" || it.node != nullptr) return {shape::word, "<abstr>"};
    if (it.label == "<closure>") return {shape::closure};
    if (it.holds_code) return {.kind = shape::closure, .code = {&it, code_of_closure, {}}};
    if (it.fields.size() != 1 || it.fields[0]->label != "cell") return describe_own(it);
    const std::string_view label = it.label == "Patch_Box"                  ? "box"
                                   : it.label == "Box" || it.label == "Ref" ? "ref"
                                                                            : it.label;
    return describe_box(shape::box, label, &field_of(*it.fields[0], 1), field(0));
}

// Our own ways to bind a recursive function are shown as the engine's are, and others by name.
description describe_bound(const void* address) {
    description it = describe_dumped(address);
    const dumped_part& bound = unwrapped_part(part_at(address));
    if (it.kind != shape::closure || bound.label == "Closure") return it;
    if (bound.label.starts_with("Recursive_Closure") || bound.label == "Unevaluated") {
        it.kind = shape::recipe;
        return it;
    }
    bound.shown = "<" + harness::decoded(bound.label) + ">";
    return {shape::word, bound.shown};
}

description describe_link(const void* address) {
    if (address == nullptr) return {shape::empty_assignment};
    const dumped_part& link = part_at(address);
    const name var = field_of(link, 0).var;
    return {shape::binding,
            var != name() ? var.text() : elision,
            {address, nullptr},
            {{"value", {&field_of(link, 1), describe_bound}, part_role::value},
             {"rest", {link.next, describe_link}, part_role::rest}}};
}

}  // namespace

dumped::dumped(std::string_view words, const sent_terms& sent) : parts_(1) {
    std::vector<dumped_part*> open{&parts_.front()};
    std::unordered_map<std::string_view, const dumped_part*> cells;  // By their addresses.
    dumped_part* previous = nullptr;
    for (const std::string_view word : split(words, ' ')) {
        if (word.empty() || (word == ")" && open.size() == 1)) continue;
        dumped_part& owner = *open.back();
        if (word == ")") {
            // Only the first mention of a cell has its contents.
            const auto first = cells.find(field_of(owner, 0).label);
            if (owner.label == "cell" && owner.fields.size() == 1 && first != cells.end())
                owner.fields.push_back(first->second);
            previous = &owner;
            open.pop_back();
            continue;
        }
        const bool opens = word.ends_with('(');
        dumped_part& it =
            parts_.emplace_back(dumped_part{opens ? word.substr(0, word.size() - 1) : word});
        it.holds_code = word[0] == '*';
        if (word[0] == '*' || word[0] == '$') it.label.remove_prefix(1);
        if (word[0] == '@') it.node = sent.node(word.substr(1));
        if (word[0] == '\'') it.var = sent.name_for(word.substr(1));
        if (owner.label == "cell" && owner.fields.size() == 1) cells[owner.fields[0]->label] = &it;
        owner.fields.push_back(&it);
        if (previous != nullptr) previous->next = &it;
        previous = opens ? nullptr : &it;
        if (opens) open.push_back(&it);
    }
}

term_ref dumped::term(std::size_t place) const {
    const dumped_part& it = field_of(parts_.front(), place);
    if (it.node != nullptr) return refer_to(*it.node);
    const auto copier = [](const void* address, std::size_t budget) {
        return term_reader{budget}.read(part_at(address));
    };
    return {&it, copier, {}};
}

object dumped::value(std::size_t place) const {
    return {&field_of(parts_.front(), place), describe_dumped};
}

object dumped::assignment(std::size_t place) const {
    if (place >= parts_.front().fields.size()) return {};
    const dumped_part& it = field_of(parts_.front(), place);
    if (it.label != "[") return {&it, describe_link};
    return {it.fields.empty() ? nullptr : it.fields[0], describe_link};
}

}  // namespace calc::detail
