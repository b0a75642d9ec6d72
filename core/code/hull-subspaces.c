/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The subspaces in a hull, cell by cell. A subspace's first non-zero coordinate is on its pivots P,
 * so only the pivots of the hull's RREF can be those of a subspace. In such a cell the unknowns are
 * the coordinates from P on, and x_P = 1. */
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/hull.h"
#include "core/solver/solver.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

typedef struct {
    PlkHull *hull;
    const PlkCode *code;
    const PlkWork *work;
    size_t wanted;
    size_t first; /* the rank of P: the unknown u is the coordinate first + u */
    size_t pivots[PLK_MAX_K];
} Cell;

/* The rank of the subset with `from` exchanged for `to`, and the sign of sorting that in place.
 * FALSE where the result repeats an element. */
static gboolean exchange(const PlkCodeSpec *spec, const size_t *subset, size_t from, size_t to,
                         size_t *rank, size_t *sign_exponent)
{
    size_t result[PLK_MAX_K];
    size_t count = 0;
    gboolean placed = FALSE;
    for (size_t i = 0; i < spec->k; i++) {
        if (subset[i] == to)
            return FALSE;
        if (subset[i] > to && !placed) {
            result[count++] = to;
            placed = TRUE;
        }
        if (subset[i] != from)
            result[count++] = subset[i];
        *sign_exponent += subset[i] > MIN(from, to) && subset[i] < MAX(from, to);
    }
    if (!placed)
        result[count] = to;
    *rank = plk_subset_rank(result, spec->n, spec->k);
    return TRUE;
}

/* Sylvester's identity x_P·x_I = Σ_p x_{P: p→j}·x_{I: j→p}, for a j of I that is not in P. NULL
 * where I is P or next to it. */
static PlkPolynomial *relation_for(const Cell *cell, const size_t *subset, size_t rank)
{
    const PlkCodeSpec *spec = &cell->code->spec;
    size_t outside = 0;
    size_t j = 0;
    for (size_t i = 0, p = 0; i < spec->k; i++) {
        while (p < spec->k && cell->pivots[p] < subset[i])
            p++;
        if (p == spec->k || cell->pivots[p] != subset[i]) {
            outside++;
            j = subset[i];
        }
    }
    if (outside < 2)
        return NULL;

    const PlkField *field = cell->code->field;
    PlkPolynomial *relation = plk_polynomial_new();
    plk_polynomial_append(relation, 1, &(PlkUnknown){rank - cell->first}, 1);
    for (size_t p = 0; p < spec->k; p++) {
        size_t near = 0;
        size_t far = 0;
        size_t sign = 1;
        if (exchange(spec, cell->pivots, cell->pivots[p], j, &near, &sign) &&
            exchange(spec, subset, j, cell->pivots[p], &far, &sign) &&
            MIN(near, far) >= cell->first)
            plk_polynomial_append(relation, plk_field_signed(field, sign, 1),
                                  (PlkUnknown[]){near - cell->first, far - cell->first}, 2);
    }
    plk_polynomial_tidy(field, relation);
    return relation;
}

/* The entries of the RREF, as coordinates next to P, are what the solver should branch on. */
static GPtrArray *cell_equations(const Cell *cell, GArray *entries)
{
    const PlkCodeSpec *spec = &cell->code->spec;
    const PlkField *field = cell->code->field;
    const PlkMatrix *forms = cell->hull->equations;
    GPtrArray *equations = plk_polynomial_array_new();
    PlkPolynomial *normalisation = plk_polynomial_new();
    plk_polynomial_append(normalisation, 1, &(PlkUnknown){0}, 1);
    plk_polynomial_append(normalisation, plk_field_neg(field, 1), NULL, 0);
    g_ptr_array_add(equations, normalisation);
    for (size_t i = 0; i < forms->rows; i++) {
        PlkPolynomial *form = plk_polynomial_new();
        for (size_t j = cell->first; j < forms->columns; j++)
            plk_polynomial_append(form, plk_matrix_get(forms, i, j), &(PlkUnknown){j - cell->first},
                                  1);
        g_ptr_array_add(equations, form);
    }

    size_t subset[PLK_MAX_K];
    memcpy(subset, cell->pivots, spec->k * sizeof *subset);
    for (size_t rank = cell->first + 1; plk_subset_next(subset, spec->n, spec->k); rank++) {
        PlkPolynomial *relation = relation_for(cell, subset, rank);
        PlkUnknown unknown = rank - cell->first;
        if (relation)
            g_ptr_array_add(equations, relation);
        else
            g_array_append_val(entries, unknown);
    }
    return equations;
}

