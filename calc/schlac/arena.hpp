// Storage for syntax and code. It is freed all at once, so no destructor follows a deep tree.
#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace calc::detail::schlac {

class arena {
public:
    template <class type>
    type* keep(const type& item) {
        return copy_of(&item, 1);
    }
    template <class type>
    std::span<const type> keep_all(const std::vector<type>& items) {
        return {copy_of(items.data(), items.size()), items.size()};
    }
    std::string_view keep_text(std::string_view text) {
        return {copy_of(text.data(), text.size()), text.size()};
    }

private:
    template <class type>
    type* copy_of(const type* first, std::size_t count) {
        static_assert(std::is_trivially_destructible_v<type>);
        if (count == 0) return nullptr;
        type* copy = std::pmr::polymorphic_allocator<type>(&memory_).allocate(count);
        std::uninitialized_copy_n(first, count, copy);
        return copy;
    }

    std::pmr::monotonic_buffer_resource memory_;
};

}  // namespace calc::detail::schlac
