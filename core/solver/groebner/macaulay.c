/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/macaulay.h"

#include <stdlib.h>

#define EFFORT_PER_PRODUCT 2
#define EFFORT_PER_ROW 60

/* Shorter tails are looked up quicker than their list is. */
#define MIN_SHARED_LENGTH 12

void plk_macaulay_init(PlkMacaulay *matrix, PlkBasis *basis)
{
    *matrix = (PlkMacaulay){
        .basis = basis,
        .rows = g_array_sized_new(FALSE, FALSE, sizeof(PlkRule), 16),
        .pivots = g_array_sized_new(FALSE, FALSE, sizeof(PlkRule), 16),
    };
    plk_pool_init(&matrix->pool, basis->meter);
    plk_monomials_init(&matrix->columns, basis->monomials.layout, basis->meter);
}

void plk_macaulay_clear(PlkMacaulay *matrix)
{
    plk_pool_clear(&matrix->pool);
    plk_monomials_clear(&matrix->columns);
    plk_monomials_clear(&matrix->multipliers);
    g_clear_pointer(&matrix->lists, g_hash_table_unref);
    g_clear_pointer(&matrix->rows, g_array_unref);
    g_clear_pointer(&matrix->pivots, g_array_unref);
    g_clear_pointer(&matrix->order, g_free);
    g_clear_pointer(&matrix->pivot_of, g_free);
}

/* Room for the columns of a multiple of the rule's list. The first entry tells how many of them,
 * from the end, are filled in. */
static guint32 *shared_columns(PlkMacaulay *matrix, const PlkRule *rule, const guint64 *multiplier)
{
    if (!matrix->lists) {
        matrix->lists = g_hash_table_new(NULL, NULL);
        plk_monomials_init(&matrix->multipliers, matrix->columns.layout, matrix->basis->meter);
    }
    gsize number = plk_monomials_add(&matrix->multipliers, multiplier);
    gpointer key = GSIZE_TO_POINTER(number * matrix->basis->list_count + rule->list);
    guint32 *list = g_hash_table_lookup(matrix->lists, key);
    if (!list) {
        list = plk_pool_take(&matrix->pool, rule->list_length + 1);
        list[0] = 0;
        g_hash_table_insert(matrix->lists, key, list);
    }
    return list;
}

/* The multiple of the rule that leads at this column; with PLK_NO_MONOMIAL, the rule itself. */
static PlkRule multiply(PlkMacaulay *matrix, guint32 number, guint32 column)
{
    const PlkMonomials *source = &matrix->basis->monomials;
    const PlkRule *rule = plk_basis_rule(matrix->basis, number);
    guint64 multiplier[PLK_MAX_MONOMIAL_WORDS];
    memset(multiplier, 0, source->layout.words * sizeof *multiplier);
    if (column != PLK_NO_MONOMIAL)
        plk_exponents_excess(&source->layout, multiplier,
                             plk_monomials_at(&matrix->columns, column),
                             plk_monomials_at(source, rule->lead));
    else if (rule->lead != PLK_NO_MONOMIAL)
        column = plk_monomials_add(&matrix->columns, plk_monomials_at(source, rule->lead));

    guint32 *columns;
    size_t missing = rule->length;
    if (rule->list_length && rule->length >= MIN_SHARED_LENGTH) {
        guint32 *list = shared_columns(matrix, rule, multiplier);
        columns = list + 1 + rule->list_length - rule->length;
        missing -= MIN(list[0], rule->length);
        list[0] += (guint32)missing;
    } else {
        columns = plk_pool_take(&matrix->pool, rule->length);
    }
    plk_monomials_add_products(&matrix->columns, columns, multiplier, source, rule->monomials,
                               missing);
    plk_pool_hold(&matrix->pool, 2 * sizeof *rule);
    plk_meter_spend(matrix->basis->meter,
                    EFFORT_PER_ROW + missing * (EFFORT_PER_PRODUCT + 2 * source->layout.words));
    return (PlkRule){.lead = column,
                     .length = rule->length,
                     .monomials = columns,
                     .coefficients = rule->coefficients};
}

static int compare_keys(const void *first, const void *second)
{
    guint64 a = *(const guint64 *)first;
    guint64 b = *(const guint64 *)second;
    return (a > b) - (a < b);
}

/* Of the multiples that lead at one column, that of the oldest rule is the pivot. */
void plk_macaulay_add_pairs(PlkMacaulay *matrix, const GArray *pairs)
{
    g_autofree guint64 *keys = g_new(guint64, 2 * (size_t)pairs->len + 1);
    size_t count = 0;
    for (size_t i = 0; i < pairs->len; i++) {
        const PlkCriticalPair *pair = &g_array_index(pairs, PlkCriticalPair, i);
        guint64 column =
            pair->second == PLK_NO_RULE
                ? PLK_NO_MONOMIAL
                : plk_monomials_add(&matrix->columns,
                                    plk_monomials_at(&matrix->basis->monomials, pair->multiple));
        keys[count++] = column << 32 | pair->first;
        if (pair->second != PLK_NO_RULE)
            keys[count++] = column << 32 | pair->second;
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < count && !matrix->basis->meter->stopped; i++) {
        if (i && keys[i] == keys[i - 1])
            continue;
        guint32 column = (guint32)(keys[i] >> 32);
        PlkRule row = multiply(matrix, (guint32)keys[i], column);
        gboolean is_pivot = column != PLK_NO_MONOMIAL && (!i || keys[i - 1] >> 32 != column);
        g_array_append_val(is_pivot ? matrix->pivots : matrix->rows, row);
    }
}

void plk_macaulay_add_monomial(PlkMacaulay *matrix, const guint64 *monomial)
{
    PlkRule row = {.lead = plk_monomials_add(&matrix->columns, monomial)};
    g_array_append_val(matrix->rows, row);
}

gboolean plk_macaulay_complete(PlkMacaulay *matrix)
{
    PlkBasis *basis = matrix->basis;
    /* The pairs' multiples were met first, and have their pivots. */
    for (guint32 column = matrix->pivots->len; column < matrix->columns.count; column++) {
        guint32 rule = plk_basis_find_reducer(basis, plk_monomials_at(&matrix->columns, column));
        if (rule != PLK_NO_RULE) {
            PlkRule row = multiply(matrix, rule, column);
            g_array_append_val(matrix->pivots, row);
        }
        if (!plk_meter_spend(basis->meter,
                             40 + 5 * matrix->columns.layout.variables + basis->reducers->len / 8))
            return FALSE;
    }
    if (!plk_pool_hold(&matrix->pool, 3 * sizeof(guint32) * matrix->columns.count))
        return FALSE;
    matrix->order = plk_monomials_sorted(&matrix->columns);
    matrix->pivot_of = g_new(guint32, matrix->columns.count + 1);
    for (guint32 column = 0; column < matrix->columns.count; column++)
        matrix->pivot_of[column] = PLK_NO_RULE;
    for (guint32 i = 0; i < matrix->pivots->len; i++)
        matrix->pivot_of[g_array_index(matrix->pivots, PlkRule, i).lead] = i;
    return TRUE;
}
