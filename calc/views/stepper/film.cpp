#include "calc/views/stepper/film.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

// What makes a node the same one in two pictures. Roots and folds are nowhere in memory, so they
// go by their turn among their like.
std::vector<std::string> keys_of(const std::vector<node>& picture) {
    std::vector<std::string> keys;
    std::map<std::string, std::size_t> turns;
    for (const node& n : picture) {
        const std::string key = fmt::format("{} {} {} {}", n.kind, n.id.first, n.id.second,
                                            n.kind == "fold" ? "" : n.title);
        keys.push_back(fmt::format("{} {}", key, turns[key]++));
    }
    return keys;
}

}  // namespace

std::size_t film::look_of(const node& n) {
    std::vector<std::string> cells;
    cells.reserve(n.cells.size());
    for (const node_cell& each : n.cells) {
        cells.push_back(json_array(
            {json_string(each.label), each.target ? "null" : json_string(printable(each.text))}));
    }
    return pieces_.add(json_array({json_string(n.kind), json_string(printable(n.title)),
                                   json_string(printable(n.code)), json_array(cells)}));
}

std::size_t film::add(const std::vector<node>& picture) {
    const std::vector<std::string> keys = keys_of(picture);
    std::map<std::string, std::size_t> slots;
    std::size_t unused = 0;
    for (const std::string& key : keys) {
        while (records_.contains(unused)) ++unused;
        slots[key] = slots_.contains(key) ? slots_[key] : unused++;
    }

    std::map<std::size_t, std::string> records;
    for (std::size_t index = 0; index < picture.size(); ++index) {
        std::string& record = records[slots[keys[index]]];
        record = std::to_string(look_of(picture[index]));
        for (const node_cell& each : picture[index].cells) {
            if (each.target) record += fmt::format(",{}", slots[keys[*each.target]]);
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
