#include "core/decode/list.h"

#include <flint/fmpz_vec.h>

#include "core/space/subspace.h"

int plk_codeword_order(const PlkComponent *a_component, const PlkWord *a_rows,
                       const PlkComponent *b_component, const PlkWord *b_rows)
{
    /* More leading zeros come first. */
    if (a_component != b_component)
        return a_component->offset > b_component->offset ? -1 : 1;
    const PlkField *field = a_component->field;
    return plk_row_compare(field, a_rows, b_rows,
                           a_component->k * plk_row_words(field, a_component->width));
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
    const PlkCodeSpec *spec = &list->code->spec;
    if (rref->rows != spec->k || rref->columns != spec->n)
        return FALSE;
    size_t offset = plk_matrix_pivot(rref, 0);
    if (offset + spec->k > spec->n)
        return FALSE;

    size_t left = offset + spec->k;
    g_autofree PlkWord *rows = plk_matrix_pack(list->code->field, rref, left, spec->n - left);
    for (size_t i = 0; i < list->length; i++) {
        const PlkCodeword *codeword = list->codewords[i];
        if (codeword->component->offset != offset ||
            plk_codeword_order(codeword->component, rows, codeword->component, codeword->rows) != 0)
            continue;
        if (index)
            *index = i;
        g_autoptr(PlkMatrix) listed = plk_list_matrix(list, i);
        return plk_matrix_equal(listed, rref);
    }
    return FALSE;
}
