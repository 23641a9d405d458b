// calc::to_dot(value) draws a value or an assignment as it lies in memory: a box for each binding,
// closure and cell, and an arrow for each pointer.
#pragma once

#include <functional>
#include <map>

#include "calc/testing/build.hpp"
#include "calc/testing/outcome.hpp"
#include "calc/testing/picture.hpp"
#include "calc/testing/program_text.hpp"

namespace calc::testing::detail {

// A cell, or a pointer of any kind.
template <class type>
concept points = !is_optional<type> && !std::is_same_v<type, const char*> && requires(type x) {
    &*x;
};

class drawing {
public:
    // Boxes are filled in from a queue and not by recursion, since a chain of them can be long.
    template <class value>
    std::string dot_for(const value& x) {
        box& root = boxes_.emplace_back(
            box{root_style, helper::is_assignment<value> ? "assignment" : "result"});
        if (const std::string text = draw(x, root, ""); !text.empty()) root.title += ": " + text;
        for (; !unfilled_.empty(); unfilled_.pop_front()) unfilled_.front()();
        return dot_text(boxes_);
    }

private:
    // Gives the text of x, if it is written in place. Otherwise, adds an arrow from `owner` to it.
    template <class type>
    std::string draw(const type& x, box& owner, const std::string& label) {
        if constexpr (helper::any_sum<type>) {
            if (helper::is_term<type>()) return program_text(tree_of<type>(x));
            return x.template visit<std::string>(
                [&](const auto& c) { return this->draw(c, owner, label); });
        } else if constexpr (is_optional<type>) {
            return x ? draw(*x, owner, label) : "empty";
        } else if constexpr (points<type>) {
            return draw_cell(x, "cell", owner, label);
        } else if constexpr (helper::is_list<type>) {
            return x.empty() ? "empty" : draw_link(x.begin(), x.end(), owner, label);
        } else if constexpr (ranges::range<const type> && !std::is_same_v<type, std::string>) {
            return point(owner, label, key_of(x), {data_style, "elements"}, [this, &x](box& all) {
                for (const auto& each : x) this->add_field(each, all, "");
            });
        } else if constexpr (helper::plain_struct<type>) {
            return draw_struct(x, owner, label);
        } else if constexpr (is_pair<type>) {
            const std::string first = is_name<std::remove_const_t<typename type::first_type>>
                                          ? tree_of<void>(x.first).text
                                          : draw(x.first, owner, "key");
            const std::string second = draw(x.second, owner, label.empty() ? first : label);
            return first + " = " + (second.empty() ? "●" : second);
        } else {
            return outcome_text(x) == "<closure>" ? "<fun>" : outcome_text(x);
        }
    }

    template <class constructor>
    std::string draw_struct(const constructor& c, box& owner, const std::string& label) {
        const std::string title = helper::name_of<constructor>();
        if (title == "Int" || title == "Bool" || std::is_empty_v<constructor>)
            return outcome_text(c);
        if constexpr (helper::field_count<constructor> == 1) {
            const auto& only = *helper::with_fields(c, [](const auto& field) { return &field; });
            if (title == "Nonrecursive") return draw(only, owner, label);
            if constexpr (points<field_at<constructor, 0>>)
                return draw_cell(only, title, owner, label);
        }
        const box_style style = helper::is_function<constructor>() ? closure_style : data_style;
        return point(owner, label, key_of(c), {style, title}, [this, &c](box& own) {
            helper::with_fields(c, [&](const auto&... field) {
                int place = 0;
                (this->add_field(field, own,
                                 helper::is_function<constructor>() ? "" : std::to_string(++place)),
                 ...);
            });
        });
    }

    template <class type>
    void add_field(const type& field, box& owner, const std::string& given_label) {
        const std::string label = helper::is_assignment<type> ? "savedg" : given_label;
        std::string text = draw(field, owner, label);
        // A name that is followed by a term is a function's parameter and body.
        if constexpr (helper::any_sum<type>) {
            if (helper::is_term<type>() && owner.title.find("Clos") != std::string::npos &&
                !owner.lines.empty() && last_name_) {
                text = "lambda " + *last_name_ + " -> " + text;
                owner.lines.pop_back();
            }
        }
        last_name_.reset();
        if constexpr (is_name<type>) last_name_ = helpers::name(field).text();
        if (!text.empty()) owner.lines.push_back(label.empty() ? text : label + ": " + text);
    }

    std::string draw_cell(const auto& pointer, const std::string& title, box& owner,
                          const std::string& label) {
        if (std::to_address(pointer) == nullptr) return "null";
        return point(
            owner, label, key_of(pointer), {cell_style, title},
            [this, &contents = *pointer](box& own) { this->add_field(contents, own, "contents"); });
    }

    template <class iterator>
    std::string draw_link(iterator link, iterator end, box& owner, const std::string& label) {
        return point(owner, label, "link" + address(&*link), {binding_style, ""},
                     [=, this](box& own) {
                         own.title = this->draw(*link, own, "value");
                         if (own.title.empty()) own.title = "●";
                         if (const iterator rest = ranges::next(link); rest != end)
                             this->draw_link(rest, end, own, "rest");
                     });
    }

    // Adds an arrow to the box that has this key. If there is none yet, `fill` will complete
    // `blank`.
    std::string point(box& owner, const std::string& label, const std::string& key,
                      const box& blank, const std::function<void(box&)>& fill) {
        const auto [place, is_new] = places_.emplace(key, boxes_.size());
        if (is_new)
            unfilled_.emplace_back([fill, &own = boxes_.emplace_back(blank)] { fill(own); });
        owner.arrows.push_back({label, place->second});
        return "";
    }

    static std::string address(const void* place) {
        return "@" + std::to_string(reinterpret_cast<std::uintptr_t>(place));
    }

    // Two things are one box if they have the same key. C++ copies a closure where OCaml would
    // share it, so structs count as one if their fields point to the same places.
    template <class type>
    static std::string key_of(const type& x) {
        if constexpr (helper::any_sum<type>) {
            if (&x.contents() != &x) return address(&x.contents());
            return x.template visit<std::string>([](const auto& c) { return key_of(c); });
        } else if constexpr (points<type>) {
            return "cell" + address(std::to_address(x));
        } else if constexpr (helper::is_list<type>) {
            return address(x.empty() ? nullptr : &*x.begin());
        } else if constexpr (helper::plain_struct<type>) {
            return helper::with_fields(x, [](const auto&... field) {
                return ((helper::name_of<type>() + "(") + ... + (key_of(field) + ",")) + ")";
            });
        } else if constexpr (std::is_trivially_copyable_v<type> ||
                             std::is_same_v<type, std::string>) {
            return outcome_text(x);
        } else {
            return address(&x);
        }
    }

    std::deque<box> boxes_;
    std::map<std::string, std::size_t> places_;
    std::deque<std::function<void()>> unfilled_;
    std::optional<std::string> last_name_;
};

}  // namespace calc::testing::detail

namespace calc {

// Text for Graphviz: `dot -Tsvg` makes a picture of it.
template <class value>
std::string to_dot(const value& x) {
    return testing::detail::drawing().dot_for(x);
}

}  // namespace calc
