// The account of memory that the limit is checked against: heap pages, stack and big numbers.
#pragma once

#include <cstddef>
#include <cstdint>

#include "calc/base/core/accounts.hpp"

#if defined(__SANITIZE_ADDRESS__)
#define CALC_ADDRESS_SANITIZER 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define CALC_ADDRESS_SANITIZER 1
#endif
#endif

namespace calc::detail {

[[noreturn]] void out_of_memory();

// The smaller of `wanted` and what the system will still let this process have.
std::uint64_t memory_allowed(std::uint64_t wanted);

// Zeroed pages straight from the system, which take up memory only once they are touched.
class pages {
public:
    pages() = default;
    // Huge pages are faster to fill, but wasteful where only the first few bytes may be used.
    pages(std::size_t bytes, bool huge);
    pages(pages&& other) noexcept;
    pages& operator=(pages&& other) noexcept;
    ~pages();

    // Keeps the first `kept` bytes, though perhaps at another address.
    void grow(std::size_t bytes, std::size_t kept, bool huge);

    char* begin() const { return begin_; }
    char* end() const { return begin_ + size_; }
    std::size_t size() const { return size_; }

private:
    char* begin_ = nullptr;
    std::size_t size_ = 0;
};

// Bytes charged for as long as this lives.
class memory_charge {
public:
    memory_charge() = default;
    explicit memory_charge(std::size_t bytes) { resize(bytes); }
    memory_charge(const memory_charge&) = delete;
    memory_charge& operator=(const memory_charge&) = delete;
    ~memory_charge() { refund_memory(bytes_); }

    void resize(std::size_t bytes);
    std::size_t size() const { return bytes_; }

private:
    std::size_t bytes_ = 0;
};

}  // namespace calc::detail
