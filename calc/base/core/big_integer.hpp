// Integers and fractions of any size: GMP's, or Boost's own in a browser, which has no GMP.
#pragma once

#ifdef __EMSCRIPTEN__
#include <boost/multiprecision/cpp_int.hpp>
#else
#include <boost/multiprecision/gmp.hpp>
#endif

namespace calc::detail {

#ifdef __EMSCRIPTEN__

using big_integer = boost::multiprecision::cpp_int;
using big_fraction = boost::multiprecision::cpp_rational;

inline std::size_t bits_in(const big_integer& n) { return n.is_zero() ? 0 : msb(abs(n)) + 1; }
inline std::size_t words_in(const big_integer& n) { return n.backend().size(); }
inline std::size_t bytes_held_by(const big_integer& n) {
    return sizeof *n.backend().limbs() * n.backend().capacity();
}
// The two must have no common factor.
inline big_fraction fraction_of(const big_integer& top, const big_integer& bottom) {
    big_fraction result;
    result.backend().num() = top.backend();
    result.backend().denom() = bottom.backend();
    return result;
}

#else

using big_integer = boost::multiprecision::mpz_int;
using big_fraction = boost::multiprecision::mpq_rational;

inline std::size_t bits_in(const big_integer& n) { return mpz_sizeinbase(n.backend().data(), 2); }
inline std::size_t words_in(const big_integer& n) { return mpz_size(n.backend().data()); }
inline std::size_t bytes_held_by(const big_integer& n) {
    return sizeof(mp_limb_t) * n.backend().data()->_mp_alloc;
}
inline big_fraction fraction_of(const big_integer& top, const big_integer& bottom) {
    big_fraction result(top);
    mpq_set_den(result.backend().data(), bottom.backend().data());
    return result;
}

#endif

}  // namespace calc::detail
