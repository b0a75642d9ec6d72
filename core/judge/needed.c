/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/judge/needed.h"

#include "core/solver/subsets.h"
#include "core/system/given.h"
#include "core/system/posed.h"

static int compare_ids(const void *first, const void *second)
{
    const PlkEquationId *a = first;
    const PlkEquationId *b = second;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static const PlkEquationId *id_at(const PlkPosed *posed, size_t place)
{
    return &((const PlkEquation *)g_ptr_array_index(posed->equations, place))->id;
}

static GArray *ids_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
}

static gboolean *flag_pinned(const PlkSystem *system, const PlkPosed *posed, const GArray *pinned)
{
    g_autoptr(GArray) own = ids_new();
    for (size_t i = 0; pinned && i < pinned->len; i++)
        if (g_array_index(pinned, PlkEquationId, i).component == plk_system_index(system))
            g_array_append_val(own, g_array_index(pinned, PlkEquationId, i));
    g_array_sort(own, compare_ids);
    gboolean *flags = g_new0(gboolean, posed->equations->len + 1);
    for (size_t i = 0; i < posed->equations->len; i++)
        flags[i] = g_array_binary_search(own, id_at(posed, i), compare_ids, NULL);
    return flags;
}

static PlkNeeded *name_equations(const PlkPosed *posed, PlkSubsets *subsets)
{
    PlkNeeded *needed = g_new0(PlkNeeded, 1);
    GArray *const lists[PLK_NEED_COUNT] = {
        [PLK_NEED_UNDECIDED] = needed->undecided = ids_new(),
        [PLK_NEED_NEEDED] = needed->needed = ids_new(),
        [PLK_NEED_UNNEEDED] = needed->unneeded = ids_new(),
        [PLK_NEED_PINNED] = needed->pinned = ids_new(),
    };
    for (size_t i = 0; i < posed->equations->len; i++)
        g_array_append_vals(lists[subsets->needs[i]], id_at(posed, i), 1);
    needed->conflicts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; i < subsets->conflicts->len; i++) {
        const GArray *conflict = g_ptr_array_index(subsets->conflicts, i);
        GArray *ids = ids_new();
        for (size_t j = 0; j < conflict->len; j++)
            g_array_append_vals(ids, id_at(posed, g_array_index(conflict, guint, j)), 1);
        g_ptr_array_add(needed->conflicts, ids);
    }
    needed->contradictory = subsets->contradictory;
    needed->pinned_contradict = subsets->pinned_contradict;
    needed->all_conflicts = subsets->all_conflicts;
    needed->stopped = g_steal_pointer(&subsets->stopped);
    return needed;
}

PlkNeeded *plk_system_needed(const PlkSystem *system, const GArray *pinned, size_t max_conflicts,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkPosed) posed = plk_system_pose(system, FALSE, work, error);
    if (!posed)
        return NULL;
    posed->task.project = plk_system_has_coordinates(system);
    g_autofree gboolean *flags = flag_pinned(system, posed, pinned);
    g_autoptr(PlkSubsets) subsets =
        plk_subsets_find(&posed->task, flags, max_conflicts, work, error);
    return subsets ? name_equations(posed, subsets) : NULL;
}

void plk_needed_free(PlkNeeded *needed)
{
    if (!needed)
        return;
    g_array_unref(needed->needed);
    g_array_unref(needed->unneeded);
    g_array_unref(needed->pinned);
    g_array_unref(needed->undecided);
    g_ptr_array_unref(needed->conflicts);
    g_clear_error(&needed->stopped);
    g_free(needed);
}

gboolean plk_needed_contains(const PlkNeeded *needed, PlkKind kind, guint64 index)
{
    PlkEquationId id = {.kind = kind, .index = index};
    return g_array_binary_search(needed->needed, &id, compare_ids, NULL);
}
