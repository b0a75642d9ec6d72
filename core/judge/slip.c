/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/slip.h"

#include "core/base/error.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

/* The ways in which people complete R to an invertible T. */
typedef enum {
    UNITS_OFF_PIVOTS,
    UNITS_OFF_PIVOTS_DESCENDING,
    FIRST_UNITS_THAT_FIT,
    LAST_UNITS_THAT_FIT,
    KERNEL,
    COMPLETION_COUNT,
} Completion;

static void slip_free(gpointer data)
{
    PlkSlip *slip = data;
    plk_system_unref(slip->source);
    g_free(slip->places);
    g_free(slip->signs);
    g_free(slip->origins);
    g_free(slip->advice);
    g_free(slip);
}

static PlkSlip *add_slip(GPtrArray *slips, PlkCause cause, const PlkSystem *source, PlkKind kind,
                         const char *advice)
{
    PlkSlip *slip = g_new0(PlkSlip, 1);
    *slip = (PlkSlip){
        .cause = cause, .kind = kind, .source = plk_system_ref(source), .advice = g_strdup(advice)};
    g_ptr_array_add(slips, slip);
    return slip;
}

static PlkSlip *add_renaming(GPtrArray *slips, PlkCause cause, const PlkSystem *system,
                             PlkKind kind, const char *advice)
{
    PlkSlip *slip = add_slip(slips, cause, system, kind, advice);
    slip->places = g_new(PlkUnknown, system->unknown_count + 1);
    slip->origins = g_new(PlkUnknown, system->unknown_count + 1);
    slip->signs = g_new(PlkElement, system->unknown_count + 1);
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        slip->places[unknown] = slip->origins[unknown] = unknown;
        slip->signs[unknown] = 1;
    }
    return slip;
}

static void move(PlkSlip *slip, PlkUnknown from, PlkUnknown to)
{
    slip->places[from] = to;
    slip->origins[to] = from;
}

static void add_sign(GPtrArray *slips, const PlkSystem *system, PlkKind kind)
{
    PlkSlip *slip = add_renaming(
        slips, PLK_CAUSE_SIGN, system, kind,
        _("Mind the signs of the code coordinates: the one that has t in place of s is (−1)^(k−s) "
          "times the entry of A in row s."));
    for (size_t entry = 0; entry < system->k * system->width; entry++) {
        PlkUnknown position = 0;
        PlkElement sign = plk_system_entry_unknown(system, entry / system->width,
                                                   entry % system->width, &position);
        slip->signs[plk_system_code_unknown(system, position)] = sign;
    }
}

static void add_padding(GPtrArray *slips, const PlkSystem *system)
{
    size_t length = system->k * system->width;
    PlkUnknown first = plk_system_pivot_unknown(system) + 1;
    if (first + length > system->unknown_count)
        return;
    PlkSlip *slip = add_renaming(slips, PLK_CAUSE_PADDING, system, PLK_KIND_PARITY,
                                 _("Put the columns of the parity-check matrix on the code "
                                   "coordinates themselves, which are not adjacent for k ≥ 3."));
    for (size_t position = 0; position < length; position++)
        move(slip, plk_system_code_unknown(system, position), first + position);
}

static void add_orders(GPtrArray *slips, const PlkSystem *system, PlkKind kind)
{
    const char *advice = _("Take coefficients and unknowns in the same order: one of them is "
                           "lexicographic, and the other colexicographic, as in Macaulay2.");
    PlkSlip *forth = add_renaming(slips, PLK_CAUSE_ORDER, system, kind, advice);
    PlkSlip *back = add_renaming(slips, PLK_CAUSE_ORDER, system, kind, advice);
    size_t subset[PLK_MAX_K];
    plk_subset_first(subset, system->k);
    for (PlkUnknown rank = 0; rank < system->unknown_count; rank++) {
        PlkUnknown colex_rank = 0;
        for (size_t i = 0; i < system->k; i++)
            colex_rank += plk_binomial(subset[i], i + 1);
        move(forth, colex_rank, rank);
        move(back, rank, colex_rank);
        plk_subset_next(subset, system->n, system->k);
    }
}

