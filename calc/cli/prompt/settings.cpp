#include "calc/cli/prompt/settings.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {
namespace {

// The value of a setting, and its choices too if no new value was asked for.
void show_setting(std::string_view setting, std::string_view value, std::string_view asked,
                  const words& choices) {
    print(std::string(setting) + ": " + std::string(value) + "\n");
    if (!asked.empty()) return;
    std::string listed;
    for (const std::string_view each : choices)
        listed += (listed.empty() ? "choices: " : ", ") + std::string(each);
    print(wrapped(listed, 2, terminal_width()));
}

}  // namespace

words stage_choices() { return names_in(stages()); }
words letrec_choices() { return names_in(strategies()); }
words assignment_choices() { return {assignment_names.begin(), assignment_names.end()}; }
words syntax_choices() {
    words choices(syntax_names.begin(), syntax_names.end());
    choices.emplace_back("auto");
    return choices;
}

void set_stage(std::string_view word, conversation& talk) {
    request wanted = talk.settings;
    if (!word.empty()) wanted.stage = stage_named(word).number;
    talk.change(wanted);
    std::vector<std::string> titles;
    for (const stage_entry& each : stages())
        titles.push_back(std::to_string(each.number) + " " + std::string(each.name));
    show_setting("stage", titles[talk.definitions.chosen().stage->number - 1], word,
                 {titles.begin(), titles.end()});
}

void set_letrec(std::string_view word, conversation& talk) {
    request wanted = talk.settings;
    if (!word.empty()) wanted.letrec = {std::string(strategy_named(word).name)};
    talk.change(wanted);
    show_setting("letrec", talk.definitions.chosen().letrec->name, word, letrec_choices());
}

void set_assignment(std::string_view word, conversation& talk) {
    request wanted = talk.settings;
    if (!word.empty()) wanted.assignment = assignment_named(word);
    talk.change(wanted);
    show_setting("assignment", name_of(talk.definitions.chosen().assignment), word,
                 assignment_choices());
}

void set_syntax(std::string_view word, conversation& talk) {
    request wanted = talk.settings;
    if (word == "auto") {
        wanted.syntax.reset();
    } else if (!word.empty()) {
        wanted.syntax = syntax_named(word);
    }
    talk.change(wanted);
    show_setting("syntax", wanted.syntax ? name_of(*wanted.syntax) : "auto", word,
                 syntax_choices());
}

}  // namespace calc::detail
