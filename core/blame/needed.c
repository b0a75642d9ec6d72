/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/needed.h"

#include "core/base/error.h"
#include "core/blame/conflicts.h"
#include "core/system/posed.h"

static GArray *ids_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
}

static void sort_equations(PlkNeeded *needed, const GPtrArray *equations, const GArray *conditions,
                           const PlkNeed *subset)
{
    GArray *const lists[] = {
        [PLK_NEED_UNDECIDED] = needed->undecided = ids_new(),
        [PLK_NEED_NEEDED] = needed->needed = ids_new(),
        [PLK_NEED_UNNEEDED] = needed->unneeded = ids_new(),
    };
    needed->pinned = ids_new();
    for (guint i = 0; i < equations->len; i++) {
        const guint member = g_array_index(conditions, PlkCondition, i).member;
        g_array_append_val(member == PLK_ASSUMED ? needed->pinned : lists[subset[member]],
                           ((PlkEquation *)equations->pdata[i])->id);
    }
}

static void find_conflicts(PlkSets **sets, PlkSubsystems *subsystems, const GArray *first,
                           size_t most, GError **stopped)
{
    plk_sets_free(*sets);
    *sets = plk_find_conflicts(subsystems, first, most);
    *stopped = g_steal_pointer(&subsystems->stopped);
}

static void examine(PlkNeeded *needed, const PlkPosed *posed, const GArray *conditions,
                    size_t max_conflicts, const PlkWork *work)
{
    const PlkSolverTask *task = &posed->task;
    PlkSuspects *conflicts = needed->conflicts;
    g_autoptr(PlkSubsystems) equations =
        plk_subsystems_new(task, conditions, conflicts->ids->len, work);
    g_autofree PlkNeed *subset = plk_subsystems_whole(equations);
    needed->contradictory = plk_subsystems_count(equations) && fmpz_is_zero(equations->count);
    plk_subsystems_minimise(equations, subset, TRUE);
    sort_equations(needed, posed->equations, conditions, subset);
    needed->stopped = g_steal_pointer(&equations->stopped);
    conflicts->by_equation->is_complete = !needed->stopped;
    if (needed->stopped || !needed->contradictory)
        return;

    g_autoptr(GArray) first = plk_subsystems_select(equations, subset, PLK_NEED_NEEDED);
    needed->pinned_contradict = !first->len;
    find_conflicts(&conflicts->by_equation, equations, first, max_conflicts, &needed->stopped);
    g_autoptr(GArray) regrouped = plk_suspects_regroup(conflicts, conditions);
    if (!regrouped || needed->stopped)
        return;
    g_autoptr(PlkSubsystems) groups =
        plk_subsystems_new(task, regrouped, conflicts->groups->len, work);
    find_conflicts(&conflicts->by_group, groups, NULL, max_conflicts, &needed->stopped);
}

PlkNeeded *plk_system_needed(const PlkSystem *system, const GArray *pinned, size_t max_conflicts,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkPosed) posed = plk_system_pose(system, FALSE, work, error);
    if (!posed)
        return NULL;
    posed->task.project |= plk_system_has_coordinates(system);
    g_autoptr(PlkNeeded) needed = g_new0(PlkNeeded, 1);
    needed->conflicts = plk_suspects_new(system, posed->equations);
    g_autoptr(GArray) conditions =
        plk_suspects_conditions(needed->conflicts, posed->equations, pinned);
    examine(needed, posed, conditions, max_conflicts, work);
    if (g_error_matches(needed->stopped, PLK_ERROR, PLK_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&needed->stopped));
        return NULL;
    }
    return g_steal_pointer(&needed);
}

void plk_needed_free(PlkNeeded *needed)
{
    if (!needed)
        return;
    g_array_unref(needed->needed);
    g_array_unref(needed->unneeded);
    g_array_unref(needed->pinned);
    g_array_unref(needed->undecided);
    plk_suspects_free(needed->conflicts);
    g_clear_error(&needed->stopped);
    g_free(needed);
}

gboolean plk_needed_contains(const PlkNeeded *needed, PlkKind kind, guint64 index)
{
    const PlkEquationId id = {.kind = kind, .index = index};
    return g_array_binary_search(needed->needed, &id, plk_equation_id_compare, NULL);
}