/* Appends each of the rows that is independent of those before it. */
static PlkMatrix *extend(const PlkField *field, const PlkMatrix *top, const PlkMatrix *rows)
{
    PlkMatrix *basis = plk_matrix_copy(top);
    for (size_t i = 0; i < rows->rows; i++) {
        g_autoptr(PlkMatrix) row = plk_matrix_block(rows, i, 0, 1, rows->columns);
        PlkMatrix *longer = plk_matrix_stack(basis, row);
        gboolean fits = plk_matrix_rank(field, longer) == longer->rows;
        plk_matrix_free(fits ? basis : longer);
        basis = fits ? longer : basis;
    }
    return basis;
}

static PlkMatrix *complete(const PlkSystem *system, const PlkMatrix *top, Completion completion)
{
    size_t n = system->n;
    if (completion == KERNEL) {
        g_autoptr(PlkMatrix) kernel = plk_matrix_kernel(system->field, top);
        return extend(system->field, top, kernel);
    }
    gboolean off_pivots = completion <= UNITS_OFF_PIVOTS_DESCENDING;
    gboolean descending =
        completion == UNITS_OFF_PIVOTS_DESCENDING || completion == LAST_UNITS_THAT_FIT;
    g_autoptr(PlkMatrix) units = plk_matrix_new(off_pivots ? n - system->r : n, n);
    for (size_t i = 0; i < units->rows; i++)
        plk_matrix_set(units, descending ? units->rows - 1 - i : i,
                       off_pivots ? system->columns[system->r + i] : i, 1);
    return extend(system->field, top, units);
}

static PlkSlip *add_ball(GPtrArray *slips, PlkCause cause, const PlkSystem *system,
                         const PlkMatrix *rows, size_t m, const char *advice)
{
    g_autoptr(PlkMatrix) space = plk_matrix_rref(system->field, rows);
    for (guint i = 0; i < slips->len; i++) {
        PlkSlip *known = slips->pdata[i];
        if (known->cause == cause && known->source->m == m &&
            plk_matrix_equal(known->source->space, space))
            return NULL;
    }
    g_autoptr(PlkSystem) around = plk_system_new_around(system, space, m);
    return add_slip(slips, cause, around, PLK_KIND_BALL, advice);
}

/* The equations from any matrix M in place of T⁻¹ are those of a true ball, around the first r rows
 * of M⁻¹. */
static void add_transforms(GPtrArray *slips, const PlkSystem *system, const PlkMatrix *top)
{
    for (Completion completion = 0; completion < COMPLETION_COUNT; completion++) {
        g_autoptr(PlkMatrix) transform = complete(system, top, completion);
        if (transform->rows < system->n)
            continue;
        g_autoptr(PlkMatrix) inverse = plk_matrix_inverse(system->field, transform);
        g_autoptr(PlkMatrix) transposed = plk_matrix_transpose(transform);
        g_autoptr(PlkMatrix) inverse_top = plk_matrix_block(inverse, 0, 0, system->r, system->n);
        g_autoptr(PlkMatrix) transposed_top =
            plk_matrix_block(transposed, 0, 0, system->r, system->n);
        PlkSlip *made[] = {
            add_ball(slips, PLK_CAUSE_INVERSE, system, inverse_top, system->m,
                     _("Take the coefficients of the ball equations from the minors of T⁻¹, not "
                       "from those of T.")),
            add_ball(slips, PLK_CAUSE_TRANSPOSE, system, transposed_top, system->m,
                     _("Take the ball equations from the columns of the compound matrix of T⁻¹, "
                       "not from its rows.")),
        };
        for (size_t i = 0; i < G_N_ELEMENTS(made); i++)
            if (made[i])
                made[i]->is_unusual = completion != UNITS_OFF_PIVOTS || top != system->space;
    }
}

