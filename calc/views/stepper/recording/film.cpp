#include "calc/views/stepper/recording/film.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

// What the page's script and style sheet call it, as JSON.
std::string name_of(node_kind kind) {
    switch (kind) {
        case node_kind::binding: return R"("binding")";
        case node_kind::wrapper: return R"("wrapper")";
        case node_kind::closure: return R"("closure")";
        case node_kind::recipe: return R"("recipe")";
        case node_kind::pair: return R"("pair")";
        case node_kind::box: return R"("box")";
        case node_kind::root: return R"("root")";
        case node_kind::fold: return R"("fold")";
        case node_kind::value: return R"("value")";
        case node_kind::g: return R"("g")";
        case node_kind::waiting: return R"("waiting")";
        case node_kind::hidden: return R"("hidden")";
        case node_kind::definitions: return R"("definitions")";
    }
    return {};
}

}  // namespace

std::size_t film::look_of(const node& n) {
    std::vector<std::string> cells;
    cells.reserve(n.cells.size());
    for (const node_cell& each : n.cells) {
        cells.push_back(json_array({script_string(each.label),
                                    each.target ? "null" : script_string(printable(each.text))}));
    }
    return pieces_.add(json_array({name_of(n.kind), script_string(printable(n.title)),
                                   script_string(printable(n.code)), json_array(cells)}));
}

std::size_t film::add(const std::vector<node>& picture) {
    std::map<node_key, std::size_t> turns;
    std::map<node_key, std::size_t> slots;
    std::vector<std::size_t> slot_of;
    std::size_t unused = 0;
    for (const node& n : picture) {
        node_key key{n.kind, n.id, n.kind == node_kind::fold ? "" : n.title};
        key.turn = turns[key]++;
        while (records_.contains(unused)) ++unused;
        slot_of.push_back(slots[key] = slots_.contains(key) ? slots_[key] : unused++);
    }

    std::map<std::size_t, std::string> records;
    for (std::size_t index = 0; index < picture.size(); ++index) {
        std::string& record = records[slot_of[index]];
        record = std::to_string(look_of(picture[index]));
        for (const node_cell& each : picture[index].cells) {
            if (each.target) record += fmt::format(",{}", slot_of[*each.target]);
        }
    }

    std::vector<std::string> changes;
    for (const auto& [slot, record] : records_) {
        if (!records.contains(slot)) changes.push_back(fmt::format("[{}]", slot));
    }
    for (const auto& [slot, record] : records) {
        if (records_[slot] != record) changes.push_back(fmt::format("[{},{}]", slot, record));
    }
    slots_ = std::move(slots);
    records_ = std::move(records);
    return changes.empty() ? 0 : pieces_.add(json_array(changes));
}

}  // namespace calc::detail
