#include "calc/views/stepper/arms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "calc/engine/letrec/y_combinator.hpp"
#include "calc/language/syntax/sugar.hpp"

namespace calc::detail {
namespace {

constexpr int letrec_stage = stage_of<Letrec<full_term>>;
constexpr int cell_stage = stage_of<Change<full_term>>;
constexpr std::size_t most_links_to_a_variable = 300;

std::string file_of_stage(int number) {
    return fmt::format("calc/stages/{}.hpp", stages()[static_cast<std::size_t>(number) - 1].name);
}

const plain_arm* find_arm(std::string_view file, std::string_view form) {
    for (const plain_arm& arm : plain_arms()) {
        if (arm.file == file && arm.form == form) return &arm;
    }
    return nullptr;
}

// Whether this is  let f = Z (...) in t2.
bool is_rewritten_letrec(const full_term& t) {
    const auto* let = t.as<Let<full_term>>();
    const auto* call = let != nullptr ? let->t1->as<Apply<full_term>>() : nullptr;
    return call != nullptr && call->t1->as<Lambda<full_term>>() != nullptr &&
           is_work_of_z(*call->t1);
}

// A term that is written with a minus sign runs in an arm that has none.
std::string_view note_on_minus(const full_term& t) {
    const auto* sum = t.as<Addition<full_term>>();
    if (sum != nullptr && as_subtraction(*sum, [](const full_term&, const full_term&) {}))
        return "There is no Subtraction: `n - 1` adds `-1` to `n`, and `a - b` adds `-1 * b`.";
    const auto* product = t.as<Multiplication<full_term>>();
    if (product != nullptr && negated_part(*product) != nullptr)
        return "There is no Negation: `-b` is `-1 * b`.";
    return {};
}

}  // namespace

void arm_chooser::learn(const full_term& t) {
    stage_needed_ = std::max(stage_needed_, stage_that_adds(t.form.index()).number);
    if (const auto* letrec = t.as<Letrec<full_term>>())
        bound_alone_.insert(letrec->var_to_bind.text());
    if (const auto* group = t.as<Letrec_And<full_term>>()) {
        for (const auto& each : group->bindings) bound_in_group_.insert(each.var_to_bind.text());
    }
    for_each_subterm(t, [&](const full_term& part) { learn(part); });
}

bool arm_chooser::is_default() const {
    return !chosen_.has_letrec() || chosen_.letrec->name == strategies().front().name;
}

// Stage 7 gives every variable a cell, which would only puzzle the reader of a program that changes
// none. So from stage 4 on, the file is that of the first stage that can run the program.
std::string arm_chooser::own_file() const {
    if (!is_default()) {
        std::string file = fmt::format("calc/strategies/{}.hpp", chosen_.letrec->name);
        std::replace(file.begin(), file.end(), '-', '_');
        return file;
    }
    if (chosen_.assignment == assignment_kind::function)
        return "calc/stages/function_assignments.hpp";
    return file_of_stage(chosen_.has_letrec() ? std::max(letrec_stage, stage_needed_)
                                              : chosen_.stage->number);
}

std::string arm_chooser::note_on(std::string_view form, const plain_arm& arm,
                                 std::string_view on_term) const {
    const bool has_assignment = is_default() || chosen_.letrec->has_assignment;
    std::vector<std::string_view> notes;
    if (!on_term.empty()) notes.push_back(on_term);
    if (form != arm.form)
        notes.emplace_back(
            "This file has no `and`. The run does this for the whole group at once.");
    if (form == "Sealed") notes.emplace_back("The term is a value that was put in for a variable.");
    if (!has_assignment && arm.file != own_file())
        notes.emplace_back("Substitution does the same without `g`.");
    if (has_assignment && chosen_.assignment == assignment_kind::function) {
        if (arm.text.find("cons(") != std::string_view::npos)
            notes.emplace_back("In this run the assignment is a function, which `cons` extends.");
        if (is_default() && arm.form == "Letrec")
            notes.emplace_back("The diagram draws what `recursive` makes as a Recursive_Closure.");
    }
    if (stage_needed_ == cell_stage && arm.file != file_of_stage(cell_stage) &&
        (form == "Let" || form == "Apply" || form == "Variable"))
        notes.emplace_back("In this program a variable names a cell, which this file leaves out.");
    return fmt::format("{}", fmt::join(notes, " "));
}

// A strategy's file ends at stage 4. Later forms come from the stages, but for Letrec_And, whose
// arm there would tie the wrong knot.
std::string arm_chooser::fields_of(std::string_view form, std::string_view on_term) const {
    const plain_arm* arm = find_arm(own_file(), form);
    if (arm == nullptr && form == "Letrec_And") arm = find_arm(own_file(), "Letrec");
    for (int stage = stage_needed_; arm == nullptr && stage <= cell_stage; ++stage)
        arm = find_arm(file_of_stage(stage), form);
    if (arm == nullptr) {
        return fmt::format(
            R"("form":{},"file":"","text":"","note":{})", script_string(form),
            script_string("The plain stages have no `/`: fractions need a library."));
    }
    return fmt::format(R"("form":{},"file":{},"text":{},"note":{})", script_string(arm->form),
                       script_string(arm->file), script_string(arm->text),
                       script_string(note_on(form, *arm, on_term)));
}

std::size_t arm_chooser::arm_of(term_ref t, piece_table& pieces) {
    const full_term top = t.copy(3);
    if (is_rewritten_letrec(top)) {
        const bool is_group = !bound_alone_.contains(top.as<Let<full_term>>()->var_to_bind.text());
        return pieces.add(fmt::format(R"({{{},"rewrittenFrom":{{{}}}}})", fields_of("Let"),
                                      fields_of(is_group ? "Letrec_And" : "Letrec")));
    }
    std::string_view form = constructor_name(top);
    // Under substitution, a value inside a term takes a constructor of its own. A pair or a box
    // that is such a value is not evaluated again.
    if ((form == "Tuple" || form == "Variable") && t.copy(1) == elided()) form = "Sealed";
    const std::string_view on_term = note_on_minus(top);
    std::size_t& piece = known_pieces_[{form, on_term}];
    if (piece == 0) piece = pieces.add("{" + fields_of(form, on_term) + "}");
    return piece;
}

std::string_view arm_chooser::bound_form(name var, object g) const {
    for (const seen_binding& link : bindings_of(g, most_links_to_a_variable)) {
        if (link.var != var.text()) continue;
        const description bound = link.value.describe();
        if (bound.kind == shape::box && bound.label == "box") return "Patch_Box";
        if (bound.kind != shape::recipe) return "Nonrecursive";
        if (bound.label != "Recursive_Closure" || !bound_in_group_.contains(link.var))
            return bound.label;
        return bound_alone_.contains(link.var) ? "" : "Recursive_Closure_In_Group";
    }
    return {};
}

}  // namespace calc::detail
