/* The choice of vector instructions, made at run time. */
#pragma once

#include <glib.h>

#ifdef __x86_64__
#include <immintrin.h>
#define PLK_HAVE_VECTORS 1
#define PLK_VECTOR_CODE __attribute__((target("avx2,pclmul,bmi2")))
#endif

/* Whether PLK_VECTOR_CODE may run. */
extern gboolean plk_cpu_vectors;

/* For tests and benchmarks, while no other thread computes. Returns whether vector instructions
 * are now in use. */
gboolean plk_cpu_allow_vectors(gboolean allowed);
