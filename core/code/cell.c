/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/code/cell.h"

#include "core/base/error.h"
#include "core/code/ferrers.h"

static int compare_pivots(gconstpointer a, gconstpointer b)
{
    const PlkComponent *first = ((const PlkCodeCell *)a)->first;
    const PlkComponent *second = ((const PlkCodeCell *)b)->first;
    for (size_t i = 0; i < first->k; i++)
        if (first->pivots[i] != second->pivots[i])
            return first->pivots[i] < second->pivots[i] ? -1 : 1;
    return 0;
}

GArray *plk_code_cells(const PlkCode *code)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(PlkCodeCell));
    g_autoptr(GHashTable) places =
        g_hash_table_new(plk_component_hash_pivots, plk_component_same_pivots);
    for (size_t i = 0; i < code->component_count; i++) {
        PlkComponent *component = code->components[i];
        gpointer place = NULL;
        if (!g_hash_table_lookup_extended(places, component, NULL, &place)) {
            PlkCodeCell cell = {.first = component, .first_index = i};
            place = GUINT_TO_POINTER(cells->len);
            g_hash_table_insert(places, component, place);
            g_array_append_val(cells, cell);
        }
        g_array_index(cells, PlkCodeCell, GPOINTER_TO_UINT(place)).component_count++;
    }
    if (code->places)
        g_array_sort(cells, compare_pivots);
    return cells;
}

gboolean plk_cell_bound(const PlkCode *code, const PlkCodeCell *cell, size_t *bound)
{
    if (!code->distance || cell->component_count > 1 || cell->first->origin)
        return FALSE;
    PlkFerrers diagram = plk_ferrers_of(cell->first->pivots, code->spec.n, code->spec.k);
    *bound = plk_ferrers_bound(&diagram, code->distance / 2);
    return TRUE;
}

char *plk_cell_size_text(const PlkCode *code, const PlkCodeCell *cell, gboolean brief)
{
    size_t dimension = cell->first->dimension;
    size_t bound = 0;
    if (plk_cell_bound(code, cell, &bound))
        return g_strdup_printf(brief ? _("dim %zu, bound %zu") : _("dimension %zu, bound %zu"),
                               dimension, bound);
    if (dimension)
        return g_strdup_printf(_("dimension %zu"), dimension);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%zu word", "%zu words", cell->component_count),
        cell->component_count);
}

char *plk_cell_text(const PlkCodeCell *cell)
{
    const PlkComponent *component = cell->first;
    char *text = g_strnfill(component->offset + component->k + component->width, '0');
    for (size_t i = 0; i < component->k; i++)
        text[component->pivots[i]] = '1';
    return text;
}
