/* The three sets of quadrics that make x the coordinates of a subspace. */
#include <string.h>

#include "core/space/subset.h"
#include "core/system/private.h"

static PlkSubsetFamily chart_family(const PlkSystem *system)
{
    return (PlkSubsetFamily){system->n, system->k, system->k, system->k - 1};
}

/* The Plücker relations go by how many indices P has outside Q. With none the relation is zero.
 * With one it is the same for all four ways to split P Δ Q, so P takes the least. With more,
 * each (P, Q) gives another. A block is the choice of P ∩ Q, then of P ∖ Q, then of the rest. */
static void plucker_block(const PlkSystem *system, size_t outside, PlkSubsetFamily choices[3])
{
    size_t common = system->k - 1 - outside;
    size_t first = outside == 1 ? 0 : outside;
    choices[0] = PLK_ALL_SUBSETS(system->n, common);
    choices[1] = PLK_ALL_SUBSETS(system->n - common, first);
    choices[2] = PLK_ALL_SUBSETS(system->n - common - first, 2 * outside + 2 - first);
}

static void count_plucker(fmpz_t count, const PlkSystem *system)
{
    fmpz_t block;
    fmpz_t factor;
    fmpz_init(block);
    fmpz_init(factor);
    for (size_t outside = 1; outside < MIN(system->k, system->width); outside++) {
        PlkSubsetFamily choices[3];
        plucker_block(system, outside, choices);
        fmpz_one(block);
        for (size_t i = 0; i < 3; i++) {
            plk_family_count_exact(factor, choices[i]);
            fmpz_mul(block, block, factor);
        }
        fmpz_add(count, count, block);
    }
    fmpz_clear(block);
    fmpz_clear(factor);
}

void plk_relation_count(fmpz_t count, const PlkSystem *system)
{
    fmpz_zero(count);
    if (system->form == PLK_FORM_REDUCED || system->k == 1)
        return;
    if (system->relations == PLK_RELATIONS_CHART)
        plk_family_count_exact(count, chart_family(system));
    else if (system->relations == PLK_RELATIONS_PLUCKER)
        count_plucker(count, system);
    else
        fmpz_bin_uiui(count, system->n, 2 * system->k);
}

void plk_chart_subset(const PlkSystem *system, guint64 index, size_t *subset)
{
    plk_family_unrank(chart_family(system), index, subset);
    plk_system_leave_cell(system, subset, system->k);
}

void plk_shuffle_subset(const PlkSystem *system, guint64 index, size_t *subset)
{
    plk_family_unrank(PLK_ALL_SUBSETS(system->n, 2 * system->k), index, subset);
}

enum {
    IN_P = 1,
    IN_Q = 2,
};

/* Marks the subset of that rank among the indices that have no mark yet. */
static void mark_choice(guint8 *marks, PlkSubsetFamily family, guint64 rank, guint8 mark)
{
    size_t subset[PLK_MAX_K + 2] = {0};
    plk_family_unrank(family, rank, subset);
    for (size_t index = 0, unmarked = 0, next = 0; next < family.k; index++) {
        if (!marks[index] && unmarked++ == subset[next]) {
            marks[index] = mark;
            next++;
        }
    }
}

static void plucker_sets(const PlkSystem *system, guint64 index, size_t *p, size_t *q)
{
    PlkSubsetFamily choices[3];
    guint64 last = 0;
    guint64 last_two = 0;
    for (size_t outside = 1;; outside++) {
        plucker_block(system, outside, choices);
        last = plk_family_count(choices[2]);
        last_two = plk_count_multiply(plk_family_count(choices[1]), last);
        guint64 block = plk_count_multiply(plk_family_count(choices[0]), last_two);
        if (index < block)
            break;
        index -= block;
    }
    g_autofree guint8 *marks = g_new0(guint8, system->n);
    mark_choice(marks, choices[0], index / last_two, IN_P | IN_Q);
    mark_choice(marks, choices[1], index % last_two / last, IN_P);
    mark_choice(marks, choices[2], index % last_two % last, IN_Q);
    if (!choices[1].k)
        *(guint8 *)memchr(marks, IN_Q, system->n) = IN_P;
    for (size_t i = 0; i < system->n; i++) {
        if (marks[i] & IN_P)
            *p++ = i;
        if (marks[i] & IN_Q)
            *q++ = i;
    }
}