static gboolean wants_more(const Cell *cell)
{
    return cell->hull->others->len < cell->wanted && plk_work_check(cell->work, NULL);
}

/* Counts up in base q, in the free unknowns; FALSE once it has come round to zero. */
static gboolean next_point(const PlkAffine *space, PlkElement *values)
{
    for (size_t i = space->unknowns; i-- > 0;) {
        if (plk_affine_solving_row(space, i) != PLK_NONE)
            continue;
        values[i] = (values[i] + 1) % space->field->q;
        if (values[i])
            return TRUE;
    }
    return FALSE;
}

static gboolean keep_others(const PlkAffine *space, gpointer data)
{
    const Cell *cell = data;
    const PlkCode *code = cell->code;
    g_autofree PlkElement *coordinates = g_new0(PlkElement, cell->hull->span->columns + 1);
    do {
        plk_affine_complete(space, 1, coordinates + cell->first);
        g_autoptr(PlkMatrix) rref =
            plk_subspace_from_coordinates(code->field, code->spec.n, code->spec.k, coordinates);
        g_autoptr(PlkMatrix) message = rref ? plk_code_message(code, rref, NULL) : NULL;
        if (rref && !message && wants_more(cell))
            g_ptr_array_add(cell->hull->others, g_steal_pointer(&rref));
    } while (wants_more(cell) && next_point(space, coordinates + cell->first));
    return wants_more(cell);
}

static gboolean count_cell(Cell *cell, gboolean keeps_others, fmpz_t count, GError **error)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(PlkUnknown));
    g_autoptr(GPtrArray) equations = cell_equations(cell, entries);
    PlkSolverTask task = {
        .field = cell->code->field,
        .unknown_count = cell->hull->span->columns - cell->first,
        .equations = equations,
        .order = (const PlkUnknown *)(void *)entries->data,
        .order_length = entries->len,
        .visit = keeps_others ? keep_others : NULL,
        .data = cell,
    };
    return plk_solver_check_unknowns(task.field, task.unknown_count, error) &&
           plk_solver_run(&task, count, cell->work, error);
}

/* The last cells are the smallest, so they are the quickest to give examples. */
static gboolean run_cells(Cell *cell, gboolean keeps_others, fmpz_t total, GError **error)
{
    const PlkMatrix *span = cell->hull->span;
    gboolean solved = TRUE;
    fmpz_t count;
    fmpz_init(count);
    fmpz_zero(total);
    for (size_t i = span->rows; solved && i-- > 0 && (!keeps_others || wants_more(cell));) {
        cell->first = plk_matrix_pivot(span, i);
        plk_subset_unrank(cell->pivots, cell->code->spec.n, cell->code->spec.k, cell->first);
        solved = count_cell(cell, keeps_others, count, error);
        fmpz_add(total, total, count);
    }
    fmpz_clear(count);
    return solved;
}

static PlkWork within_seconds(const PlkWork *work, double seconds)
{
    PlkWork limited = plk_work_quiet(work);
    gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
    if (seconds > 0 && (!limited.deadline || deadline < limited.deadline))
        limited.deadline = deadline;
    return limited;
}

gboolean plk_hull_count_subspaces(PlkHull *hull, const PlkCode *code, size_t wanted,
                                  double max_seconds, const PlkWork *work, GError **error)
{
    PlkWork limited = within_seconds(work, max_seconds);
    Cell cell = {.hull = hull, .code = code, .work = &limited, .wanted = wanted};
    if (!hull->equations->rows)
        plk_gaussian_binomial(hull->subspaces, code->spec.q, code->spec.n, code->spec.k);
    hull->is_counted = !hull->equations->rows || run_cells(&cell, FALSE, hull->subspaces, NULL);
    if (hull->is_counted) {
        plk_code_size(hull->other_count, code);
        fmpz_sub(hull->other_count, hull->subspaces, hull->other_count);
        if (fmpz_cmp_ui(hull->other_count, wanted) < 0)
            cell.wanted = fmpz_get_ui(hull->other_count);
    }

    /* Examples are worth a short while, also where the count was not reached. */
    fmpz_t passed;
    fmpz_init(passed);
    limited = within_seconds(work, max_seconds > 0 ? max_seconds / 5 : 2);
    run_cells(&cell, TRUE, passed, NULL);
    fmpz_clear(passed);
    return plk_work_check(work, error);
}
