#include "calc/views/stepper/stepper.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <range/v3/algorithm/count_if.hpp>

#include "calc/base/core/text.hpp"
#include "calc/session/session.hpp"
#include "calc/views/require_steps.hpp"
#include "calc/views/stepper/recording/recorder.hpp"

namespace calc::detail {

extern const std::string_view stepper_page_html, stepper_parts;

namespace {

// Puts the other files into page.html. The data goes last, so that it is never searched.
std::string assemble(const std::string& data) {
    std::string html(stepper_page_html);
    const auto put = [&](std::string_view mark, std::string_view text) {
        if (const std::size_t at = html.find(mark); at != std::string::npos)
            html.replace(at, mark.size(), text);
    };
    const std::vector<std::string_view> parts = split(stepper_parts, '\0');
    for (std::size_t at = 0; at + 1 < parts.size(); at += 2) {
        const std::string_view path = parts[at];
        put(fmt::format("/* {} */", path.substr(path.rfind('/') + 1)), parts[at + 1]);
    }
    put("/* data */", data);
    return html;
}

}  // namespace

stepper_page make_stepper_page(std::span<const phrase> earlier, const full_term& t,
                               const source& file, std::span<const setup> runs) {
    for (const setup& chosen : runs) require_steps(chosen, "`trace --html`");
    stepper_page page;
    piece_table pieces;
    std::vector<std::string> recorded;
    for (const setup& chosen : runs) {
        arm_chooser arms(chosen);
        for (const phrase& each : earlier) {
            if (each.is_definition) arms.learn(each.term);
        }
        arms.learn(t);
        recorder view(t,
                      static_cast<std::size_t>(ranges::count_if(earlier, &phrase::is_definition)),
                      file, chosen.syntax, std::move(arms), pieces);
        try {
            session running(chosen);
            running.catch_up(earlier);
            running.evaluate(t, &view);
        } catch (const fault& problem) {
            view.failed(problem);
            page.faults.push_back(problem);
        }
        // Before stage 4 there is no letrec, and so no strategy to speak of.
        const bool has_letrec = chosen.has_letrec();
        const std::string heading = has_letrec ? std::string(chosen.letrec->name)
                                               : fmt::format("stage {}", chosen.stage->number);
        recorded.push_back(
            fmt::format(R"({{"strategy":{},"summary":{},"hasAssignment":{},"moments":{}}})",
                        script_string(heading),
                        script_string(has_letrec ? chosen.letrec->summary : chosen.stage->name),
                        chosen.letrec->has_assignment || !has_letrec, view.json()));
    }
    page.html =
        assemble(fmt::format(R"({{"name":{},"source":{},"runs":{},"pieces":{}}})",
                             script_string(std::filesystem::path(file.path).filename().string()),
                             script_string(file.text), json_array(recorded), pieces.json()));
    return page;
}

}  // namespace calc::detail
