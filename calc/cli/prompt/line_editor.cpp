#include "calc/cli/prompt/line_editor.hpp"

#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/mismatch.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {
namespace {

constexpr int entries_remembered = 5000;

// Programs are UTF-8 whatever LANG says, and libedit goes by the locale.
void use_utf8() {
    for (const char* locale : {"", "C.UTF-8", "en_US.UTF-8"}) {
        std::setlocale(LC_CTYPE, locale);
        if (std::string_view(nl_langinfo(CODESET)) == "UTF-8") return;
    }
}

std::wstring widened(std::string_view text) {
    std::wstring wide;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        wide += c == invalid_character ? L'\uFFFD' : static_cast<wchar_t>(c);
    }
    return wide;
}

std::string narrowed(std::wstring_view wide) {
    std::string text;
    for (const wchar_t c : wide) append_character(text, c);
    return text;
}

std::string common_start(const std::vector<std::string>& words) {
    std::wstring common = widened(words.front());
    for (const std::string& word : words) {
        const std::wstring other = widened(word);
        common.erase(ranges::mismatch(common, other).in1, common.end());
    }
    return narrowed(common);
}

}  // namespace

line_editor::line_editor(completer offer)
    : offer_(std::move(offer)), screen_(is_terminal(stdout) ? stdout : stderr) {
    use_utf8();
    editor_ = el_init("calc", stdin, screen_, stderr);
    history_ = history_winit();
    if (editor_ == nullptr || history_ == nullptr) throw std::bad_alloc();
    HistEventW event;
    history_w(history_, &event, H_SETSIZE, entries_remembered);
    el_wset(editor_, EL_CLIENTDATA, this);
    el_wset(editor_, EL_EDITOR, L"emacs");
    el_wset(editor_, EL_HIST, history_w, history_);
    el_wset(editor_, EL_PROMPT, give_mark);
    el_wset(editor_, EL_GETCFN, give_character);
    el_wset(editor_, EL_ADDFN, L"complete", L"Complete the word", on_tab);
    el_wset(editor_, EL_BIND, L"^I", L"complete", nullptr);
    el_wset(editor_, EL_BIND, L"^R", L"em-inc-search-prev", nullptr);
    el_wset(editor_, EL_BIND, L"^W", L"ed-delete-prev-word", nullptr);
    el_wset(editor_, EL_BIND, L"\\e[3~", L"ed-delete-next-char", nullptr);
}

line_editor::~line_editor() {
    el_end(editor_);
    history_wend(history_);
}

std::optional<std::string> line_editor::read(std::string_view mark) {
    mark_ = widened(mark);
    el_wset(editor_, EL_PREP_TERM, 1);
    tcgetattr(STDIN_FILENO, &editing_mode_);
    keys_.begin_line();
    int count = 0;
    const wchar_t* typed = el_wgets(editor_, &count);
    if (typed == nullptr) {
        std::fputs(interrupted ? "^C\n" : "\n", screen_);
        return std::nullopt;
    }
    std::string line = narrowed(typed);
    if (line.ends_with('\n')) line.pop_back();
    return line;
}

bool line_editor::remember(std::string_view entry) {
    if (entry == last_entry_) return false;
    last_entry_ = entry;
    HistEventW event;
    history_w(history_, &event, H_ENTER, widened(entry).c_str());
    return true;
}

line_editor& line_editor::owner_of(EditLine* editor) {
    void* owner = nullptr;
    el_wget(editor, EL_CLIENTDATA, &owner);
    return *static_cast<line_editor*>(owner);
}

wchar_t* line_editor::give_mark(EditLine* editor) { return owner_of(editor).mark_.data(); }

int line_editor::give_character(EditLine* editor, wchar_t* c) {
    line_editor& self = owner_of(editor);
    std::fflush(self.screen_);
    char32_t key = 0;
    while (true) {
        switch (self.keys_.next(key)) {
            case keyboard::event::character:
                *c = static_cast<wchar_t>(key);
                if (key == '\n' || key == '\r') {
                    // The terminal turns the CR LF of a pasted line into two line ends.
                    const std::string_view rest = self.keys_.waiting();
                    const std::size_t start = std::min(rest.find_first_not_of("\r\n"), rest.size());
                    self.typed_ahead_ = rest.substr(start, 200);
                }
                return 1;
            case keyboard::event::resized: el_resize(editor); break;
            case keyboard::event::resumed:
                tcsetattr(STDIN_FILENO, TCSADRAIN, &self.editing_mode_);
                el_wset(editor, EL_REFRESH);
                break;
            case keyboard::event::closed:
            case keyboard::event::interrupt: *c = 0; return 0;
        }
    }
}

unsigned char line_editor::on_tab(EditLine* editor, wint_t /*key*/) {
    line_editor& self = owner_of(editor);
    const LineInfoW* line = el_wline(editor);
    const std::string before = narrowed({line->buffer, line->cursor});
    if (trim(before).empty()) return self.insert("  ");

    const completions found = self.offer_(before);
    // In pasted text, a tab that does not follow part of a name is only a space.
    const bool ends_word =
        found.stem.empty() || found.words.empty() || ranges::contains(found.words, found.stem);
    if (ends_word && !self.keys_.waiting().empty()) return self.insert(" ");
    if (found.words.empty()) return CC_ERROR;

    const std::string common = common_start(found.words);
    if (common.size() > found.stem.size()) return self.insert(common.substr(found.stem.size()));
    if (found.words.size() == 1) return self.insert(" ");
    self.list(found);
    return CC_REDISPLAY;
}

unsigned char line_editor::insert(std::string_view text) {
    return el_winsertstr(editor_, widened(text).c_str()) == 0 ? CC_REFRESH : CC_ERROR;
}

void line_editor::list(const completions& found) const {
    constexpr std::size_t most = 200;
    std::string words;
    for (std::size_t i = 0; i < std::min(found.words.size(), most); ++i)
        words += printable(found.words[i]) + " ";
    if (found.words.size() > most) words += "…";
    std::fputs(("\n" + wrapped(trim(words), 2, terminal_width() - 1)).c_str(), screen_);
}

}  // namespace calc::detail
