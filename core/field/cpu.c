#include "core/field/cpu.h"

gboolean plk_cpu_vectors;
gboolean plk_cpu_wide_products;

gboolean plk_cpu_allow_vectors(gboolean allowed)
{
#ifdef PLK_HAVE_VECTORS
    __builtin_cpu_init();
    plk_cpu_vectors = allowed && __builtin_cpu_supports("avx2") &&
                      __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("bmi2");
    plk_cpu_wide_products = plk_cpu_vectors && __builtin_cpu_supports("vpclmulqdq");
#endif
    return plk_cpu_vectors;
}

/* Decided once, before any thread starts, so that a kernel pays only for reading a flag. */
__attribute__((constructor)) static void detect_cpu(void)
{
    plk_cpu_allow_vectors(!g_getenv("PLUECKER_PORTABLE"));
}
