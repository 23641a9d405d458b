#include "calc/base/memory/two_spaces.hpp"

#include <algorithm>
#include <range/v3/algorithm/fill.hpp>
#include <utility>

#include "calc/base/memory/machine.hpp"

namespace calc::detail {
namespace {

// The address sanitizer cannot see inside a space. So for the fuzz targets even a short program
// collects, and the old space is spoilt, to make a pointer that was left behind fail at once.
#ifdef CALC_FUZZING
constexpr bool fuzzing = true;
#else
constexpr bool fuzzing = false;
#endif

// Two of these fit in a processor's cache.
constexpr std::size_t small_space = fuzzing ? 128 : std::size_t{256} << 10;
constexpr std::size_t free_per_visited = 4;  // Free bytes for each that a collection had to visit.

pages space_for(std::size_t bytes) { return {bytes, bytes > std::size_t{4} << 20}; }

}  // namespace

void two_spaces::collect(std::size_t wanted, const copier& copy_live) {
    const auto flip = [&] {
        const survivors found = copy_live(spare_.begin());
        std::swap(space_, spare_);
        if (fuzzing) ranges::fill(spare_, '\xDA');
        return found;
    };
    const auto [live, roots] = flip();
    const std::size_t needed = live + wanted;
    const std::size_t roomy = needed + std::max(small_space, free_per_visited * (live + roots));

    // Of the memory that is left, an eighth is for the stacks to grow into.
    const auto left = static_cast<std::size_t>(now.max_memory - now.memory) + charge_.size();
    const std::size_t most = left / 8 * 7 / 2;
    // With less to spare than this, nearly all the time would go on copying.
    if (needed + live / 2 > std::max(most, space_.size())) out_of_memory();

    const std::size_t resized = std::min(roomy + roomy / 2, most) / 8 * 8;  // Whole words.
    if ((roomy > space_.size() && resized > space_.size()) || roomy < space_.size() / 16) {
        charge_.resize(2 * resized);
        spare_ = pages();
        spare_ = space_for(resized);
        flip();
        spare_ = pages();
        spare_ = space_for(resized);
    }
    end_ = space_.begin() + std::min(roomy, space_.size());
}

void two_spaces::clear() {
    space_ = pages();
    spare_ = pages();
    charge_.resize(0);
    end_ = nullptr;
}

}  // namespace calc::detail
