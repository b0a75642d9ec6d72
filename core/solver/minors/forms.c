#include "core/solver/minors/forms.h"

#include <string.h>

#define MAX_ALL_LEVELS_BYTES (1u << 28)

static PlkWord *entry_at(const PlkForms *forms, size_t level, size_t row, size_t column)
{
    return forms->levels[level].entries + (row * forms->columns + column) * forms->affine->words;
}

static size_t form_bytes(const PlkForms *forms)
{
    return forms->affine->words * sizeof(PlkWord);
}

static gboolean row_is_constant(const PlkForms *forms, size_t row)
{
    for (size_t column = 0; column < forms->columns; column++)
        if (!plk_affine_is_constant(forms->affine, entry_at(forms, 0, row, column)))
            return FALSE;
    return TRUE;
}

/* Column operations clear the constant row, and then its pivot clears the pivot's column. Both
 * are left zero, which lowers the rank by 1. FALSE for a row that was zero. */
static gboolean pivot_on_row(PlkForms *forms, size_t row, gboolean *column_gone)
{
    const PlkAffine *affine = forms->affine;
    const PlkField *field = affine->field;
    size_t pivot = 0;
    while (pivot < forms->columns && !plk_affine_constant(affine, entry_at(forms, 0, row, pivot)))
        pivot++;
    if (pivot == forms->columns)
        return FALSE;
    PlkElement scale = plk_field_neg(
        field, plk_field_inv(field, plk_affine_constant(affine, entry_at(forms, 0, row, pivot))));
    for (size_t other = 0; other < forms->rows; other++) {
        PlkWord *source = entry_at(forms, 0, other, pivot);
        if (other == row || plk_row_leading(field, source, affine->words) == PLK_ROW_ZERO)
            continue;
        for (size_t column = pivot + 1; column < forms->columns; column++) {
            PlkElement constant = plk_affine_constant(affine, entry_at(forms, 0, row, column));
            plk_row_addmul(field, entry_at(forms, 0, other, column), source,
                           plk_field_mul(field, constant, scale), affine->words);
        }
        memset(source, 0, form_bytes(forms));
    }
    memset(entry_at(forms, 0, row, 0), 0, forms->columns * form_bytes(forms));
    column_gone[pivot] = TRUE;
    return TRUE;
}

/* Keeps the rows and columns that are not gone, transposed if that gives fewer rows. */
static void compact(PlkForms *forms, const gboolean *row_gone, const gboolean *column_gone)
{
    size_t rows = 0;
    size_t columns = 0;
    for (size_t row = 0; row < forms->rows; row++)
        rows += !row_gone[row];
    for (size_t column = 0; column < forms->columns; column++)
        columns += !column_gone[column];
    gboolean transposed = rows > columns;
    PlkWord *entries = g_malloc(rows * columns * form_bytes(forms) + 1);
    for (size_t row = 0, i = 0; row < forms->rows; i += !row_gone[row], row++) {
        for (size_t column = 0, j = 0; column < forms->columns && !row_gone[row]; column++) {
            if (column_gone[column])
                continue;
            size_t place = transposed ? j * rows + i : i * columns + j;
            memcpy(entries + place * forms->affine->words, entry_at(forms, 0, row, column),
                   form_bytes(forms));
            j++;
        }
    }
    g_free(forms->levels[0].entries);
    forms->levels[0].entries = entries;
    forms->rows = MIN(rows, columns);
    forms->columns = MAX(rows, columns);
}

static gboolean remove_constant_rows(PlkForms *forms, PlkSolving *search)
{
    g_autofree gboolean *row_gone = g_new0(gboolean, forms->rows + 1);
    g_autofree gboolean *column_gone = g_new0(gboolean, forms->columns + 1);
    for (size_t row = 0; row < forms->rows; row++) {
        row_gone[row] = row_is_constant(forms, row);
        if (row_gone[row] && pivot_on_row(forms, row, column_gone) && forms->bound-- == 0)
            return FALSE;
        if (!plk_solving_spend(search, forms->columns))
            return FALSE;
    }
    compact(forms, row_gone, column_gone);
    return TRUE;
}

