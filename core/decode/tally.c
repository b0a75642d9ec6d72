/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/tally.h"

#include <math.h>

#include "core/base/error.h"

/* Each end of the interval leaves this much probability outside. */
#define TAIL 0.025

#define NEGLIGIBLE 1e-18
#define RELATIVE_PRECISION 1e-14

static int compare_lengths(gconstpointer a, gconstpointer b, gpointer unused)
{
    return fmpz_cmp(a, b);
}

static void free_length(gpointer length)
{
    fmpz_clear(length);
    g_free(length);
}

PlkLengths *plk_lengths_new(void)
{
    return g_tree_new_full(compare_lengths, NULL, free_length, g_free);
}

void plk_lengths_add(PlkLengths *lengths, const fmpz_t length, guint64 trials)
{
    guint64 *total = g_tree_lookup(lengths, length);
    if (!total) {
        fmpz *key = g_new(fmpz, 1);
        fmpz_init_set(key, length);
        total = g_new0(guint64, 1);
        g_tree_insert(lengths, key, total);
    }
    *total += trials;
}

/* The chance of `hits` or more, for 0 < p < 1. The binomial terms are taken relative to the largest
 * one, so that nothing overflows and no factorial is needed. */
static double chance_of_at_least(guint64 hits, guint64 trials, double p)
{
    guint64 mode = MIN((guint64)(((double)trials + 1) * p), trials);
    double odds = p / (1 - p);
    double sums[2] = {0, 0};
    sums[mode >= hits] = 1;
    double term = 1;
    for (guint64 j = mode; j < trials && term > NEGLIGIBLE; j++) {
        term *= odds * (double)(trials - j) / (double)(j + 1);
        sums[j + 1 >= hits] += term;
    }
    term = 1;
    for (guint64 j = mode; j > 0 && term > NEGLIGIBLE; j--) {
        term *= (double)j / (odds * (double)(trials - j + 1));
        sums[j - 1 >= hits] += term;
    }
    return sums[1] / (sums[0] + sums[1]);
}

/* The p between low and high at which that chance has the given value; it rises with p. */
static double solve_for_chance(guint64 hits, guint64 trials, double chance, double low, double high)
{
    while (high - low > RELATIVE_PRECISION * high) {
        double middle = (low + high) / 2;
        *(chance_of_at_least(hits, trials, middle) < chance ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

PlkRate plk_rate(guint64 hits, guint64 trials)
{
    double value = (double)hits / (double)trials;
    return (PlkRate){
        .value = value,
        .low = hits ? solve_for_chance(hits, trials, TAIL, 0, value) : 0,
        .high = hits < trials ? solve_for_chance(hits + 1, trials, 1 - TAIL, value, 1) : 1,
    };
}

/* With one decimal, or with two digits of the distance to 0 or 100 where that takes more. */
static char *percent_number(double rate, double (*rounding)(double))
{
    double percent = 100 * rate;
    double distance = MIN(percent, 100 - percent);
    int decimals = distance > 0 ? (int)CLAMP(ceil(-log10(distance)) + 1, 1, 15) : 1;
    double scale = pow(10, decimals);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%.*f", decimals, rounding(percent * scale) / scale);
    for (; decimals > 1 && text->str[text->len - 1] == '0'; decimals--)
        g_string_truncate(text, text->len - 1);
    return g_string_free(text, FALSE);
}

char *plk_rate_text(PlkRate rate)
{
    g_autofree char *number = percent_number(rate.value, round);
    /* Translators: a percentage. */
    return g_strdup_printf(_("%s %%"), number);
}

char *plk_rate_interval_text(PlkRate rate)
{
    g_autofree char *low = percent_number(rate.low, floor);
    g_autofree char *high = percent_number(rate.high, ceil);
    /* Translators: a range of percentages. */
    return g_strdup_printf(_("%s to %s %%"), low, high);
}