static void add_radii(GPtrArray *slips, const PlkSystem *system)
{
    size_t r = system->instance->space->rows;
    for (size_t m = 0; m <= MIN(system->k, r); m++) {
        if (m == system->m)
            continue;
        g_autofree char *advice =
            g_strdup_printf(_("Write the ball equations for the radius %zu; these are the ones for "
                              "the radius %zu."),
                            system->instance->problem->radius, system->k + r - 2 * m);
        add_ball(slips, PLK_CAUSE_RADIUS, system, system->space, m, advice);
    }
}

GPtrArray *plk_slips(const PlkSystem *system, PlkKind kind)
{
    /* Completing R takes n ranks, and longer rows have too many coordinates in any case. */
    enum {
        MAX_COMPLETED_COLUMNS = 64
    };
    GPtrArray *slips = g_ptr_array_new_with_free_func(slip_free);
    gboolean is_full = system->form == PLK_FORM_FULL;
    add_slip(slips, PLK_CAUSE_COUNT, system, kind, NULL);
    if (kind == PLK_KIND_PARITY || !is_full)
        add_sign(slips, system, kind);
    if (kind == PLK_KIND_PARITY && is_full)
        add_padding(slips, system);
    if (is_full)
        add_orders(slips, system, kind);
    if (kind == PLK_KIND_BALL && is_full && system->n <= MAX_COMPLETED_COLUMNS) {
        add_transforms(slips, system, system->space);
        g_autoptr(PlkMatrix) none = plk_matrix_new(0, system->n);
        g_autoptr(PlkMatrix) as_received =
            system->offset ? NULL
                           : extend(system->field, none, system->instance->problem->received);
        if (as_received)
            add_transforms(slips, system, as_received);
    }
    if (kind == PLK_KIND_BALL)
        add_radii(slips, system);
    return slips;
}

static PlkPolynomial *rename_unknowns(const PlkSlip *slip, const PlkUnknown *places,
                                      const PlkPolynomial *source)
{
    const PlkField *field = slip->source->field;
    PlkPolynomial *renamed = plk_polynomial_new();
    g_autofree PlkUnknown *factors = g_new0(PlkUnknown, plk_polynomial_degree(source) + 1);
    for (size_t term = 0; term < source->length; term++) {
        PlkElement coefficient = source->terms[term].coefficient;
        for (size_t i = 0; i < source->terms[term].degree; i++) {
            factors[i] = places[plk_polynomial_factors(source, term)[i]];
            coefficient = plk_field_mul(field, coefficient, slip->signs[factors[i]]);
        }
        plk_polynomial_append(renamed, coefficient, factors, source->terms[term].degree);
    }
    plk_polynomial_tidy(field, renamed);
    return renamed;
}

PlkPolynomial *plk_slip_equation(const PlkSlip *slip, guint64 index)
{
    g_autoptr(PlkEquation) equation =
        plk_system_equation(slip->source, slip->kind, index, PLK_ALL_TERMS, NULL);
    if (!equation)
        return NULL;
    return slip->places ? rename_unknowns(slip, slip->places, equation->polynomial)
                        : g_steal_pointer(&equation->polynomial);
}

PlkPolynomialSpan *plk_slip_span(const PlkSlip *slip, const PlkPolynomialSpan *within,
                                 const PlkWork *work)
{
    guint64 count = plk_system_count(slip->source, slip->kind);
    if (count > PLK_MAX_SYSTEM_EQUATIONS)
        return NULL;
    g_autoptr(PlkPolynomialSpan) span = plk_polynomial_span_new(slip->source->field);
    size_t terms = 0;
    for (guint64 index = 0; index < count; index++) {
        g_autoptr(PlkPolynomial) equation = plk_slip_equation(slip, index);
        if (!equation || (terms += equation->length) > PLK_MAX_SYSTEM_TERMS ||
            !plk_work_check(work, NULL) || (within && !plk_polynomial_span_has(within, equation)))
            return NULL;
        plk_polynomial_span_add(span, equation);
    }
    return g_steal_pointer(&span);
}

PlkPolynomial *plk_slip_undo(const PlkSlip *slip, const PlkPolynomial *polynomial)
{
    return slip->origins ? rename_unknowns(slip, slip->origins, polynomial) : NULL;
}
