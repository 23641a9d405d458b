// The generator's rough types, which are called sorts, and the constructors that give each.
#pragma once

#include <map>

#include "calc/testing/samples.hpp"

namespace calc::testing::detail {

// A `function` takes a number, a `curried` takes two, and a `functional` takes a function. A
// `countdown` is recursive, so it is given only `small` numbers. Nothing may use a `hidden` name.
enum class sort {
    number,
    boolean,
    function,
    curried,
    functional,
    countdown,
    small,
    self,
    pair,
    box,
    unit,
    hidden
};

// A constructor gives `result` if its subterms give `parts`, and a name that it binds is a
// `parameter`.
struct rule {
    sampler sample;
    sort result;
    std::vector<sort> parts{};
    sort parameter = sort::number;
};

// The rules for one type of term.
struct language {
    language(const std::vector<sampler>& samplers, dice& random) {
        for (const sampler each : samplers) add(each, each(random, 0));
        if (!has("Constant") || !has("Variable"))
            fail({}, "to generate terms, Constant and Variable must be as in the notes");
        for (const sort each : {sort::number, sort::boolean, sort::function, sort::function,
                                sort::curried, sort::functional, sort::pair, sort::box}) {
            if (each == sort::number || !rules[each].empty()) sorts.push_back(each);
        }
    }

    bool has(const std::string& constructor) const { return constructors.contains(constructor); }

    std::map<std::string, sampler> constructors;  // Those of stage 4 that are as in the notes.
    std::map<sort, std::vector<rule>> rules;
    std::vector<rule> later;  // One for each other constructor.
    std::vector<rule>
        unknown;              // Those of `later` whose sorts must be guessed: most likely numbers.
    std::vector<sort> sorts;  // What a variable may be bound to.

private:
    void add(sampler sample, const tree& example) {
        // A letter for each field: t for a term, n for a name, and ? for anything else.
        std::string shape = example.text + " ";
        for (const tree& field : example.parts)
            shape += field.kind == form::term                               ? 't'
                     : field.kind == form::name || field.kind == form::text ? 'n'
                                                                            : '?';

        constexpr std::string_view stage4 =
            ",Constant ?,Variable n,Addition tt,Multiplication tt,Let ntt,Iszero t,If ttt,Lambda "
            "nt,Apply tt,Letrec ntt,";
        const std::vector<rule> known = rules_for(shape, sample);
        for (const rule& each : known) rules[each.result].push_back(each);
        if (stage4.find("," + shape + ",") != std::string::npos) {
            constructors[example.text] = sample;
        } else if (!known.empty()) {
            later.push_back(known[0]);
        } else {
            later.push_back(unknown.emplace_back(rule{sample, sort::hidden}));
        }
    }

    static std::vector<rule> rules_for(const std::string& shape, sampler sample) {
        using enum sort;
        if (shape == "Addition tt") return {{sample, number}, {sample, number}};
        if (shape == "Multiplication tt" || shape == "Div tt" || shape == "Mod tt")
            return {{sample, number}};
        if (shape == "Iszero t" || shape == "Boolean ?" || shape == "Comparison ?tt")
            return {{sample, boolean}};
        if (shape == "Lambda nt") {
            return {{sample, function},
                    {sample, function},
                    {sample, countdown},
                    {sample, curried, {function}},
                    {sample, functional, {number}, function}};
        }
        if (shape == "Apply tt") {
            return {{sample, number, {function, number}},
                    {sample, number, {function, number}},
                    {sample, number, {countdown, small}},
                    {sample, number, {functional, function}},
                    {sample, function, {curried, number}}};
        }
        if (shape == "Tuple tt") return {{sample, pair}};
        if (shape == "Fst t" || shape == "Snd t") return {{sample, number, {pair}}};
        if (shape == "Ref t") return {{sample, box}};
        if (shape == "Deref t") return {{sample, number, {box}}};
        if (shape == "Skip ") return {{sample, unit}};
        if (shape == "Assign tt") return {{sample, unit, {box, number}}};
        if (shape == "Sequence tt") return {{sample, number, {unit, number}}};
        if (shape == "Applyalias tn") return {{sample, number, {function}}};
        return {};
    }
};

}  // namespace calc::testing::detail
