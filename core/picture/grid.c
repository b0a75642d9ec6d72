/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/grid.h"

#include "core/base/error.h"
#include "core/picture/letters.h"
#include "core/picture/vectors.h"
#include "core/space/subspace.h"

gboolean plk_grid_check(const PlkCode *code, GError **error)
{
    const PlkCodeSpec *spec = &code->spec;

    if (plk_count_power(spec->q, MAX(spec->k, spec->n - spec->k)) > PLK_GRID_MAX_SIDE)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The vectors of this problem are too many to draw: the grid has room "
                          "for %d by %d."),
                        PLK_GRID_MAX_SIDE, PLK_GRID_MAX_SIDE);
    return TRUE;
}

static void choose_words(PlkGrid *grid, const PlkList *list)
{
    guint64 size = plk_codeword_count(list->code);

    for (size_t i = 0; i < MIN(list->length, PLK_GRID_MAX_WORDS); i++)
        grid->words[grid->word_count++] = plk_list_matrix(list, i);
    grid->listed_count = grid->word_count;
    if (size > PLK_GRID_MAX_WORDS)
        size = grid->word_count ? 0 : 1;
    for (guint64 i = 0; i < size; i++) {
        g_autoptr(PlkMatrix) word = plk_numbered_codeword(list->code, i);
        if (!plk_list_find(list, word, NULL))
            grid->words[grid->word_count++] = g_steal_pointer(&word);
    }
}

/* The cells of the subspace's vectors. */
static GPtrArray *cells_of(const PlkGrid *grid, const PlkField *field, const PlkMatrix *rref)
{
    g_autoptr(PlkMatrix) vectors = plk_span_vectors(field, rref);
    GPtrArray *cells = g_ptr_array_new();

    for (size_t i = 0; i < vectors->rows; i++)
        g_ptr_array_add(cells, grid->cells + plk_vector_number(plk_matrix_row(vectors, i),
                                                               vectors->columns, field->q));
    return cells;
}

PlkGrid *plk_grid_new(const PlkInstance *instance, const PlkList *list, const PlkMatrix *rref,
                      GError **error)
{
    const PlkCodeSpec *spec = &instance->code->spec;

    if (!plk_grid_check(instance->code, error))
        return NULL;
    PlkGrid *grid = g_new0(PlkGrid, 1);
    grid->width = plk_count_power(spec->q, spec->k);
    grid->height = plk_count_power(spec->q, spec->n - spec->k);
    grid->cells = g_new0(PlkGridCell, grid->width * grid->height);
    for (size_t i = 0; i < grid->width * grid->height; i++)
        grid->cells[i].word = G_MAXSIZE;
    choose_words(grid, list);
    for (size_t word = grid->word_count; word--;) {
        g_autoptr(GPtrArray) cells = cells_of(grid, instance->field, grid->words[word]);
        for (guint i = 0; i < cells->len; i++)
            ((PlkGridCell *)cells->pdata[i])->word = word;
    }

    grid->word = plk_matrix_copy(rref ? rref : grid->words[0]);
    grid->is_graph =
        grid->word->rows == spec->k && plk_matrix_pivot(grid->word, spec->k - 1) == spec->k - 1;
    g_autoptr(GPtrArray) received = cells_of(grid, instance->field, instance->space);
    g_autoptr(GPtrArray) own = cells_of(grid, instance->field, grid->word);
    for (guint i = 0; i < received->len; i++)
        ((PlkGridCell *)received->pdata[i])->in_received = TRUE;
    for (guint i = 0; i < own->len; i++) {
        PlkGridCell *cell = own->pdata[i];
        cell->in_word = TRUE;
        grid->shared += cell->in_received;
    }
    for (size_t rest = grid->shared; rest > 1; rest /= spec->q)
        grid->dimension++;
    grid->distance = grid->word->rows + instance->space->rows - 2 * grid->dimension;
    return grid;
}

void plk_grid_free(PlkGrid *grid)
{
    for (size_t i = 0; i < grid->word_count; i++)
        plk_matrix_free(grid->words[i]);
    plk_matrix_free(grid->word);
    g_free(grid->cells);
    g_free(grid);
}
