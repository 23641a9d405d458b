#include "calc/base/memory/cycles.hpp"

#include <algorithm>

#include "calc/base/memory/heap.hpp"

namespace calc::detail {
namespace {

// A bit of an object's count, which is set while the object is not known to be alive.
constexpr std::size_t in_doubt = std::size_t{1} << (8 * sizeof(std::size_t) - 1);

// All the objects that the knots lead to. Only making it takes memory, and so only that can fail.
class suspects {
public:
    suspects() = default;
    suspects(const suspects&) = delete;
    suspects& operator=(const suspects&) = delete;
    ~suspects() {
        for (const pointee& each : all_) each.object->references &= ~in_doubt;
    }

    void add_all_from(pointee first) {
        std::size_t next = all_.size();
        for (add(first); next < all_.size(); ++next) {
            for (const pointee& part : parts_of(all_[next])) add(part);
        }
    }
    void make_room_to_clear() { to_clear_.reserve(all_.size()); }

    // Takes away, or gives back, the references that the suspects have to each other.
    void count_inner_references(int sign) {
        for (const pointee& each : all_) {
            for (const pointee& part : parts_of(each)) part.object->references += sign;
        }
    }

    // Clears those that still have a reference, and all that they lead to. Gives how many.
    std::size_t clear_the_living() {
        for (const pointee& each : all_) {
            if (each.object->references > in_doubt) clear(each);
        }
        // NOLINTNEXTLINE(modernize-loop-convert): `clear` adds to the list.
        for (std::size_t next = 0; next < to_clear_.size(); ++next) {
            for (const pointee& part : parts_of(to_clear_[next])) clear(part);
        }
        return to_clear_.size();
    }

private:
    void add(pointee it) {
        if (it.object->references >= in_doubt) return;
        all_.push_back(it);
        it.object->references |= in_doubt;
    }
    void clear(pointee it) {
        if (it.object->references < in_doubt) return;
        it.object->references &= ~in_doubt;
        to_clear_.push_back(it);
    }
    const pointees& parts_of(pointee it) {
        parts_.clear();
        it.list_parts(*it.object, parts_);
        return parts_;
    }

    pointees all_, to_clear_, parts_;
};

}  // namespace

void knot::enlist() {
    if (!is_linked()) now.running->blocks().cycles.add(*this);
}

void cycle_collector::after_steps(std::uint64_t steps) {
    steps_ += steps;
    least_memory_ = std::min(least_memory_, now.memory);
    if (knots_.empty() || !is_due()) return;
    collect();
    steps_ = 0;
    least_memory_ = now.memory;
}

// A collection takes time in proportion to what it visits, and either rule makes the run earn that
// first. The first collection waits for 4 MiB, so a small run still shows the cycles that it holds.
bool cycle_collector::is_due() const {
    if (found_garbage_ && steps_ >= 4 * survivors_) return true;
    const std::int64_t doubling = std::max(least_memory_, std::int64_t{4} << 20);
    const std::int64_t half_of_the_rest = (now.max_memory - least_memory_) / 2;
    return now.memory - least_memory_ >= std::clamp(half_of_the_rest, least_memory_ / 8, doubling);
}

void cycle_collector::collect() {
    knots dead;
    {
        suspects found;
        for (knot& each : knots_) found.add_all_from(each.closes().in);
        found.make_room_to_clear();
        found.count_inner_references(-1);
        for (knot& each : knots_)
            each.closes().in.object->references -= each.closes().own_references;
        survivors_ = found.clear_the_living();
        found.count_inner_references(+1);
        for (auto next = knots_.begin(); next != knots_.end();) {
            const auto each = next++;
            const auto [in, own_references] = each->closes();
            in.object->references += own_references;
            if (in.object->references < in_doubt) continue;
            dead.splice(dead.end(), knots_, each);
            ++now.counted.knots_collected;
        }
    }
    found_garbage_ = !dead.empty();
    cut(dead);
}

void cycle_collector::cut_all() noexcept { cut(knots_); }

void cycle_collector::cut(knots& all) noexcept {
    while (!all.empty()) {
        knot& first = all.front();
        first.unlink();
        first.cut();
    }
}

}  // namespace calc::detail
