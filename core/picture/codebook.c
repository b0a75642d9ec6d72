/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/codebook.h"

#include "core/base/error.h"
#include "core/picture/letters.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"

gboolean plk_codebook_check(const PlkCode *code, GError **error)
{
    if (plk_codeword_count(code) > PLK_CODEBOOK_MAX_WORDS ||
        plk_binomial(code->spec.n, code->spec.k) > PLK_CODEBOOK_MAX_COORDINATES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("This code is too large to write out: the table has room for %d "
                          "codewords of %d coordinates."),
                        PLK_CODEBOOK_MAX_WORDS, PLK_CODEBOOK_MAX_COORDINATES);
    return TRUE;
}

static PlkMatrix *free_columns(const PlkMatrix *rref)
{
    g_autofree size_t *columns = g_new(size_t, rref->columns);
    size_t count = 0;
    size_t row = 0;

    for (size_t column = plk_matrix_pivot(rref, 0); column < rref->columns; column++) {
        if (row < rref->rows && plk_matrix_pivot(rref, row) == column)
            row++;
        else
            columns[count++] = column;
    }
    return plk_matrix_select_columns(rref, columns, count);
}

static void fill_row(PlkCodebookRow *row, const PlkInstance *instance, const fmpz_t number)
{
    size_t component = 0;

    row->message = plk_numbered_message(instance->code, number, &component);
    row->component = instance->code->components[component];
    row->rref = plk_code_encode(instance->code, component, row->message, NULL);
    row->a = free_columns(row->rref);
    if (row->component->gabidulin)
        row->symbols =
            row->component->transposed ? plk_matrix_transpose(row->a) : plk_matrix_copy(row->a);
    row->coordinates = plk_coordinates(instance->field, row->rref);
    row->distance = plk_subspace_distance(instance->field, row->rref, instance->space);
}

PlkCodebook *plk_codebook_new(const PlkInstance *instance, size_t page, size_t page_length,
                              const PlkMatrix *rref, GError **error)
{
    if (!plk_codebook_check(instance->code, error))
        return NULL;

    PlkCodebook *book = g_new0(PlkCodebook, 1);
    fmpz_t number;
    fmpz_init(number);
    book->size = plk_codeword_count(instance->code);
    book->page_length = page_length;
    book->page_count = (book->size + page_length - 1) / page_length;
    if (!page && rref && plk_codeword_number(number, instance->code, rref))
        page = fmpz_get_ui(number) / page_length + 1;
    book->page = CLAMP(page, 1, book->page_count);

    size_t first = (book->page - 1) * page_length;
    book->row_count = MIN(book->size - first, page_length);
    for (size_t i = 0; i < book->row_count; i++) {
        fmpz_set_ui(number, first + i);
        fill_row(&book->rows[i], instance, number);
    }
    fmpz_clear(number);
    return book;
}

void plk_codebook_free(PlkCodebook *book)
{
    for (size_t i = 0; i < book->row_count; i++) {
        PlkCodebookRow *row = &book->rows[i];
        plk_matrix_free(row->message);
        plk_matrix_free(row->symbols);
        plk_matrix_free(row->a);
        plk_matrix_free(row->rref);
        plk_matrix_free(row->coordinates);
    }
    g_free(book);
}
