// The terms that calc has sent. Their words are numbered from 1, and a term is known by the number
// of its first word.
#pragma once

#include <algorithm>
#include <map>

#include "calc/course/student/harness/words.hpp"
#include "calc/testing/build.hpp"

namespace calc::harness {

namespace helper = helpers::detail;

struct received {
    static inline int words_read = 0;
    static inline bool keeps_numbers = false;
    static inline std::map<const void*, int> numbers;  // By the address of a term.
    static inline std::vector<std::string> names;      // The first 100 different ones.

    // 0 for a term that calc did not send.
    static int number_of(const void* t) {
        const auto found = numbers.find(t);
        return found != numbers.end() ? found->second : 0;
    }

    template <class term>
    static term read(std::string_view words) {
        return testing::detail::build<term, received>(read_tree(words));
    }

    // For `build`. Even a leaf is held by a pointer, so that its copies have its address.
    template <class sum, class constructor>
    static sum make(constructor&& c, const testing::detail::tree& source) {
        sum made(helper::by_pointer(), std::forward<constructor>(c));
        if (keeps_numbers) numbers[&made.contents()] = source.where.column;
        return made;
    }

private:
    static testing::detail::tree read_tree(std::string_view& words) {
        using testing::detail::form;
        const std::string_view word = take_word(words);
        testing::detail::tree t(form::number, std::string(word), {1, ++words_read});
        testing::detail::check_depth(t.where);
        if (word.ends_with('(')) {
            t.text.pop_back();
            t.kind = word == "[(" ? form::list : word == ",(" ? form::tuple : form::term;
            t.parts.reserve(3);
            while (!words.empty() && words[0] != ')') t.parts.push_back(read_tree(words));
            take_word(words), ++words_read;
        } else if (word[0] == '\'' || word[0] == '"' || word[0] == '$') {
            t.kind = word[0] == '\'' ? form::name : word[0] == '"' ? form::text : form::variable;
            t.text = decoded(word.substr(1));
            if (keeps_numbers && names.size() < 100 &&
                std::count(names.begin(), names.end(), t.text) == 0)
                names.push_back(t.text);
        } else if (word == "true" || word == "false") {
            t.kind = form::word;
        }
        return t;
    }
};

}  // namespace calc::harness
