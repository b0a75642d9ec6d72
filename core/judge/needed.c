/* Dropping equations can only let in more values of the code coordinates, so a subset allows the
 * same values exactly if it allows as many. An equation that is needed in one subset is needed in
 * all smaller ones, so one pass finds a minimal subset. */
#include "core/judge/needed.h"

#include "core/system/posed.h"

typedef struct {
    PlkPosed *posed;
    gboolean *dropped;
    fmpz_t allowed;
    const PlkWork *work;
    GError **error;
} Pruning;

static gboolean count_allowed(Pruning *pruning, const fmpz *ceiling, fmpz_t count)
{
    const GPtrArray *all = pruning->posed->polynomials;
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    for (size_t i = 0; i < all->len; i++)
        if (!pruning->dropped[i])
            g_ptr_array_add(kept, g_ptr_array_index(all, i));
    PlkSolverTask task = pruning->posed->task;
    task.equations = kept;
    task.project = TRUE;
    task.ceiling = ceiling;
    PlkWork quiet = plk_work_quiet(pruning->work);
    return plk_solver_run(&task, count, &quiet, pruning->error);
}

static void mark(Pruning *pruning, size_t first, size_t end, gboolean dropped)
{
    for (size_t i = first; i < end; i++)
        pruning->dropped[i] = dropped;
}

/* Drops the whole range if it can, and else what it can of each half. The later half goes first,
 * so relations give way to linear equations. */
static gboolean prune(Pruning *pruning, size_t first, size_t end)
{
    mark(pruning, first, end, TRUE);
    fmpz_t count;
    fmpz_init(count);
    gboolean counted = count_allowed(pruning, pruning->allowed, count);
    gboolean same = fmpz_equal(count, pruning->allowed);
    fmpz_clear(count);
    if (!counted)
        return FALSE;
    if (!same)
        mark(pruning, first, end, FALSE);
    if (same || end - first == 1) {
        plk_work_report(pruning->work, 1 - (double)first / pruning->posed->polynomials->len);
        return TRUE;
    }
    size_t middle = first + (end - first) / 2;
    return prune(pruning, middle, end) && prune(pruning, first, middle);
}

static PlkNeeded *gather(const Pruning *pruning)
{
    PlkNeeded *needed = g_new0(PlkNeeded, 1);
    needed->needed = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    needed->unneeded = g_array_new(FALSE, FALSE, sizeof(PlkEquationId));
    needed->contradictory = fmpz_is_zero(pruning->allowed);
    for (size_t i = 0; i < pruning->posed->equations->len; i++) {
        const PlkEquation *equation = g_ptr_array_index(pruning->posed->equations, i);
        g_array_append_vals(pruning->dropped[i] ? needed->unneeded : needed->needed, &equation->id,
                            1);
    }
    return needed;
}

PlkNeeded *plk_system_needed(const PlkSystem *system, const PlkWork *work, GError **error)
{
    g_autoptr(PlkPosed) posed = plk_system_pose(system, FALSE, work, error);
    if (!posed)
        return NULL;
    size_t count = posed->equations->len;
    g_autofree gboolean *dropped = g_new0(gboolean, count + 1);
    Pruning pruning = {.posed = posed, .dropped = dropped, .work = work, .error = error};
    fmpz_init(pruning.allowed);
    gboolean done =
        count_allowed(&pruning, NULL, pruning.allowed) && (!count || prune(&pruning, 0, count));
    PlkNeeded *needed = done ? gather(&pruning) : NULL;
    fmpz_clear(pruning.allowed);
    return needed;
}

void plk_needed_free(PlkNeeded *needed)
{
    if (!needed)
        return;
    g_array_unref(needed->needed);
    g_array_unref(needed->unneeded);
    g_free(needed);
}

static int compare_ids(const void *first, const void *second)
{
    const PlkEquationId *a = first;
    const PlkEquationId *b = second;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

gboolean plk_needed_contains(const PlkNeeded *needed, PlkKind kind, guint64 index)
{
    PlkEquationId id = {.kind = kind, .index = index};
    return g_array_binary_search(needed->needed, &id, compare_ids, NULL);
}
