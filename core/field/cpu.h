/* The choice of vector instructions, made at run time. */
#pragma once

#include <glib.h>

#ifdef __x86_64__
#include <immintrin.h>
#define PLK_HAVE_VECTORS 1
#define PLK_VECTOR_CODE __attribute__((target("avx2,pclmul,bmi2")))
#define PLK_WIDE_PRODUCT_CODE __attribute__((target("avx2,pclmul,bmi2,vpclmulqdq")))

/* The sum of bytes that hold residues modulo p < 128, or elements of F_2^m. */
PLK_VECTOR_CODE static inline __m256i plk_add_lanes(__m256i a, __m256i b, guint32 p)
{
    if (p == 2)
        return _mm256_xor_si256(a, b);
    /* Where the sum is below p, subtracting p wraps around to something larger. */
    __m256i sum = _mm256_add_epi8(a, b);
    return _mm256_min_epu8(sum, _mm256_sub_epi8(sum, _mm256_set1_epi8((char)p)));
}
#endif

/* Whether PLK_VECTOR_CODE may run, and whether PLK_WIDE_PRODUCT_CODE may too. */
extern gboolean plk_cpu_vectors;
extern gboolean plk_cpu_wide_products;

/* For tests and benchmarks, while no other thread computes. Returns whether vector instructions
 * are now in use. */
gboolean plk_cpu_allow_vectors(gboolean allowed);
