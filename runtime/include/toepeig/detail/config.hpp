// What the compiler and the target offer. Two macros are public, and must be the same in all of a program's files:
//
//   TOEPEIG_NO_DISPATCH   use only the vector instructions that the compiler's flags allow
//   TOEPEIG_NO_SIMD       use no vector code at all
#pragma once

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define TOEPEIG_DETAIL_INLINE [[gnu::always_inline]] inline
#else
#define TOEPEIG_DETAIL_INLINE inline
#endif

// ENTRY marks what the user's code calls, and ASIDE a rare path. On a microcontroller both are inlined, which keeps the
// view in registers. Elsewhere the caller may be compiled for another target(), into which GCC cannot inline and so
// must not be forced to; there the rare path stays a call, so that the entry is small enough to be inlined unasked.
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__) || defined(__aarch64__))
#define TOEPEIG_DETAIL_HOST 1
#define TOEPEIG_DETAIL_ENTRY
#define TOEPEIG_DETAIL_ASIDE [[gnu::noinline]]
#else
#define TOEPEIG_DETAIL_HOST 0
#define TOEPEIG_DETAIL_ENTRY TOEPEIG_DETAIL_INLINE
#define TOEPEIG_DETAIL_ASIDE TOEPEIG_DETAIL_INLINE
#endif

#if defined(__GNUC__)
#define TOEPEIG_DETAIL_RARELY(condition) (__builtin_expect(static_cast<long>(condition), 0) != 0)
#else
#define TOEPEIG_DETAIL_RARELY(condition) (condition)
#endif

#if defined(__has_builtin)
#define TOEPEIG_DETAIL_HAS_BUILTIN(name) __has_builtin(name)
#else
#define TOEPEIG_DETAIL_HAS_BUILTIN(name) 0
#endif

// A generated table's loop bounds are constants. Clang unrolls such loops unasked.
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__) && !defined(TOEPEIG_DETAIL_RUN_TIME_TABLE)
#define TOEPEIG_DETAIL_UNROLL _Pragma("GCC unroll 16")
#else
#define TOEPEIG_DETAIL_UNROLL
#endif

// Vector code cannot run in a constant expression, so it needs a way to tell one.
#if defined(__GNUC__) && TOEPEIG_DETAIL_HAS_BUILTIN(__builtin_is_constant_evaluated) && !defined(TOEPEIG_NO_SIMD) && \
    (defined(__SSE2__) || (defined(__aarch64__) && defined(__ARM_NEON)))
#define TOEPEIG_DETAIL_SIMD 1
#else
#define TOEPEIG_DETAIL_SIMD 0
#endif

#if TOEPEIG_DETAIL_SIMD && defined(__x86_64__) && __STDC_HOSTED__ && !defined(_WIN32) && \
    !defined(TOEPEIG_NO_DISPATCH) && !defined(__AVX512F__) && !(defined(__AVX2__) && defined(__FMA__))
#define TOEPEIG_DETAIL_DISPATCH 1
#else
#define TOEPEIG_DETAIL_DISPATCH 0
#endif

// On a 64-bit host, a cell is found by integer multiplication, so that its coefficients load while the floating-point
// unit is still busy with the eigenvalue before.
#if TOEPEIG_DETAIL_SIMD && defined(__SIZEOF_INT128__) && TOEPEIG_DETAIL_HAS_BUILTIN(__builtin_bit_cast)
#define TOEPEIG_DETAIL_INTEGER_LOOKUP 1
#else
#define TOEPEIG_DETAIL_INTEGER_LOOKUP 0
#endif

#if TOEPEIG_DETAIL_SIMD
namespace toepeig::detail {

/// The compiler's own vectors: one source serves SSE2, AVX2, AVX-512 and NEON, and no intrinsics header slows the
/// user's build. They are never passed by value, since that would tie a function's ABI to one instruction set.
template <class T, int Bytes>
struct simd {
  using type [[gnu::vector_size(Bytes)]] = T;
  static constexpr int lanes = Bytes / static_cast<int>(sizeof(T));
};

}  // namespace toepeig::detail
#endif
