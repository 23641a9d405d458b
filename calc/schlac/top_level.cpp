#include "calc/schlac/top_level.hpp"

#include "calc/schlac/forms.hpp"

namespace calc::detail::schlac {

global& make_global(std::string_view name, arena& storage) {
    global& made = *storage.keep(global{name});
    made.cell = {word{&undefined_code}, word{.owner = &made}};
    return made;
}

top_level::top_level(arena& storage, name_table& names, text_rules rules, std::size_t number,
                     std::size_t bytes)
    : storage_(storage),
      rules_(rules),
      number_(number),
      macros_(storage, bytes),
      resolver_(storage, macros_, names) {}

top_level::~top_level() {
    for (; !changes_.empty(); changes_.pop_back())
        changes_.back().name->defined = changes_.back().before;
}

std::vector<statement> top_level::translate(std::vector<const syntax*> forms) {
    // In a file, a rule covers the forms before it too, even if it replaces one of the prelude's.
    if (!rules_.may_define_again) {
        std::erase_if(forms, [&](const syntax* form) {
            const bool is_rule = meaning_of_head(*form).is == role::rewrite;
            if (is_rule) gather(*form);
            return is_rule;
        });
    }
    for (const syntax* form : forms) gather(*form);

    // A name that is defined again has its first meaning until the second definition.
    for (auto each = items_.rbegin(); each != items_.rend(); ++each) {
        if (each->name != nullptr) each->name->defined = each->defined;
    }
    std::vector<statement> statements;
    for (const item& each : items_) {
        if (each.name != nullptr) each.name->defined = each.defined;
        if (each.is != role::rewrite) statements.push_back(resolve(each));
    }
    return statements;
}

void top_level::gather(const syntax& form) {
    for (std::vector<const syntax*> waiting{&form}; !waiting.empty();) {
        const syntax& next = *waiting.back();
        waiting.pop_back();
        const meaning head = meaning_of_head(next);
        if (head.is == role::macro) {
            const std::vector<const syntax*> outputs = macros_.expand(*head.rule, next);
            waiting.insert(waiting.end(), outputs.rbegin(), outputs.rend());
        } else if (head.is == role::define || head.is == role::rewrite) {
            items_.push_back(define(next, head.is));
        } else {
            items_.push_back({&next, head.is});
        }
    }
}

top_level::item top_level::define(const syntax& form, role keyword) {
    meaning made{.text = number_};
    if (keyword == role::define) {
        check_define(form);
        made.is = role::global;
        made.value = &make_global(form.items[1]->id->name, storage_);
    } else {
        made.is = role::macro;
        made.rule = &read_rule(form, storage_, macros_);
    }
    const syntax& name = keyword == role::define ? *form.items[1] : *form.items[1]->items[0];
    const meaning* before = name.id->defined;
    if (before != nullptr && before->text == number_ && !rules_.may_define_again)
        reject(name, shown(name) + " is defined twice");
    changes_.push_back({name.id, before});
    name.id->defined = storage_.keep(made);
    return {&form, keyword, name.id, name.id->defined};
}

statement top_level::resolve(const item& each) {
    const syntax& form = *each.form;
    statement made{form.where};
    permissions allowed{rules_.host_values_anywhere || each.is == role::test};
    if (each.is == role::define) {
        made.defines = each.defined->value;
        if (!rules_.may_mention_itself) allowed.forbidden = made.defines;
        made.body = &resolver_.resolve(*form.items[2], allowed);
    } else if (each.is == role::test) {
        check_test(form);
        made.is_test = true;
        made.body = &resolver_.resolve(*form.items[1], allowed);
        if (form.items.size() == 4) {
            made.expected_as_written = form.items[3];
            made.expected = &resolver_.resolve(*form.items[3], allowed);
        }
    } else {
        made.body = &resolver_.resolve(form, allowed);
    }
    return made;
}

}  // namespace calc::detail::schlac
