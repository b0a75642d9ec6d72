#include "ui/decode/edits.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"

PlkProblem *plk_received_set_entry(const PlkProblem *problem, size_t row, size_t column,
                                   PlkElement value)
{
    PlkProblem *copy = plk_problem_copy(problem);
    plk_matrix_set(copy->received, row, column, value);
    return copy;
}

/* The rows before `from` stay, and those from there on move to `to`; any between are zero. */
static PlkProblem *with_rows_moved(const PlkProblem *problem, size_t from, size_t to)
{
    const PlkMatrix *old = problem->received;
    size_t row_size = old->columns * sizeof(PlkElement);
    PlkMatrix *matrix = plk_matrix_new(old->rows - from + to, old->columns);
    PlkProblem *copy = plk_problem_copy(problem);

    memcpy(matrix->entries, old->entries, MIN(from, to) * row_size);
    memcpy(plk_matrix_row(matrix, to), plk_matrix_row(old, from), (old->rows - from) * row_size);
    plk_matrix_free(copy->received);
    copy->received = matrix;
    return copy;
}

PlkProblem *plk_received_insert_row(const PlkProblem *problem, size_t row, GError **error)
{
    const PlkMatrix *old = problem->received;

    if (old->rows >= PLK_MAX_RECEIVED_ROWS ||
        (old->rows + 1) * old->columns > PLK_MAX_MATRIX_ENTRIES) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The received matrix is limited to %u rows and %u entries."),
                    PLK_MAX_RECEIVED_ROWS, PLK_MAX_MATRIX_ENTRIES);
        return NULL;
    }
    return with_rows_moved(problem, row, row + 1);
}

PlkProblem *plk_received_remove_row(const PlkProblem *problem, size_t row)
{
    return with_rows_moved(problem, row + 1, row);
}

PlkElement plk_element_cycle(guint32 q, PlkElement element, int steps)
{
    return (PlkElement)(((gint64)element + steps % (gint64)q + q) % q);
}

PlkDigitOutcome plk_element_type_digit(guint32 q, PlkElement *typed, guint digit)
{
    guint64 number = (guint64)*typed * 10 + digit;

    if (number >= q)
        return PLK_DIGIT_REFUSED;
    *typed = (PlkElement)number;
    return number && number * 10 < q ? PLK_DIGIT_OPEN : PLK_DIGIT_COMPLETE;
}
