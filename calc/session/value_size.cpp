#include "calc/session/value_size.hpp"

#include <unordered_map>
#include <unordered_set>

namespace calc::detail {
namespace {

// A loop and a list of jobs, not recursion: a value can be a million pairs deep.
class measurer {
public:
    bool passes(object value, std::size_t most) {
        jobs_.push_back({value});
        while (!jobs_.empty() && so_far_.bytes <= most) {
            const job next = jobs_.back();
            jobs_.pop_back();
            next.ends != nullptr ? end(next) : begin(next.value.describe());
        }
        return so_far_.bytes > most;
    }

private:
    struct totals {
        std::size_t bytes = 0, work = 0, back_references = 0;
        std::size_t box = 0;  // Names this visit to the innermost open box.
    };
    struct job {
        object value;
        const void* ends = nullptr;  // A pair or a box whose parts have been measured.
        totals before{};
    };

    void begin(const description& it) {
        ++so_far_.work;
        if (!it.is_pair_or_box()) {
            const std::size_t words = it.kind == shape::number ? number_word::length(it.amount) : 0;
            so_far_.bytes += it.kind == shape::closure ? 9 : words > 2 ? 19 * (words - 2) : 1;
            return;
        }
        // How a part of a cycle prints depends on which boxes are open.
        const auto known = measured_.find(it.id.first);
        if (known != measured_.end() &&
            (known->second.back_references == 0 || known->second.box == so_far_.box)) {
            so_far_.bytes += known->second.bytes;
            so_far_.back_references += known->second.back_references > 0 ? 1 : 0;
            return;
        }
        if (it.is_box() && !open_boxes_.insert(it.id.first).second) {
            so_far_.bytes += 3;
            ++so_far_.back_references;
            return;
        }
        jobs_.push_back({{}, it.id.first, so_far_});
        so_far_.bytes += 4;  // "(, )" or "ref ".
        if (it.is_box()) so_far_.box = ++boxes_opened_;
        for (const part& each : it.parts) jobs_.push_back({each.target});
    }

    // Only what took some work is remembered, which keeps the table small.
    void end(const job& ended) {
        open_boxes_.erase(ended.ends);
        so_far_.box = ended.before.box;
        if (so_far_.work - ended.before.work < 64) return;
        so_far_.work = ended.before.work;
        measured_[ended.ends] = {so_far_.bytes - ended.before.bytes, 0,
                                 so_far_.back_references - ended.before.back_references,
                                 so_far_.box};
    }

    totals so_far_;
    std::size_t boxes_opened_ = 0;
    std::vector<job> jobs_;
    std::unordered_set<const void*> open_boxes_;
    std::unordered_map<const void*, totals> measured_;
};

}  // namespace

bool prints_longer_than(object value, std::size_t most) { return measurer().passes(value, most); }

}  // namespace calc::detail
