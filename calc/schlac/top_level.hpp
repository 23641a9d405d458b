// The forms of one text: finds what it defines, then resolves each definition, test and expression.
#pragma once

#include <vector>

#include "calc/schlac/resolver.hpp"

namespace calc::detail::schlac {

struct statement {
    span where;
    const code* body = nullptr;
    global* defines = nullptr;
    bool is_test = false;
    const code* expected = nullptr;  // Where a test has a `=>`.
    const syntax* expected_as_written = nullptr;
};

struct text_rules {
    bool host_values_anywhere = false;
    bool may_define_again = false;
    bool may_mention_itself = false;
};

global& make_global(std::string_view name, arena& storage);

class top_level {
public:
    // `number` tells this text from the others that use `names`.
    top_level(arena& storage, name_table& names, text_rules rules, std::size_t number,
              std::size_t bytes);
    top_level(const top_level&) = delete;
    top_level& operator=(const top_level&) = delete;
    // Takes the text's definitions back, unless they were kept.
    ~top_level();

    std::vector<statement> translate(std::vector<const syntax*> forms);
    void keep_definitions() { changes_.clear(); }

private:
    // A form that is not the use of a macro.
    struct item {
        const syntax* form;
        role is;
        identifier* name = nullptr;  // What it defines, and as what.
        const meaning* defined = nullptr;
    };
    struct change {
        identifier* name;
        const meaning* before;
    };

    void gather(const syntax& form);
    item define(const syntax& form, role keyword);
    statement resolve(const item& each);

    arena& storage_;
    text_rules rules_;
    std::size_t number_;
    expander macros_;
    resolver resolver_;
    std::vector<item> items_;
    std::vector<change> changes_;
};

}  // namespace calc::detail::schlac
