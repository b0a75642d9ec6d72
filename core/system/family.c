/* Counting and unranking the index sets that number the equations. */
#include "core/system/private.h"

guint64 plk_family_count(PlkSubsetFamily family)
{
    guint64 count = 0;
    for (size_t i = 0; i < family.bound && i <= MIN(family.k, family.head); i++)
        count = plk_count_add(
            count, plk_count_multiply(plk_binomial(family.head, i),
                                      plk_binomial(family.n - family.head, family.k - i)));
    return count;
}

void plk_family_count_exact(fmpz_t count, PlkSubsetFamily family)
{
    fmpz_t inside;
    fmpz_t outside;
    fmpz_init(inside);
    fmpz_init(outside);
    fmpz_zero(count);
    for (size_t i = 0; i < family.bound && i <= MIN(family.k, family.head); i++) {
        fmpz_bin_uiui(inside, family.head, i);
        fmpz_bin_uiui(outside, family.n - family.head, family.k - i);
        fmpz_addmul(count, inside, outside);
    }
    fmpz_clear(inside);
    fmpz_clear(outside);
}

void plk_family_unrank(PlkSubsetFamily family, guint64 rank, size_t *subset)
{
    for (size_t element = 0; family.k > 0 && family.n > 0; element++) {
        size_t in_head = family.head > 0;
        family.n--;
        family.head -= in_head;
        PlkSubsetFamily with = {family.n, family.k - 1, family.head, family.bound - in_head};
        guint64 count = plk_family_count(with);
        if (rank < count) {
            *subset++ = element;
            family = with;
        } else {
            rank -= count;
        }
    }
}
