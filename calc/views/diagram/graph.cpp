#include "calc/views/diagram/graph.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <boost/container_hash/hash.hpp>
#include <range/v3/algorithm/find.hpp>
#include <unordered_map>

#include "calc/base/core/text.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t nowhere = SIZE_MAX;

// Nothing for what is written in place.
std::optional<node_kind> kind_of(shape kind) {
    switch (kind) {
        case shape::pair: return node_kind::pair;
        case shape::box:
        case shape::cell: return node_kind::box;
        case shape::closure: return node_kind::closure;
        case shape::recipe: return node_kind::recipe;
        case shape::binding: return node_kind::binding;
        case shape::wrapper: return node_kind::wrapper;
        case shape::number:
        case shape::word:
        case shape::empty_assignment: return {};
    }
    return {};
}

// Finds all that is reachable, then folds long chains, then folds whatever is still too much.
class surveyor {
public:
    surveyor(std::span<const part> roots, syntax_kind syntax, const graph_size& size,
             const written_in_place& words)
        : roots_(roots), syntax_(syntax), size_(size), words_(words) {
        for (const part& root : roots) reach(root.target);
        // NOLINTNEXTLINE(modernize-loop-convert): `reach` adds to the list.
        for (std::size_t index = 0; index < found_.size(); ++index) {
            for (const part& each : found_[index].it.describe().parts) {
                if (const std::size_t target = reach(each.target); target != nowhere)
                    found_[index].targets.push_back(target);
            }
        }
    }

    std::vector<node> draw() {
        for (const part& root : roots_)
            nodes_.push_back({node_kind::root, {}, std::string(root.label)});
        for (std::size_t index = 0; index < roots_.size(); ++index)
            add_cell(index, {"", roots_[index].target}, 0);
        // NOLINTNEXTLINE(modernize-loop-convert): `fill` adds to the queue.
        for (std::size_t next = 0; next < queue_.size(); ++next) fill(queue_[next]);
        for (const std::size_t first : overflow_) fold_all_from(first);
        return std::move(nodes_);
    }

private:
    struct reached {
        object it;
        boost::container::small_vector<std::size_t, 2> targets{};
        std::size_t arrows_in = 0;
        std::size_t drawn_as = nowhere;
        bool is_folded = false;
    };
    // A node to fill in, and how far along a plain chain it is.
    struct job {
        std::size_t index, run;
    };

    std::size_t reach(object it) {
        const description seen = it.describe();
        if (!kind_of(seen.kind) || words_.contains(seen.id)) return nowhere;
        if (found_.size() >= size_.explored && !index_.contains(seen.id)) {
            cut_short_ = true;
            return nowhere;
        }
        const auto [entry, is_new] = index_.try_emplace(seen.id, found_.size());
        if (is_new) found_.push_back({it});
        ++found_[entry->second].arrows_in;
        return entry->second;
    }

    bool is_plain_link(std::size_t index) const {
        return found_[index].arrows_in == 1 && found_[index].targets.size() == 1;
    }

    std::size_t add_fold() {
        nodes_.push_back({node_kind::fold, {}, "more"});
        return nodes_.size() - 1;
    }

    // The node that an arrow to `index` points at.
    std::size_t place(std::size_t index, std::size_t run) {
        constexpr std::size_t shown_before_fold = 5;
        constexpr std::size_t least_folded = 4;
        if (found_[index].drawn_as != nowhere) return found_[index].drawn_as;
        if (nodes_.size() >= roots_.size() + size_.drawn) {
            overflow_.push_back(index);
            return found_[index].drawn_as = add_fold();
        }
        std::size_t length = 0;
        std::size_t last = index;
        for (; run == shown_before_fold && is_plain_link(last); ++length)
            last = found_[last].targets[0];
        if (length >= least_folded) {
            const std::size_t fold = add_fold();
            nodes_[fold].title = with_commas(length) + " more in a row";
            const std::size_t target = place(last, 0);
            nodes_[fold].cells.push_back({"", "", target});
            return fold;
        }
        queue_.push_back({index, is_plain_link(index) ? run + 1 : 0});
        nodes_.emplace_back();
        return found_[index].drawn_as = nodes_.size() - 1;
    }

    void add_cell(std::size_t owner, const part& field, std::size_t run) {
        const description seen = field.target.describe();
        node_cell added{.label = std::string(field.label), .role = field.role};
        if (seen.kind == shape::empty_assignment) {
            added.text = "empty";
        } else if (!kind_of(seen.kind)) {
            added.text = brief_value(field.target, syntax_, 24);
        } else if (const auto said = words_.find(seen.id); said != words_.end()) {
            added.text = said->second;
        } else if (const auto known = index_.find(seen.id); known != index_.end()) {
            added.target = place(known->second, run);
        } else {
            added.text = "…";
        }
        nodes_[owner].cells.push_back(std::move(added));
    }

    void fill(job next) {
        constexpr std::size_t most_cells = 12;
        const description seen = found_[next.index].it.describe();
        const std::size_t at = found_[next.index].drawn_as;
        nodes_[at] = {*kind_of(seen.kind), seen.id, shorten(seen.label, 24)};
        if (seen.code)
            nodes_[at].code =
                brief_term(seen.code, syntax_ == syntax_kind::ocaml ? syntax_kind::calc : syntax_,
                           size_.code_width);
        for (std::size_t index = 0; index < std::min(seen.parts.size(), most_cells); ++index)
            add_cell(at, seen.parts[index], next.run);
        if (seen.parts.size() > most_cells)
            nodes_[at].cells.push_back(
                {"…", with_commas(seen.parts.size() - most_cells) + " more"});
    }

    // The fold keeps the arrows that lead back out of it, so a cycle is still seen.
    void fold_all_from(std::size_t first) {
        node& fold = nodes_[found_[first].drawn_as];
        std::vector<std::size_t> members{first};
        for (std::size_t next = 0; next < members.size(); ++next) {
            for (const std::size_t target : found_[members[next]].targets) {
                const std::size_t drawn = found_[target].drawn_as;
                if (drawn == nowhere) {
                    if (!std::exchange(found_[target].is_folded, true)) members.push_back(target);
                } else if (ranges::find(fold.cells, drawn, &node_cell::target) ==
                           fold.cells.end()) {
                    fold.cells.push_back({"", "", drawn});
                }
            }
        }
        fold.title = (cut_short_ ? "at least " : "") + with_commas(members.size()) + " more";
    }

    std::span<const part> roots_;
    syntax_kind syntax_;
    graph_size size_;
    const written_in_place& words_;
    std::vector<reached> found_;
    std::unordered_map<identity, std::size_t, boost::hash<identity>> index_;
    bool cut_short_ = false;
    std::vector<node> nodes_;
    std::vector<job> queue_;
    std::vector<std::size_t> overflow_;
};

}  // namespace

std::vector<node> snapshot(std::span<const part> roots, syntax_kind syntax, const graph_size& size,
                           const written_in_place& words) {
    return surveyor(roots, syntax, size, words).draw();
}

}  // namespace calc::detail