void plk_relation_sets(const PlkSystem *system, guint64 index, size_t *p, size_t *q)
{
    if (system->relations == PLK_RELATIONS_PLUCKER) {
        plucker_sets(system, index, p, q);
        return;
    }
    size_t subset[PLK_MAX_K];
    plk_family_unrank(chart_family(system), index, subset);
    memcpy(p, subset, (system->k - 1) * sizeof *p);
    plk_subset_first(q, system->k);
    q[system->k] = subset[system->k - 1];
    plk_system_leave_cell(system, p, system->k - 1);
    plk_system_leave_cell(system, q, system->k + 1);
}

static void append_product(const PlkSystem *system, PlkPolynomial *polynomial, size_t sign_exponent,
                           const size_t *left, const size_t *right)
{
    PlkUnknown factors[] = {plk_subset_rank(left, system->n, system->k),
                            plk_subset_rank(right, system->n, system->k)};
    plk_polynomial_append(polynomial, plk_field_signed(system->field, sign_exponent, 1), factors,
                          2);
}

/* Σ_i (−1)^i·x_{P ∪ j_i}·x_{Q ∖ j_i}, with the sign that makes its first term positive. */
static void write_exchange(const PlkSystem *system, guint64 index, PlkPolynomial *polynomial)
{
    size_t k = system->k;
    size_t p[PLK_MAX_K] = {0};
    size_t q[PLK_MAX_K + 1] = {0};
    size_t left[PLK_MAX_K];
    size_t right[PLK_MAX_K];
    plk_relation_sets(system, index, p, q);
    for (size_t i = 0, place = 0; i <= k; i++) {
        while (place < k - 1 && p[place] < q[i])
            place++;
        if (place < k - 1 && p[place] == q[i])
            continue;
        for (size_t j = 0; j < k - 1; j++)
            left[j + (j >= place)] = p[j];
        left[place] = q[i];
        for (size_t j = 0; j < k; j++)
            right[j] = q[j + (j >= i)];
        append_product(system, polynomial, i + place, left, right);
    }
    plk_polynomial_tidy(system->field, polynomial);
    if (polynomial->terms[0].coefficient != 1)
        for (PlkTerm *term = polynomial->terms; term < polynomial->terms + polynomial->length;
             term++)
            term->coefficient = plk_field_neg(system->field, term->coefficient);
}

static void write_shuffle(const PlkSystem *system, size_t max_terms, PlkEquation *equation)
{
    size_t k = system->k;
    size_t whole[2 * PLK_MAX_K] = {0};
    size_t places[PLK_MAX_K];
    size_t left[PLK_MAX_K];
    size_t right[PLK_MAX_K];
    plk_shuffle_subset(system, equation->id.index, whole);
    equation->length = plk_binomial(2 * k - 1, k - 1);
    plk_subset_first(places, k);
    for (guint64 term = 0; term < MIN(equation->length, max_terms); term++) {
        size_t inversions = 0;
        for (size_t i = 0, taken = 0; i < 2 * k; i++) {
            if (taken < k && places[taken] == i) {
                inversions += i - taken;
                left[taken++] = whole[i];
            } else {
                right[i - taken] = whole[i];
            }
        }
        append_product(system, equation->polynomial, inversions, left, right);
        plk_subset_next(places, 2 * k, k);
    }
}

void plk_relation_write(const PlkSystem *system, size_t max_terms, PlkEquation *equation)
{
    if (system->relations == PLK_RELATIONS_SHUFFLE)
        write_shuffle(system, max_terms, equation);
    else
        write_exchange(system, equation->id.index, equation->polynomial);
}

gboolean plk_shuffle_uses(const PlkSystem *system, guint64 index, PlkUnknown unknown)
{
    size_t whole[2 * PLK_MAX_K] = {0};
    size_t subset[PLK_MAX_K];
    plk_shuffle_subset(system, index, whole);
    plk_subset_unrank(subset, system->n, system->k, unknown);
    size_t matched = 0;
    for (size_t i = 0; i < 2 * system->k && matched < system->k; i++)
        matched += whole[i] == subset[matched];
    return matched == system->k;
}
