/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/basis.h"

#include <stdlib.h>

PlkBasis *plk_basis_new(const PlkField *field, PlkMonomialLayout layout, PlkMeter *meter)
{
    PlkBasis *basis = g_new0(PlkBasis, 1);
    basis->field = field;
    basis->meter = meter;
    plk_monomials_init(&basis->monomials, layout, meter);
    plk_pool_init(&basis->pool, meter);
    basis->rules = g_array_sized_new(FALSE, FALSE, sizeof(PlkRule), 16);
    basis->reducers = g_array_sized_new(FALSE, FALSE, sizeof(PlkReducer), 16);
    basis->pairs = g_array_sized_new(FALSE, FALSE, sizeof(PlkCriticalPair), 16);
    return basis;
}

void plk_basis_free(PlkBasis *basis)
{
    if (!basis)
        return;
    plk_monomials_clear(&basis->monomials);
    plk_pool_clear(&basis->pool);
    g_array_unref(basis->rules);
    g_array_unref(basis->reducers);
    g_array_unref(basis->pairs);
    g_free(basis);
}

guint32 plk_basis_keep(PlkBasis *basis, PlkRule rule)
{
    g_array_append_val(basis->rules, rule);
    plk_pool_hold(&basis->pool, 2 * sizeof rule);
    return basis->rules->len - 1;
}

void plk_basis_queue(PlkBasis *basis, guint32 rule, size_t degree)
{
    PlkCriticalPair single = {rule, PLK_NO_RULE, PLK_NO_MONOMIAL, (guint32)degree, 0};
    g_array_append_val(basis->pairs, single);
}

guint32 plk_basis_find_reducer(const PlkBasis *basis, const guint64 *monomial)
{
    const PlkMonomials *table = &basis->monomials;
    const guint64 lacking = ~plk_exponents_mask(&table->layout, monomial);
    const PlkReducer *reducers = (const PlkReducer *)basis->reducers->data;
    for (size_t i = 0; i < basis->reducers->len; i++)
        if (!(reducers[i].mask & lacking) &&
            plk_exponents_divide(&table->layout, plk_monomials_at(table, reducers[i].lead),
                                 monomial))
            return reducers[i].rule;
    return PLK_NO_RULE;
}

static size_t multiple_degree(const PlkBasis *basis, guint32 rule, const guint64 *lead)
{
    guint64 excess[PLK_MAX_MONOMIAL_WORDS];
    plk_exponents_excess(&basis->monomials.layout, excess,
                         plk_monomials_at(&basis->monomials, plk_basis_rule(basis, rule)->lead),
                         lead);
    return lead[0] + excess[0];
}

/* A pair follows from its two pairs with the new rule, where both lie at proper divisors. */
static void drop_chained_pairs(PlkBasis *basis, const guint64 *lead, guint64 mask)
{
    PlkCriticalPair *pairs = (PlkCriticalPair *)basis->pairs->data;
    guint count = basis->pairs->len;
    for (guint i = 0; i < count;) {
        const PlkCriticalPair *pair = &pairs[i];
        if (!(mask & ~pair->mask) && pair->second != PLK_NO_RULE &&
            plk_exponents_divide(&basis->monomials.layout, lead,
                                 plk_monomials_at(&basis->monomials, pair->multiple)) &&
            multiple_degree(basis, pair->first, lead) < pair->degree &&
            multiple_degree(basis, pair->second, lead) < pair->degree)
            pairs[i] = pairs[--count];
        else
            i++;
    }
    g_array_set_size(basis->pairs, count);
}

static int compare_keys(const void *first, const void *second)
{
    guint64 a = *(const guint64 *)first;
    guint64 b = *(const guint64 *)second;
    return (a > b) - (a < b);
}

/* Sorts by the degree of the excess, then coprime leads first, then by the reducer's place. */
static guint64 candidate_key(guint64 degree, gboolean is_coprime, size_t place)
{
    return degree << 33 | (guint64)!is_coprime << 32 | place;
}

/* Writes what each reducer's lead has over the new one, and the keys of those that may be minimal
 * under division, in order. Single variables among them rule out nearly all the others. */
static size_t list_candidates(const PlkBasis *basis, const guint64 *lead, guint64 *excesses,
                              guint64 *keys)
{
    const PlkMonomialLayout *layout = &basis->monomials.layout;
    const size_t words = layout->words;
    guint64 singles[PLK_MAX_MONOMIAL_WORDS];
    memset(singles, 0, words * sizeof *singles);
    size_t count = 0;
    for (size_t i = 0; i < basis->reducers->len; i++) {
        guint64 *excess = excesses + i * words;
        const guint64 *other =
            plk_monomials_at(&basis->monomials, plk_basis_reducer(basis, i)->lead);
        plk_exponents_excess(layout, excess, other, lead);
        guint64 covered = 0;
        for (size_t word = 1; word < words; word++)
            covered |= excess[word] & singles[word];
        if (covered)
            continue;
        keys[count++] = candidate_key(excess[0], excess[0] == other[0], i);
        for (size_t word = 1; excess[0] == 1 && word < words; word++)
            singles[word] |= excess[word] * layout->max_degree;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const guint64 *excess = excesses + (keys[i] & G_MAXUINT32) * words;
        guint64 covered = 0;
        for (size_t word = 1; excess[0] > 1 && word < words; word++)
            covered |= excess[word] & singles[word];
        if (!covered)
            keys[kept++] = keys[i];
    }
    qsort(keys, kept, sizeof *keys, compare_keys);
    return kept;
}

