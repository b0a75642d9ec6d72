/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/cell.h"

#include "core/code/ferrers.h"

GArray *plk_code_cells(const PlkCode *code)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(PlkCell));
    g_autoptr(GHashTable) places =
        g_hash_table_new(plk_component_hash_pivots, plk_component_same_pivots);
    for (size_t i = 0; i < code->component_count; i++) {
        PlkComponent *component = code->components[i];
        gpointer place = GUINT_TO_POINTER(cells->len);
        if (!g_hash_table_lookup_extended(places, component, NULL, &place)) {
            PlkCell cell = {.first = component, .first_index = i};
            g_hash_table_insert(places, component, place);
            g_array_append_val(cells, cell);
        }
        g_array_index(cells, PlkCell, GPOINTER_TO_UINT(place)).component_count++;
    }
    return cells;
}

gboolean plk_cell_bound(const PlkCode *code, const PlkCell *cell, size_t *bound)
{
    if (!code->distance || cell->component_count > 1 || cell->first->origin)
        return FALSE;
    PlkFerrers diagram = plk_ferrers_of(cell->first->pivots, code->spec.n, code->spec.k);
    *bound = plk_ferrers_bound(&diagram, code->distance / 2);
    return TRUE;
}

char *plk_cell_text(const PlkCell *cell)
{
    const PlkComponent *component = cell->first;
    char *text = g_strnfill(component->offset + component->k + component->width, '0');
    for (size_t i = 0; i < component->k; i++)
        text[component->pivots[i]] = '1';
    return text;
}
