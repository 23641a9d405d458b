// Reads lines from the terminal with libedit.
#pragma once

#include <histedit.h>
#include <termios.h>

#include <functional>
#include <optional>
#include <string>

#include "calc/cli/prompt/completion.hpp"
#include "calc/cli/prompt/keyboard.hpp"

namespace calc::detail {

class line_editor {
public:
    // Is given the line up to the cursor.
    using completer = std::function<completions(std::string_view)>;

    explicit line_editor(completer offer);
    line_editor(const line_editor&) = delete;
    line_editor& operator=(const line_editor&) = delete;
    ~line_editor();

    // Nothing after Ctrl-D, or after Ctrl-C, which sets `interrupted`.
    std::optional<std::string> read(std::string_view mark);
    // What followed the last line in the same paste.
    std::string_view typed_ahead() const { return typed_ahead_; }
    // For the arrow keys. False if it only repeats the last entry.
    bool remember(std::string_view entry);

private:
    static line_editor& owner_of(EditLine* editor);
    static wchar_t* give_mark(EditLine* editor);
    static int give_character(EditLine* editor, wchar_t* c);
    static unsigned char on_tab(EditLine* editor, wint_t key);
    unsigned char insert(std::string_view text);
    void list(const completions& found) const;

    completer offer_;
    keyboard keys_;
    std::FILE* screen_;
    EditLine* editor_ = nullptr;
    HistoryW* history_ = nullptr;
    termios editing_mode_{};
    std::wstring mark_;
    std::string typed_ahead_;
    std::string last_entry_;
};

}  // namespace calc::detail
