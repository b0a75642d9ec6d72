/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/groebner/f4.h"

#include "core/solver/groebner/reduction.h"

#define EFFORT_PER_MATRIX 3000

static const guint32 *import_monomials(PlkBasis *basis, const PlkMacaulay *matrix,
                                       const guint32 *columns, size_t count)
{
    static const guint64 one[PLK_MAX_MONOMIAL_WORDS];
    guint32 *monomials = plk_pool_take(&basis->pool, count);
    plk_monomials_add_products(&basis->monomials, monomials, one, &matrix->columns, columns, count);
    return monomials;
}

static void import_pivots(PlkBasis *basis, const PlkMacaulay *matrix, size_t first)
{
    const guint32 *list = NULL;
    for (size_t i = first;
         i < matrix->pivots->len && !plk_basis_is_decided(basis) && !basis->meter->stopped; i++) {
        PlkRule rule = g_array_index(matrix->pivots, PlkRule, i);
        rule.lead =
            plk_monomials_add(&basis->monomials, plk_monomials_at(&matrix->columns, rule.lead));
        rule.coefficients = memcpy(plk_pool_take(&basis->pool, rule.length), rule.coefficients,
                                   rule.length * sizeof *rule.coefficients);
        if (!rule.list_length) {
            rule.monomials = import_monomials(basis, matrix, rule.monomials, rule.length);
        } else {
            size_t skipped = rule.list_length - rule.length;
            if (!list) {
                list = import_monomials(basis, matrix, rule.monomials - skipped, rule.list_length);
                basis->list_count++;
            }
            rule.monomials = list + skipped;
            rule.list = basis->list_count - 1;
        }
        plk_basis_insert(basis, plk_basis_keep(basis, rule));
    }
}

gboolean plk_f4_run(PlkBasis *basis, PlkMatrixFunc func, gpointer data)
{
    PlkRandom random = {basis->rules->len};
    while (basis->pairs->len && !plk_basis_is_decided(basis)) {
        g_autoptr(GArray) pairs = plk_basis_take_pairs(basis);
        if (g_array_index(pairs, PlkCriticalPair, 0).degree > basis->monomials.layout.max_degree ||
            !plk_meter_spend(basis->meter, EFFORT_PER_MATRIX))
            return FALSE;
        g_auto(PlkMacaulay) matrix = {0};
        plk_macaulay_init(&matrix, basis);
        plk_macaulay_add_pairs(&matrix, pairs);
        if (!plk_macaulay_complete(&matrix))
            return FALSE;
        size_t known = matrix.pivots->len;
        if (!plk_macaulay_eliminate(&matrix, &random))
            return FALSE;
        if (func && matrix.columns.count)
            func(&matrix, known, data);
        import_pivots(basis, &matrix, known);
    }
    return !basis->meter->stopped;
}
