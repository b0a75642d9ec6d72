#include "core/base/count.h"

#include <math.h>
#include <string.h>

#include "core/base/script.h"

guint64 plk_count_add(guint64 a, guint64 b)
{
    guint64 sum = 0;
    return g_uint64_checked_add(&sum, a, b) ? sum : PLK_COUNT_HUGE;
}

guint64 plk_count_multiply(guint64 a, guint64 b)
{
    guint64 product = 0;
    return g_uint64_checked_mul(&product, a, b) ? product : PLK_COUNT_HUGE;
}

guint64 plk_count_power(guint64 base, guint64 exponent)
{
    guint64 power = 1;
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            power = plk_count_multiply(power, base);
        base = plk_count_multiply(base, base);
    }
    return power;
}

guint64 plk_binomial(size_t n, size_t k)
{
    if (k > n)
        return 0;
    k = MIN(k, n - k);
    guint64 value = 1;
    for (size_t i = 1; i <= k; i++) {
        __uint128_t product = (__uint128_t)value * (n - k + i);
        /* A division of 128 bits is several times slower. */
        __uint128_t next = product >> 64 ? product / i : (guint64)product / i;
        if (next >= PLK_COUNT_HUGE)
            return PLK_COUNT_HUGE;
        value = (guint64)next;
    }
    return value;
}

static void power_less_one(fmpz_t result, guint32 q, size_t exponent)
{
    fmpz_set_ui(result, q);
    fmpz_pow_ui(result, result, exponent);
    fmpz_sub_ui(result, result, 1);
}

void plk_gaussian_binomial(fmpz_t result, guint32 q, size_t n, size_t k)
{
    fmpz_set_ui(result, k <= n);
    if (k > n)
        return;
    k = MIN(k, n - k);

    fmpz_t factor;
    fmpz_init(factor);
    for (size_t i = 1; i <= k; i++) {
        power_less_one(factor, q, n - k + i);
        fmpz_mul(result, result, factor);
        power_less_one(factor, q, i);
        fmpz_divexact(result, result, factor);
    }
    fmpz_clear(factor);
}

double plk_gaussian_binomial_estimate(guint32 q, size_t n, size_t k)
{
    if (k > n)
        return 0;
    k = MIN(k, n - k);
    double value = pow(q, (double)k * (double)(n - k));
    double high = pow(q, -(double)(n - k));
    double low = 1;
    for (size_t i = 0; i < k; i++) {
        high /= q;
        low /= q;
        value *= (1 - high) / (1 - low);
    }
    return value;
}

char *plk_count_text(const fmpz_t count)
{
    /* Room for a sign and the terminator. */
    char *text = g_malloc(fmpz_sizeinbase(count, 10) + 2);
    fmpz_get_str(text, 10, count);
    return text;
}

char *plk_count_short_text(const fmpz_t count)
{
    if (fmpz_cmp_ui(count, 1000000000000000U) < 0)
        return plk_count_text(count);

    double logarithm = fmpz_dlog(count) / G_LN10;
    guint64 exponent = (guint64)logarithm;
    long tenths = lround(10 * pow(10, logarithm - (double)exponent));
    if (tenths == 100) {
        tenths = 10;
        exponent++;
    }
    GString *text = g_string_new(NULL);
    g_string_printf(text, "≈ %.1f·10", (double)tenths / 10);
    plk_append_superscript(text, exponent);
    return g_string_free(text, FALSE);
}

gulong plk_count_plural(const fmpz_t count)
{
    /* Plural rules look only at the last digits, and at whether the number is small. */
    const gulong period = 1000000;
    return fmpz_fdiv_ui(count, period) + (fmpz_cmp_ui(count, period) >= 0 ? period : 0);
}

void plk_thread_cleanup(void)
{
    flint_cleanup();
}
