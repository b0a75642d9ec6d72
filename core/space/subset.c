#include "core/space/subset.h"

void plk_subset_first(size_t *subset, size_t k)
{
    for (size_t i = 0; i < k; i++)
        subset[i] = i;
}

gboolean plk_subset_next(size_t *subset, size_t n, size_t k)
{
    size_t end = k;
    while (end > 0 && subset[end - 1] == n - k + end - 1)
        end--;
    if (end == 0)
        return FALSE;
    subset[end - 1]++;
    for (size_t i = end; i < k; i++)
        subset[i] = subset[i - 1] + 1;
    return TRUE;
}

/* Both count the later subsets: C(n − 1 − subset[i], k − i) of them first differ at i. */

guint64 plk_subset_rank(const size_t *subset, size_t n, size_t k)
{
    guint64 later = 0;
    for (size_t i = 0; i < k; i++)
        later += plk_binomial(n - 1 - subset[i], k - i);
    return plk_binomial(n, k) - 1 - later;
}

void plk_subset_unrank(size_t *subset, size_t n, size_t k, guint64 rank)
{
    guint64 later = plk_binomial(n, k) - 1 - rank;
    size_t low = 0;
    for (size_t i = 0; i < k; i++, low++) {
        for (size_t high = n - k + i; low < high;) {
            size_t middle = (low + high) / 2;
            if (plk_binomial(n - 1 - middle, k - i) <= later)
                high = middle;
            else
                low = middle + 1;
        }
        subset[i] = low;
        later -= plk_binomial(n - 1 - low, k - i);
    }
}

gboolean plk_subset_below(const size_t *a, const size_t *b, size_t k)
{
    for (size_t i = 0; i < k; i++)
        if (a[i] > b[i])
            return FALSE;
    return TRUE;
}
