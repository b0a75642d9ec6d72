/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/size-bounds.h"

#include "core/base/error.h"

#define MOST_BITS (1U << 20)

/* q^exponent − 1 */
static void units(fmpz_t result, guint32 q, size_t exponent)
{
    fmpz_set_ui(result, q);
    fmpz_pow_ui(result, result, exponent);
    fmpz_sub_ui(result, result, 1);
}

/* bound = ⌊bound·(q^n − 1)/(q^k − 1)⌋ */
static void johnson_step(fmpz_t bound, guint32 q, size_t n, size_t k)
{
    fmpz_t factor;
    fmpz_init(factor);
    units(factor, q, n);
    fmpz_mul(bound, bound, factor);
    units(factor, q, k);
    fmpz_fdiv_q(bound, bound, factor);
    fmpz_clear(factor);
}

/* With r = n mod k > 0 and g = q^k − q^r, a partial spread misses the plain quotient by ⌊θ⌋ + 1 or
 * more, where 2θ = √(1 + 4·q^k·g) − (2g + 1). */
static void subtract_deficiency(fmpz_t bound, guint32 q, size_t k, size_t r)
{
    fmpz_t gap;
    fmpz_t theta;
    fmpz_init(gap);
    fmpz_init(theta);
    units(theta, q, k);
    units(gap, q, r);
    fmpz_sub(gap, theta, gap);
    fmpz_add_ui(theta, theta, 1);
    fmpz_mul(theta, theta, gap);
    fmpz_mul_ui(theta, theta, 4);
    fmpz_add_ui(theta, theta, 1);
    fmpz_sqrt(theta, theta);
    fmpz_submul_ui(theta, gap, 2);
    fmpz_sub_ui(theta, theta, 1);
    fmpz_fdiv_q_ui(theta, theta, 2);
    fmpz_sub(bound, bound, theta);
    fmpz_sub_ui(bound, bound, 1);
    fmpz_clear(gap);
    fmpz_clear(theta);
}

/* The words through a point form a code of dimension k − 1, and so on down to a partial spread. */
static void johnson(fmpz_t bound, guint32 q, size_t n, size_t k, size_t delta, gboolean sharpened)
{
    size_t length = n - k + delta;
    fmpz_one(bound);
    johnson_step(bound, q, length, delta);
    if (sharpened && length % delta)
        subtract_deficiency(bound, q, delta, length % delta);
    for (size_t dimension = delta + 1; dimension <= k; dimension++)
        johnson_step(bound, q, n - k + dimension, dimension);
}

PlkSizeBounds *plk_size_bounds_new(guint32 q, size_t n, size_t k, size_t distance)
{
    /* Orthogonal complements keep all distances. */
    k = MIN(k, n - k);
    size_t delta = distance / 2;
    if (!delta || delta > k || k * (n - k) * g_bit_storage(q - 1) > MOST_BITS)
        return NULL;

    PlkSizeBounds *bounds = g_new0(PlkSizeBounds, 1);
    fmpz *values = bounds->values;
    fmpz_t anticode;
    fmpz_init(anticode);
    plk_gaussian_binomial(values + PLK_BOUND_SINGLETON, q, n - delta + 1, k - delta + 1);
    plk_gaussian_binomial(values + PLK_BOUND_ANTICODE, q, n, k - delta + 1);
    plk_gaussian_binomial(anticode, q, k, k - delta + 1);
    fmpz_fdiv_q(values + PLK_BOUND_ANTICODE, values + PLK_BOUND_ANTICODE, anticode);
    fmpz_clear(anticode);
    johnson(values + PLK_BOUND_JOHNSON, q, n, k, delta, FALSE);
    johnson(values + PLK_BOUND_PARTIAL_SPREAD, q, n, k, delta, TRUE);
    for (PlkBound bound = 0; bound < PLK_BOUND_COUNT; bound++)
        if (fmpz_cmp(values + bound, values + bounds->least) < 0)
            bounds->least = bound;
    return bounds;
}

void plk_size_bounds_free(PlkSizeBounds *bounds)
{
    for (PlkBound bound = 0; bounds && bound < PLK_BOUND_COUNT; bound++)
        fmpz_clear(bounds->values + bound);
    g_free(bounds);
}

const char *plk_bound_name(PlkBound bound)
{
    static const char *const names[] = {"singleton", "anticode", "johnson", "partial_spread"};
    return names[bound];
}

const char *plk_bound_title(PlkBound bound)
{
    static const char *const titles[] = {N_("Singleton"), N_("anticode"), N_("Johnson"),
                                         N_("Johnson with Drake–Freeman")};
    return _(titles[bound]);
}

char *plk_size_bounds_text(const PlkSizeBounds *bounds, gboolean all)
{
    GString *text = g_string_new(NULL);
    g_autofree char *least = plk_count_short_text(bounds->values + bounds->least);
    g_string_printf(text, "%s (%s)", least, plk_bound_title(bounds->least));
    const char *before = "; ";
    for (PlkBound bound = 0; all && bound <= PLK_BOUND_JOHNSON; bound++) {
        if (bound == bounds->least)
            continue;
        g_autofree char *value = plk_count_short_text(bounds->values + bound);
        g_string_append_printf(text, "%s%s %s", before, plk_bound_title(bound), value);
        before = ", ";
    }
    return g_string_free(text, FALSE);
}
