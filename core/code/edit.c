/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/edit.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"
#include "core/space/subspace.h"

static void forget_run(PlkProblem *problem)
{
    plk_matrix_free(problem->channel.sent);
    problem->channel = (PlkChannelRun){0};
}

void plk_problem_set_received(PlkProblem *problem, PlkMatrix *received)
{
    if (!received->rows)
        received->columns = problem->code.n;
    if (!plk_matrix_equal(received, problem->received))
        forget_run(problem);
    plk_matrix_free(problem->received);
    problem->received = received;
}

void plk_problem_set_entry(PlkProblem *problem, size_t row, size_t column, PlkElement value)
{
    if (plk_matrix_get(problem->received, row, column) != value)
        forget_run(problem);
    plk_matrix_set(problem->received, row, column, value);
}

/* The rows before `from` stay, and those from there on move to `to`; any between are zero. */
static void move_rows(PlkProblem *problem, size_t from, size_t to)
{
    const PlkMatrix *old = problem->received;
    size_t row_size = old->columns * sizeof(PlkElement);
    PlkMatrix *matrix = plk_matrix_new(old->rows - from + to, old->columns);
    memcpy(matrix->entries, old->entries, MIN(from, to) * row_size);
    memcpy(plk_matrix_row(matrix, to), plk_matrix_row(old, from), (old->rows - from) * row_size);
    plk_problem_set_received(problem, matrix);
}

gboolean plk_problem_insert_row(PlkProblem *problem, size_t row, GError **error)
{
    const PlkMatrix *old = problem->received;
    if (old->rows >= PLK_MAX_RECEIVED_ROWS ||
        (old->rows + 1) * old->columns > PLK_MAX_MATRIX_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The received matrix is limited to %u rows and %u entries."),
                        PLK_MAX_RECEIVED_ROWS, PLK_MAX_MATRIX_ENTRIES);
    move_rows(problem, row, row + 1);
    return TRUE;
}

void plk_problem_remove_row(PlkProblem *problem, size_t row)
{
    move_rows(problem, row + 1, row);
}

void plk_problem_set_code(PlkProblem *problem, const PlkCodeSpec *spec)
{
    if (plk_code_spec_equal(spec, &problem->code))
        return;
    plk_code_spec_clear(&problem->code);
    plk_code_spec_init_copy(&problem->code, spec);
    /* Its words decide the distance of such a code; a stated δ would only mislead. */
    if (!plk_code_spec_needs_delta(spec))
        problem->code.delta = 0;
    forget_run(problem);
    plk_choices_forget_numbers(&problem->system);
}

/* Makes the zero rows from `first` on unit vectors that each raise the dimension. Columns without
 * a pivot serve, and enough of them lie in the leading square. */
static void fill_new_rows(PlkProblem *problem, size_t first)
{
    PlkMatrix *received = problem->received;
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, NULL);
    if (!field)
        return;
    g_autoptr(PlkMatrix) square =
        plk_matrix_block(received, 0, 0, first, MIN(received->rows, received->columns));
    g_autoptr(PlkMatrix) reduced = plk_matrix_rref(field, square);
    size_t pivots = 0;
    for (size_t column = 0, row = first; column < square->columns && row < received->rows; column++)
        if (pivots < reduced->rows && plk_matrix_get(reduced, pivots, column))
            pivots++;
        else
            plk_matrix_set(received, row++, column, 1);
}

void plk_problem_resize(PlkProblem *problem, guint32 q, size_t n, size_t k, size_t delta)
{
    g_autoptr(PlkMatrix) old = problem->received;
    size_t rows = old->rows + k > problem->code.k ? old->rows + k - problem->code.k : 0;
    /* A matrix with more rows than any codeword has needs no more. */
    rows = MIN(rows, MIN(MAX(old->rows, PLK_MAX_K), PLK_MAX_MATRIX_ENTRIES / MAX(n, 1)));
    problem->received = plk_matrix_block(old, 0, 0, rows, n);
    for (size_t i = 0; i < rows * n; i++)
        if (problem->received->entries[i] >= q)
            problem->received->entries[i] = 0;
    if (problem->radius > n)
        problem->radius = n + (problem->radius_is_2e ? n % 2 : 0);

    plk_code_spec_resize(&problem->code, q, n, k, delta);
    if (rows > old->rows)
        fill_new_rows(problem, old->rows);
    forget_run(problem);
    plk_choices_forget_numbers(&problem->system);
}

static gboolean take_width(PlkProblem *problem, const PlkMatrix *matrix, const PlkWork *work,
                           GError **error)
{
    const PlkCodeSpec *spec = &problem->code;
    size_t n = matrix->columns;
    size_t most_k = plk_family_class(spec->family)->any_k ? n - 1 : n / 2;
    size_t k = matrix->rows <= MIN(most_k, PLK_MAX_K) ? matrix->rows : MIN(spec->k, most_k);
    k = MAX(k, 1);
    if (n > PLK_MAX_N)
        return plk_fail(error, PLK_ERROR_LIMIT, _("n = %zu is beyond the limit of %u."), n,
                        PLK_MAX_N);
    plk_problem_resize(problem, spec->q, n, k, MIN(spec->delta, k));
    g_autoptr(PlkCode) code = plk_code_get(spec, work, error);
    return code != NULL;
}

gboolean plk_problem_take_received(PlkProblem *problem, PlkMatrix *received, const PlkWork *work,
                                   GError **error)
{
    if (received->rows && received->columns != problem->code.n &&
        !take_width(problem, received, work, error)) {
        g_prefix_error(error, _("The matrix is %zu × %zu, and no code has that size: "),
                       received->rows, received->columns);
        plk_matrix_free(received);
        return FALSE;
    }
    plk_problem_set_received(problem, received);
    return plk_problem_check(problem, error);
}

gboolean plk_problem_set_field(PlkProblem *problem, guint64 q, const PlkMatrix *modulus,
                               GError **error)
{
    PlkCodeSpec *spec = &problem->code;
    if (!plk_field_check_order(q, error))
        return FALSE;
    /* Only a field of prime order has one numbering, so the way through F₂ drops the old one. */
    if (q == spec->q)
        plk_problem_resize(problem, 2, spec->n, spec->k, spec->delta);
    plk_problem_resize(problem, (guint32)q, spec->n, spec->k, spec->delta);
    plk_matrix_free(spec->field_modulus);
    spec->field_modulus = plk_matrix_share(modulus);
    return plk_problem_check(problem, error);
}
