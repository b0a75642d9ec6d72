/* The k-subsets of {0, …, n − 1} as ascending arrays, in lexicographic order. */
#pragma once

#include "core/base/count.h"

void plk_subset_first(size_t *subset, size_t k);

/* FALSE, leaving the subset as it is, at the last one. */
gboolean plk_subset_next(size_t *subset, size_t n, size_t k);

/* Both need plk_binomial(n, k) < PLK_COUNT_HUGE. */
guint64 plk_subset_rank(const size_t *subset, size_t n, size_t k);
void plk_subset_unrank(size_t *subset, size_t n, size_t k, guint64 rank);

/* The Bruhat order: a ≤ b entry by entry. */
gboolean plk_subset_below(const size_t *a, const size_t *b, size_t k);
