#include "core/decode/list.h"

#include <flint/fmpz_vec.h>

#include "core/space/subspace.h"

/* Walks one row of a codeword from left to right, over the columns that are not pivots. */
typedef struct {
    const PlkComponent *component;
    const PlkWord *packed; /* the row of A; NULL for 0 */
    size_t row;
    size_t next; /* column of A */
} RowCursor;

static RowCursor row_cursor(const PlkComponent *component, const PlkWord *rows, size_t row)
{
    size_t words = plk_row_words(component->field, component->width);
    return (RowCursor){component, rows ? rows + row * words : NULL, row,
                       component->pivots[row] - component->offset - row};
}

static PlkElement next_entry(RowCursor *cursor, size_t column)
{
    const PlkComponent *component = cursor->component;
    if (cursor->next == component->width ||
        component->columns[component->k + cursor->next] != column)
        return 0;
    size_t j = cursor->next++;
    PlkElement entry = cursor->packed ? plk_row_get(component->field, cursor->packed, j) : 0;
    return component->origin ? plk_field_add(component->field, entry,
                                             plk_matrix_get(component->origin, cursor->row, j))
                             : entry;
}

int plk_codeword_order(const PlkComponent *a_component, const PlkWord *a_rows,
                       const PlkComponent *b_component, const PlkWord *b_rows)
{
    const PlkField *field = a_component->field;
    size_t k = a_component->k;
    if (a_component == b_component && a_rows && b_rows)
        return plk_row_compare(field, a_rows, b_rows, k * plk_row_words(field, a_component->width));

    size_t n = a_component->offset + k + a_component->width;
    for (size_t i = 0; i < k; i++) {
        /* More leading zeros come first. */
        if (a_component->pivots[i] != b_component->pivots[i])
            return a_component->pivots[i] > b_component->pivots[i] ? -1 : 1;
        RowCursor a = row_cursor(a_component, a_rows, i);
        RowCursor b = row_cursor(b_component, b_rows, i);
        for (size_t column = a_component->pivots[i] + 1; column < n; column++) {
            PlkElement a_entry = next_entry(&a, column);
            PlkElement b_entry = next_entry(&b, column);
            if (a_entry != b_entry)
                return a_entry < b_entry ? -1 : 1;
        }
    }
    return 0;
}

PlkList *plk_list_ref(const PlkList *list)
{
    return list ? g_atomic_rc_box_acquire((PlkList *)list) : NULL;
}

static void list_clear(gpointer data)
{
    PlkList *list = data;
    for (size_t i = 0; i < list->length; i++)
        g_free(list->codewords[i]);
    g_free(list->codewords);
    _fmpz_vec_clear(list->by_distance, (slong)list->code->spec.n + 1);
    fmpz_clear(list->count);
    plk_code_unref(list->code);
}

void plk_list_unref(PlkList *list)
{
    if (list)
        g_atomic_rc_box_release_full(list, list_clear);
}

PlkMatrix *plk_list_matrix(const PlkList *list, size_t index)
{
    const PlkCodeword *codeword = list->codewords[index];
    const PlkComponent *component = codeword->component;
    g_autoptr(PlkMatrix) a =
        plk_matrix_unpack(component->field, codeword->rows, component->k, component->width);
    return plk_component_lift(component, a);
}

gboolean plk_list_find(const PlkList *list, const PlkMatrix *rref, size_t *index)
{
    const PlkComponent *component = NULL;
    g_autofree PlkWord *rows = NULL;
    for (size_t i = 0; i < list->length; i++) {
        const PlkCodeword *codeword = list->codewords[i];
        if (codeword->component != component) {
            component = codeword->component;
            g_autoptr(PlkMatrix) a = plk_component_unlift(component, rref);
            g_free(rows);
            rows = a ? plk_matrix_pack(component->field, a, 0, a->columns) : NULL;
        }
        if (!rows || plk_codeword_order(component, rows, component, codeword->rows) != 0)
            continue;
        if (index)
            *index = i;
        g_autoptr(PlkMatrix) listed = plk_list_matrix(list, i);
        return plk_matrix_equal(listed, rref);
    }
    return FALSE;
}
