/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/intersection/cover.h"

#include "core/space/subspace.h"

/* R as the lifted corner sees it. Every word is zero in the columns of A left of the corner, so R
 * is cut down to what is zero there. Every word holds the unit vectors of the rows below it, so R
 * is taken modulo those; it shares `common` dimensions with them. */
static PlkMatrix *space_in_corner(const PlkCover *cover, size_t *common)
{
    const PlkSearch *outer = cover->outer;
    const PlkMatrix *space = outer->part->space;
    size_t k = outer->k;
    size_t width = space->columns - k;
    size_t rows = MIN(cover->rows, k);
    size_t columns = MIN(cover->columns, width);
    size_t start = width - columns;
    *common = 0;
    if (cover->rows == k && cover->columns == width)
        return plk_matrix_copy(space);

    g_autofree size_t *order = g_new(size_t, space->columns);
    for (size_t i = 0; i < k; i++)
        order[start + i + (i < rows ? 0 : columns)] = i;
    for (size_t j = 0; j < width; j++)
        order[j < start ? j : j + rows] = k + j;
    g_autoptr(PlkMatrix) ordered = plk_matrix_select_columns(space, order, space->columns);
    g_autoptr(PlkMatrix) reduced = plk_matrix_rref(outer->field, ordered);
    size_t top = 0;
    for (size_t i = 0; i < reduced->rows; i++) {
        top += plk_matrix_pivot(reduced, i) < start;
        *common += plk_matrix_pivot(reduced, i) >= start + rows + columns;
    }

    PlkMatrix *corner = plk_matrix_new(reduced->rows - top - *common, cover->rows + cover->columns);
    for (size_t i = 0; i < corner->rows; i++) {
        const PlkElement *entries = plk_matrix_row(reduced, top + i) + start;
        memcpy(plk_matrix_row(corner, i), entries, rows * sizeof *entries);
        memcpy(plk_matrix_row(corner, i + 1) - columns, entries + rows, columns * sizeof *entries);
    }
    return corner;
}

/* The orthogonal complement of [I | A] is [−Aᵀ | I]. This does the same to R, and then moves the
 * blocks so that the words are [I | Aᵀ]. */
static PlkMatrix *dual_space(const PlkCover *cover, const PlkMatrix *space)
{
    const PlkField *field = cover->outer->field;
    g_autoptr(PlkMatrix) moved = plk_matrix_new(space->rows, space->columns);
    for (size_t i = 0; i < space->rows; i++) {
        const PlkElement *entries = plk_matrix_row(space, i);
        memcpy(plk_matrix_row(moved, i), entries + cover->rows, cover->columns * sizeof *entries);
        for (size_t j = 0; j < cover->rows; j++)
            plk_matrix_set(moved, i, cover->columns + j, plk_field_neg(field, entries[j]));
    }
    return plk_matrix_kernel(field, moved);
}

/* NULL where the word is not zero in the part of the corner that sticks out of A. */
static PlkMatrix *outer_word(const PlkCover *cover, const PlkWord *word)
{
    const PlkComponent *component = cover->outer->part->component;
    g_autoptr(PlkMatrix) a = plk_matrix_new(component->k, component->width);
    for (size_t i = 0; i < cover->rows; i++) {
        for (size_t j = 0; j < cover->columns; j++) {
            PlkElement entry = plk_row_get(component->field,
                                           word + (cover->transposed ? j : i) * cover->inner.words,
                                           cover->transposed ? i : j);
            if (i < a->rows && j + a->columns >= cover->columns)
                plk_matrix_set(a, i, j + a->columns - cover->columns, entry);
            else if (entry)
                return NULL;
        }
    }
    return g_steal_pointer(&a);
}

static void take_word(gpointer data, const PlkWord *word, size_t intersection)
{
    const PlkCover *cover = data;
    PlkSearch *outer = cover->outer;
    g_autoptr(PlkMatrix) a = outer_word(cover, word);
    g_autoptr(PlkMatrix) message = a ? plk_component_message(outer->part->component, a) : NULL;
    if (!message)
        return;
    g_autofree PlkWord *packed = plk_matrix_pack(outer->field, a, 0, a->columns);
    plk_search_found(outer, packed, intersection + outer->m - cover->part.min_intersection, FALSE);
}

gboolean plk_cover_init(PlkCover *cover, PlkSearch *outer)
{
    const PlkComponent *component = outer->part->component;
    PlkGabidulin *code = component->cover ? component->cover : component->gabidulin;
    if (code && code->eta)
        code = code->cover;
    *cover = (PlkCover){.outer = outer,
                        .transposed =
                            component->cover ? component->cover_transposed : component->transposed};
    if (!code)
        return FALSE;
    size_t degree = code->extension->ring.degree;
    cover->rows = cover->transposed ? degree : code->length;
    cover->columns = cover->transposed ? code->length : degree;

    /* Each intersection loses `lost` dimensions on the way, and gains `gained`. */
    size_t lost = 0;
    size_t gained = 0;
    g_autoptr(PlkMatrix) space = space_in_corner(cover, &lost);
    if (cover->transposed) {
        lost += space->rows;
        gained = cover->columns;
    }
    if (outer->m + gained <= lost + code->dimension)
        return FALSE;

    cover->component = (PlkComponent){
        .field = outer->field,
        .k = code->length,
        .width = degree,
        .dimension = code->dimension * degree,
        .gabidulin = code,
    };
    cover->part = (PlkPart){
        .component = &cover->component,
        .space = cover->transposed ? dual_space(cover, space) : g_steal_pointer(&space),
        .min_intersection = outer->m + gained - lost,
    };
    plk_search_init(&cover->inner, &cover->part, outer->limit, outer->threads);
    cover->inner.take = take_word;
    cover->inner.take_data = cover;
    return TRUE;
}

void plk_cover_clear(PlkCover *cover)
{
    if (!cover->part.space)
        return;
    plk_search_clear(&cover->inner);
    g_clear_pointer(&cover->part.space, plk_matrix_free);
}