static void add_pairs(PlkBasis *basis, guint32 rule, const guint64 *lead)
{
    const PlkMonomialLayout *layout = &basis->monomials.layout;
    const size_t words = layout->words;
    g_autofree guint64 *excesses = g_new(guint64, (basis->reducers->len + 1) * (words + 1));
    guint64 *keys = excesses + basis->reducers->len * words;
    size_t count = list_candidates(basis, lead, excesses, keys);
    size_t minimal = 0;
    for (size_t i = 0; i < count; i++) {
        const guint64 key = keys[i];
        const guint64 *excess = excesses + (key & G_MAXUINT32) * words;
        size_t j = 0;
        while (j < minimal &&
               !plk_exponents_divide(layout, excesses + (keys[j] & G_MAXUINT32) * words, excess))
            j++;
        if (j < minimal)
            continue;
        keys[minimal++] = key;
        if (!(key >> 32 & 1))
            continue;
        guint64 multiple[PLK_MAX_MONOMIAL_WORDS] = {0};
        for (size_t word = 0; word < words; word++)
            multiple[word] = lead[word] + excess[word];
        PlkCriticalPair pair = {plk_basis_reducer(basis, key & G_MAXUINT32)->rule, rule,
                                plk_monomials_add(&basis->monomials, multiple),
                                (guint32)multiple[0], plk_exponents_mask(layout, multiple)};
        g_array_append_val(basis->pairs, pair);
    }
    plk_pool_hold(&basis->pool, minimal * sizeof(PlkCriticalPair));
    plk_meter_spend(basis->meter, 200 + count * (50 + minimal) +
                                      basis->reducers->len * (2 + words) + basis->pairs->len / 2);
}

void plk_basis_insert(PlkBasis *basis, guint32 rule)
{
    const PlkMonomials *table = &basis->monomials;
    PlkReducer own = {.rule = rule, .lead = plk_basis_rule(basis, rule)->lead};
    guint64 lead[PLK_MAX_MONOMIAL_WORDS];
    memcpy(lead, plk_monomials_at(table, own.lead), table->layout.words * sizeof *lead);
    if (plk_basis_find_reducer(basis, lead) != PLK_NO_RULE) {
        plk_basis_queue(basis, rule, lead[0]);
        return;
    }
    own.mask = plk_exponents_mask(&table->layout, lead);
    basis->has_one |= lead[0] == 0;
    basis->linear += lead[0] == 1;
    drop_chained_pairs(basis, lead, own.mask);
    add_pairs(basis, rule, lead);

    PlkReducer *reducers = (PlkReducer *)basis->reducers->data;
    guint kept = 0;
    for (guint i = 0; i < basis->reducers->len; i++)
        if (own.mask & ~reducers[i].mask ||
            !plk_exponents_divide(&table->layout, lead, plk_monomials_at(table, reducers[i].lead)))
            reducers[kept++] = reducers[i];
    g_array_set_size(basis->reducers, kept);
    g_array_append_val(basis->reducers, own);
}

GArray *plk_basis_take_pairs(PlkBasis *basis)
{
    PlkCriticalPair *pairs = (PlkCriticalPair *)basis->pairs->data;
    guint32 degree = G_MAXUINT32;
    for (guint i = 0; i < basis->pairs->len; i++)
        degree = MIN(degree, pairs[i].degree);
    GArray *taken = g_array_sized_new(FALSE, FALSE, sizeof *pairs, basis->pairs->len);
    guint kept = 0;
    for (guint i = 0; i < basis->pairs->len; i++) {
        if (pairs[i].degree == degree)
            g_array_append_val(taken, pairs[i]);
        else
            pairs[kept++] = pairs[i];
    }
    g_array_set_size(basis->pairs, kept);
    return taken;
}

gboolean plk_basis_bounds(const PlkBasis *basis, size_t variable)
{
    for (size_t i = 0; i < basis->reducers->len; i++) {
        const guint64 *lead =
            plk_monomials_at(&basis->monomials, plk_basis_reducer(basis, i)->lead);
        if (plk_exponent(&basis->monomials.layout, lead, variable) == lead[0])
            return TRUE;
    }
    return FALSE;
}

gboolean plk_basis_is_finite(const PlkBasis *basis)
{
    for (size_t variable = 0; variable < basis->monomials.layout.variables; variable++)
        if (!plk_basis_bounds(basis, variable))
            return FALSE;
    return TRUE;
}
