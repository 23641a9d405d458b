// `calc compare --find A,B`.
#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/difference.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/views/compare/compare.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

std::vector<setup> rivals_in(const request& asked) {
    if (asked.rivals.size() != 2 || asked.rivals[0] == asked.rivals[1])
        throw std::invalid_argument("--find takes two strategies, as in --find naive,cyclic");
    if (!asked.paths.empty() || asked.text || !asked.letrec.empty())
        throw std::invalid_argument("--find takes no program and no --letrec");
    std::vector<setup> rivals(2, setup(asked.chosen(comparison_budget), syntax_kind::calc));
    if (!rivals[0].has_letrec()) throw std::invalid_argument("there is no letrec before stage 4");
    for (const std::size_t index : {0, 1})
        rivals[index].letrec = &strategy_named(asked.rivals[index]);
    return rivals;
}

exit_code report_none(const difference_search& search, const request& asked) {
    if (asked.json) {
        print(json_line()
                  .flag("ok", false)
                  .text("program", std::nullopt)
                  .count("programs", search.tried)
                  .count("all_up_to", search.all_up_to)
                  .count("largest", search.largest)
                  .str());
    } else {
        print(wrapped(
            fmt::format("{} and {} agree on all {} programs with a letrec that were tried: "
                        "every one of up to {} nodes over x, y, 0 and 1, and random ones of "
                        "up to {}.",
                        asked.rivals[0], asked.rivals[1], with_commas(search.tried),
                        search.all_up_to, search.largest),
            0, 98));
    }
    return program_error;
}

}  // namespace

exit_code find_command(const request& asked, source_map& sources) {
    const std::vector<setup> rivals = rivals_in(asked);
    const difference_search search = find_difference(rivals[0], rivals[1]);
    if (!search.program) return report_none(search, asked);

    // It is read back, so that an error has a place in the text.
    const std::string text = print_term(*search.program, syntax_kind::calc);
    const full_term t =
        read_program(sources.add("<text>", text), syntax_kind::calc).phrases[0].term;
    const std::vector<row> rows{measure({}, t, rivals[0], sources),
                                measure({}, t, rivals[1], sources)};
    if (asked.json) {
        const std::string constructors = print_term(t, syntax_kind::ocaml);
        print(json_line()
                  .flag("ok", true)
                  .text("program", constructors)
                  .count("nodes", size_of(t))
                  .str() +
              json_of(rows[0]).str() + json_of(rows[1]).str());
    } else {
        print(fmt::format("{}    (* {} *)\n\n{}", text, counted_as(size_of(t), "node"),
                          comparison_table(rows)));
    }
    return success;
}

}  // namespace calc::detail
