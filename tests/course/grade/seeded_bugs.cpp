// Measures the marks on seeded bugs. A sample runs with the other tests. The whole is slow, so it
// runs only when it is asked for: tests/run '[false-marks]'
#include <fmt/format.h>

#include <iostream>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>

#include "calc/course/grade/marks/marks.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/sections.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/stages/recursion.hpp"
#include "calc/testing.hpp"
#include "tests/catch.hpp"
#include "tests/course/grade/edited_evaluator.hpp"
#include "tests/course/grade/replies.hpp"

namespace calc::tests::seeded {
namespace {

using detail::feature;
using detail::full_term;

// These come from <calc/testing.hpp>, and owe nothing to the grader. Dropping a `let` opens some.
const std::vector<full_term>& independent_programs() {
    static const std::vector<full_term> all = [] {
        std::vector<full_term> made;
        for (const auto& t : programs<recursion::term>(2500, 7)) {
            const auto text =
                testing::detail::program_text(testing::detail::tree_of<recursion::term>(t));
            made.push_back(detail::terms_in(text, 4).at(0));
            if (const auto* let = made.back().as<detail::Let<full_term>>())
                made.push_back(*let->t2);
        }
        std::erase_if(made, [](const full_term& t) { return !answer_under({}, t); });
        return made;
    }();
    return all;
}

struct subject {
    style how;
    std::vector<edit> edits;

    std::string answer(const full_term& t) const { return edited_answer(how, edits, t); }

    bool is_shown_wrong() const {
        return ranges::any_of(independent_programs(),
                              [&](const full_term& t) { return answer(t) != answer_under({}, t); });
    }

    // Whether it answers as the mistake would, on the programs with no later feature.
    bool makes(const detail::mistake& named, feature last) const {
        return ranges::all_of(independent_programs(), [&](const full_term& t) {
            const auto mistaken = detail::answer_under({.makes = named.which}, t);
            return last_form_in(t) > last || !mistaken || answer(t) == mistaken;
        });
    }

    std::vector<detail::feature_mark> marks(unsigned seed) const {
        const detail::examinee ask = [&](std::span<const full_term* const> asked,
                                         detail::seconds /*left*/) {
            std::vector<detail::reply> replies;
            for (const full_term* t : asked) {
                if (replies.emplace_back(reply_saying(answer(*t))).ended_the_process()) break;
            }
            return replies;
        };
        return detail::mark(ask, {.seed = seed, .timeout = detail::seconds(3600)}).features;
    }

    std::string name() const {
        std::string text = fmt::format("style {}", static_cast<int>(how));
        for (const edit& each : edits) text += fmt::format(", {} ({})", each.site, each.variant);
        return text;
    }
};

// With these faulty, there may be no way left to test that.
bool may_block(feature faulty, feature other) {
    return (faulty == feature::iszero && other == feature::conditional) ||
           (faulty == feature::let && other == feature::functions) ||
           ((faulty == feature::let || faulty == feature::functions) && other == feature::letrec);
}

struct tally {
    int wrong = 0, harmless = 0, pairs = 0, markings = 0, not_tested = 0;
    int false_marks = 0;

    void complain_of(const subject& given, const std::string& words) {
        ++false_marks;
        FAIL_CHECK(given.name() << ": " << words);
    }

    // Gives the score. Of two edits, one may hide the other, so only one must be found.
    int judge(const subject& given, unsigned seed, bool is_wrong) {
        ++markings;
        const auto complain = [&](const std::string& words) {
            complain_of(given, fmt::format("with seed {}, {}", seed, words));
        };
        int score = 0;
        bool has_lost_its_own = false;
        for (const auto& [which, ok, found, reason] : given.marks(seed)) {
            score += ok ? 1 : 0;
            if (ok) continue;
            const std::string label(feature_name(which));
            const auto any_edit = [&](auto test) {
                return ranges::any_of(given.edits, test, &edit::lost);
            };
            const bool is_own = any_edit([which = which](feature each) { return each == which; });
            has_lost_its_own = has_lost_its_own || (is_own && found);
            not_tested += found ? 0 : 1;
            if (found && !is_own)
                complain("lost " + label + " on " +
                         detail::print_term(found->program, syntax_kind::calc));
            if (!found && !is_own &&
                !any_edit([which = which](feature each) { return may_block(each, which); }))
                complain(label + " was not tested");
            if (found && found->fits != nullptr && given.edits.size() == 1 &&
                !given.makes(*found->fits, which))
                complain("it was told of " + std::string(found->fits->name));
        }
        if (is_wrong && !has_lost_its_own) complain("its feature was not lost");
        return score;
    }

    // Takes every `stride`-th edit, and pairs some with an edit of another feature.
    void measure(style how, std::size_t stride, unsigned seeds) {
        for (unsigned seed = 1; seed <= seeds; ++seed) CHECK(judge({how, {}}, seed, false) == 9);
        const std::vector<edit> all = edits_of(how, independent_programs());
        std::vector<std::pair<edit, int>> scored;
        for (std::size_t at = static_cast<std::size_t>(how) * 5 % stride; at < all.size();
             at += stride) {
            const subject given{how, {all[at]}};
            const bool is_wrong = given.is_shown_wrong();
            const int score = judge(given, 1, is_wrong);
            for (unsigned seed = 2; seed <= seeds && score < 9; ++seed) {
                if (judge(given, seed, true) != score)
                    complain_of(given, "the seed changes its mark");
            }
            ++(score < 9 || is_wrong ? wrong : harmless);
            if (score < 9) scored.emplace_back(all[at], score);
        }
        for (std::size_t at = 0; at < scored.size(); at += 3) {
            const auto& [first, first_score] = scored[at];
            const auto& [second, second_score] =
                scored[(at * 7 + scored.size() / 2) % scored.size()];
            if (first.lost == second.lost) continue;
            const subject both{how, {first, second}};
            ++pairs;
            if (judge(both, 1, true) > std::min(first_score, second_score))
                complain_of(both, "a second fault raises the mark");
        }
    }
};

void check_marks(std::initializer_list<style> styles, std::size_t stride, unsigned seeds) {
    tally counted;
    for (const style each : styles) counted.measure(each, stride, seeds);
    std::cout << fmt::format(
        "{} wrong edits, {} harmless, {} pairs; {} markings, {} false; {} features not tested\n",
        counted.wrong, counted.harmless, counted.pairs, counted.markings, counted.false_marks,
        counted.not_tested);
    CHECK(counted.wrong > 0);
}

TEST_CASE("a sample of seeded bugs gets no false mark", "[grade][marks][compiles]") {
    check_marks({style::at_lookup, style::at_call, style::backpatch, style::substitution}, 23, 1);
}

TEST_CASE("no seeded bug gets a false mark, where a closure is rebuilt", "[.false-marks]") {
    check_marks({style::at_lookup, style::at_call, style::function_assignment}, 1, 5);
}

TEST_CASE("no seeded bug gets a false mark, in the other styles", "[.false-marks]") {
    check_marks({style::cyclic, style::backpatch, style::substitution}, 1, 5);
}

}  // namespace
}  // namespace calc::tests::seeded