static void measure_span(PlkForms *forms, PlkSolving *search)
{
    PlkAffine *affine = search->affine;
    size_t rank = affine->rank;
    for (size_t i = 0; i < forms->rows * forms->columns && affine->rank < affine->unknowns &&
                       plk_solving_spend(search, affine->rank - rank);
         i++) {
        memcpy(plk_affine_top(affine), entry_at(forms, 0, 0, i), form_bytes(forms));
        plk_row_set(search->field, plk_affine_top(affine), affine->unknowns, 0);
        plk_affine_push(affine, rank);
    }
    forms->span = affine->rank - rank;
    affine->rank = rank;
}

gboolean plk_forms_init(PlkForms *forms, PlkSolving *search)
{
    const PlkMinors *minors = search->task->minors;
    const PlkAffine *affine = search->affine;
    *forms = (PlkForms){affine, minors->rows, minors->columns, minors->size - 1, 0, NULL};
    size_t bytes = minors->entries->len * form_bytes(forms);
    if (bytes > PLK_MAX_FORMS_BYTES)
        plk_solving_fail_memory(search);
    if (!minors->size || search->stopped)
        return FALSE;

    forms->levels = g_new0(PlkFormsLevel, forms->rows + 1);
    forms->levels[0] = (PlkFormsLevel){.rank = affine->rank, .entries = g_malloc(bytes + 1)};
    for (size_t i = 0; i < minors->entries->len; i++) {
        PlkWord *form = entry_at(forms, 0, 0, i);
        plk_affine_load(affine, form, g_ptr_array_index(minors->entries, i));
        plk_affine_reduce(affine, form, 0, affine->rank);
        if (!plk_solving_spend(search, affine->rank))
            return FALSE;
    }
    if (!remove_constant_rows(forms, search))
        return FALSE;
    measure_span(forms, search);
    return !search->stopped;
}

void plk_forms_clear(PlkForms *forms)
{
    for (size_t level = 0; forms->levels && level <= forms->rows; level++) {
        g_free(forms->levels[level].stamps);
        g_free(forms->levels[level].entries);
    }
    g_clear_pointer(&forms->levels, g_free);
}

gboolean plk_forms_begin_level(PlkForms *forms, size_t level)
{
    PlkFormsLevel *own = &forms->levels[level];
    if (!own->entries) {
        size_t count = forms->rows * forms->columns;
        if ((level + 1) * count * form_bytes(forms) > MAX_ALL_LEVELS_BYTES)
            return FALSE;
        own->stamps = g_new0(guint64, count);
        own->entries = g_malloc(count * form_bytes(forms));
    }
    own->rank = forms->affine->rank;
    own->epoch++;
    return TRUE;
}

const PlkWord *plk_forms_entry(PlkForms *forms, size_t level, size_t row, size_t column)
{
    PlkFormsLevel *own = &forms->levels[level];
    PlkWord *form = entry_at(forms, level, row, column);
    if (level && own->stamps[row * forms->columns + column] != own->epoch) {
        memcpy(form, plk_forms_entry(forms, level - 1, row, column), form_bytes(forms));
        plk_affine_reduce(forms->affine, form, own[-1].rank, own->rank);
        own->stamps[row * forms->columns + column] = own->epoch;
    }
    return form;
}

void plk_forms_combine(PlkForms *forms, PlkWord *sum, const PlkDependence *of, size_t column)
{
    memcpy(sum, plk_forms_entry(forms, of->level, of->row, column), form_bytes(forms));
    for (size_t i = 0; i < of->taken; i++)
        if (of->factors[i])
            plk_row_addmul(forms->affine->field, sum,
                           plk_forms_entry(forms, of->level, of->basis[i], column), of->factors[i],
                           forms->affine->words);
}
