#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

void check_block(page& in, const block& shown, const scratch& folder) {
    if (!shown.quoted_from.empty()) {
        check_quote(in, shown);
        check_quote_is_plain(in, shown);
    }
    if (shown.language == "console") {
        check_commands(in, shown, folder);
    } else if (shown.language == "prompt") {
        check_conversation(in, shown, folder);
    } else if (shown.language == "sh") {
        // tests/checks/package/run runs the ones on that page.
        if (in.name != "notes/installing.md") check_slow_commands(in, shown);
    } else if (has(shown.language, "^(cpp|cmake|ocaml|scheme|calc)$")) {
        if (shown.quoted_from.empty())
            in.complain(shown.line, "source needs <!-- from PATH --> on the line before its fence");
    } else if (shown.language == "diff" && in.name == "notes/architecture.md") {
        return;  // tests/checks/walkthrough/run applies these.
    } else if (shown.language != "text") {
        in.complain(shown.line, "no check knows the fence language `" + shown.language + "`");
    }
}

}  // namespace

lines problems_in(const std::filesystem::path& root, const std::string& name) {
    page in(root, name);
    const scratch folder(root);
    for (const block& each : in.blocks) check_block(in, each, folder);
    check_links(in);
    if (check_disagreements(in, folder) == 0 && name == "notes/8-strategies.md")
        in.complain(1, "the table of disagreements is missing");
    return in.problems;
}

}  // namespace calc::tests::docs
