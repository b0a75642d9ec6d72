/* Numbers of things that may not fit a machine word. */
#pragma once

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <glib.h>

/* What a 64-bit count saturates at: "this many or more". */
#define PLK_COUNT_HUGE G_MAXUINT64

guint64 plk_count_add(guint64 a, guint64 b);
guint64 plk_count_multiply(guint64 a, guint64 b);
guint64 plk_count_power(guint64 base, guint64 exponent);

/* C(n, k), saturating; 0 for k > n. */
guint64 plk_binomial(size_t n, size_t k);

/* [n, k]_q, the number of k-dimensional subspaces of F_q^n; 0 for k > n. */
void plk_gaussian_binomial(fmpz_t result, guint32 q, size_t n, size_t k);

/* The same for estimates; may be infinite. */
double plk_gaussian_binomial_estimate(guint32 q, size_t n, size_t k);

/* All decimal digits. Free with g_free(). */
char *plk_count_text(const fmpz_t count);

/* All digits up to 15 of them, and beyond that "≈ 1.6·10⁶⁰". Free with g_free(). */
char *plk_count_short_text(const fmpz_t count);

/* A number below 2^31 that selects the count's plural form in ngettext(). */
gulong plk_count_plural(const fmpz_t count);

/* Frees FLINT's caches. Every thread but the main one calls it after its mathematics. */
void plk_thread_cleanup(void);
