/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dropping equations can only let in more solutions, so a subset has the same ones exactly if it
 * has as many. An equation that is needed in one subset is needed in all smaller ones, so one pass
 * finds a minimal subset.
 *
 * Any further conflict lacks an equation of each known one. So the search for more takes away one
 * equation of a known conflict after another, in every way, until none of them is left whole. What
 * remains then has a solution, or holds a new conflict. */
#include "core/solver/subsets.h"

#include <string.h>

#include "core/base/error.h"

/* Ways to take equations away, which can be far more than the conflicts. */
#define MAX_WAYS 50000
#define MAX_TAKEN_AWAY 4096
#define MAX_WITNESSES 1024

typedef struct {
    const PlkSolverTask *task;
    const PlkWork *work;
    PlkSubsets *result;
    size_t length;
    fmpz_t count; /* of all equations */
    GPtrArray *kept;

    /* Of GArray of guint: for points that were found, the equations that fail there. */
    GPtrArray *witnesses;
    size_t witnesses_found;
    size_t max_conflicts;
    size_t ways;
    gboolean *spared; /* all conflicts without it have been found */
} Finding;

static gboolean keep_witness(const PlkAffine *space, gpointer data)
{
    Finding *finding = data;
    g_autofree PlkElement *values = g_new0(PlkElement, space->unknowns + 1);
    plk_affine_complete(space, 1, values);
    GArray *failing = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < finding->length; i++)
        if (plk_polynomial_evaluate(space->field, g_ptr_array_index(finding->task->equations, i),
                                    values))
            g_array_append_val(failing, i);
    size_t place = finding->witnesses_found++ % MAX_WITNESSES;
    if (place == finding->witnesses->len)
        g_ptr_array_add(finding->witnesses, NULL);
    else
        g_array_unref(finding->witnesses->pdata[place]);
    finding->witnesses->pdata[place] = failing;
    return FALSE;
}

static size_t count_unneeded(const GArray *equations, const PlkNeed *needs, gboolean unneeded)
{
    size_t count = 0;
    while (count < equations->len &&
           (needs[g_array_index(equations, guint, count)] == PLK_NEED_UNNEEDED) == unneeded)
        count++;
    return count;
}

/* The first of the sets whose equations are all unneeded, or with FALSE none; or NULL. */
static const GArray *find_set(const GPtrArray *sets, const PlkNeed *needs, gboolean unneeded)
{
    for (size_t i = 0; i < sets->len; i++) {
        const GArray *set = g_ptr_array_index(sets, i);
        if (count_unneeded(set, needs, unneeded) == set->len)
            return set;
    }
    return NULL;
}

/* Without a ceiling it counts all solutions. */
static gboolean count_solutions(Finding *finding, const PlkNeed *needs, const fmpz *ceiling,
                                fmpz_t count)
{
    g_ptr_array_set_size(finding->kept, 0);
    for (size_t i = 0; i < finding->length; i++)
        if (needs[i] != PLK_NEED_UNNEEDED)
            g_ptr_array_add(finding->kept, g_ptr_array_index(finding->task->equations, i));
    gboolean contradictory = finding->result->contradictory;
    PlkSolverTask task = {
        .field = finding->task->field,
        .unknown_count = finding->task->unknown_count,
        .equations = finding->kept,
        .order = finding->task->order,
        .order_length = finding->task->order_length,
        .project = finding->task->project && !contradictory,
        .ceiling = ceiling,
        .visit = contradictory ? keep_witness : NULL,
        .data = finding,
    };
    PlkWork quiet = plk_work_quiet(finding->work);
    return plk_solver_run(&task, count, &quiet, &finding->result->stopped);
}

/* Whether the unneeded ones really are. FALSE also where the search stops. */
static gboolean is_enough(Finding *finding, const PlkNeed *needs)
{
    if (find_set(finding->witnesses, needs, TRUE))
        return FALSE;
    fmpz_t count;
    fmpz_init(count);
    gboolean same =
        count_solutions(finding, needs, finding->count, count) && fmpz_equal(count, finding->count);
    fmpz_clear(count);
    return same;
}

static void mark(PlkNeed *needs, const guint *equations, size_t length, PlkNeed need)
{
    for (size_t i = 0; i < length; i++)
        needs[equations[i]] = need;
}

/* Drops all these undecided equations if it can, and else what it can of each half. The later half
 * goes first. Returns whether it dropped all; `tried` says that it cannot. */
static gboolean prune(Finding *finding, PlkNeed *needs, const guint *equations, size_t length,
                      gboolean tried)
{
    if (finding->result->stopped)
        return FALSE;
    if (needs == finding->result->needs && length)
        plk_work_report(finding->work, 1 - (equations[length - 1] + 1.0) / (double)finding->length);
    mark(needs, equations, length, PLK_NEED_UNNEEDED);
    if (!length || (!tried && is_enough(finding, needs)))
        return TRUE;
    gboolean decided = length == 1 && !finding->result->stopped;
    mark(needs, equations, length, decided ? PLK_NEED_NEEDED : PLK_NEED_UNDECIDED);
    size_t half = length / 2;
    if (half)
        prune(finding, needs, equations, half,
              prune(finding, needs, equations + half, length - half, FALSE));
    return FALSE;
}

static GArray *list_equations(const Finding *finding, const PlkNeed *needs, PlkNeed need)
{
    GArray *equations = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < finding->length; i++)
        if (needs[i] == need)
            g_array_append_val(equations, i);
    return equations;
}

static void minimise(Finding *finding, PlkNeed *needs)
{
    g_autoptr(GArray) undecided = list_equations(finding, needs, PLK_NEED_UNDECIDED);
    prune(finding, needs, (const guint *)(const void *)undecided->data, undecided->len, FALSE);
    if (finding->result->contradictory && !finding->result->stopped)
        g_ptr_array_add(finding->result->conflicts,
                        list_equations(finding, needs, PLK_NEED_NEEDED));
}

/* Finds the conflicts that have none of the unneeded equations, and all of the spared. FALSE where
 * the search stops, or there are more than are wanted. */
static gboolean find_conflicts(Finding *finding, PlkNeed *needs, size_t depth)
{
    PlkSubsets *result = finding->result;
    if (++finding->ways > MAX_WAYS || depth > MAX_TAKEN_AWAY)
        return plk_fail(&result->stopped, PLK_ERROR_LIMIT,
                        _("There are too many ways to mend these conflicts to look for more."));
    if (!plk_work_check(finding->work, &result->stopped))
        return FALSE;
    const GArray *conflict = find_set(result->conflicts, needs, FALSE);
    if (!conflict) {
        if (!is_enough(finding, needs))
            return !result->stopped;
        if (result->conflicts->len >= finding->max_conflicts)
            return FALSE;
        g_autofree PlkNeed *own = g_memdup2(needs, finding->length * sizeof *needs);
        minimise(finding, own);
        if (result->stopped)
            return FALSE;
        conflict = g_ptr_array_index(result->conflicts, result->conflicts->len - 1);
    }

    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(guint));
    gboolean finished = TRUE;
    for (size_t i = conflict->len; i-- > 0 && finished;) {
        guint equation = g_array_index(conflict, guint, i);
        if (finding->spared[equation])
            continue;
        needs[equation] = PLK_NEED_UNNEEDED;
        finished = find_conflicts(finding, needs, depth + 1);
        needs[equation] = PLK_NEED_UNDECIDED;
        finding->spared[equation] = TRUE;
        g_array_append_val(taken, equation);
    }
    for (size_t i = 0; i < taken->len; i++)
        finding->spared[g_array_index(taken, guint, i)] = FALSE;
    return finished;
}

static void find(Finding *finding)
{
    PlkSubsets *result = finding->result;
    g_autofree PlkNeed *all = g_memdup2(result->needs, (finding->length + 1) * sizeof *all);
    if (!count_solutions(finding, all, NULL, finding->count))
        return;
    result->contradictory = fmpz_is_zero(finding->count);
    minimise(finding, result->needs);
    if (result->stopped)
        return;
    result->pinned_contradict =
        result->contradictory && !((GArray *)g_ptr_array_index(result->conflicts, 0))->len;
    if (result->pinned_contradict)
        g_ptr_array_set_size(result->conflicts, 0);
    result->all_conflicts =
        !result->conflicts->len || (finding->max_conflicts && find_conflicts(finding, all, 0));
}

PlkSubsets *plk_subsets_find(const PlkSolverTask *task, const gboolean *pinned,
                             size_t max_conflicts, const PlkWork *work, GError **error)
{
    size_t length = task->equations->len;
    g_autoptr(PlkSubsets) result = g_new0(PlkSubsets, 1);
    result->needs = g_new0(PlkNeed, length + 1);
    result->conflicts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t i = 0; pinned && i < length; i++)
        result->needs[i] = pinned[i] ? PLK_NEED_PINNED : PLK_NEED_UNDECIDED;

    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    g_autoptr(GPtrArray) witnesses = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree gboolean *spared = g_new0(gboolean, length + 1);
    Finding finding = {.task = task,
                       .work = work,
                       .result = result,
                       .length = length,
                       .kept = kept,
                       .witnesses = witnesses,
                       .max_conflicts = max_conflicts,
                       .spared = spared};
    fmpz_init(finding.count);
    find(&finding);
    fmpz_clear(finding.count);
    if (g_error_matches(result->stopped, PLK_ERROR, PLK_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&result->stopped));
        return NULL;
    }
    return g_steal_pointer(&result);
}

void plk_subsets_free(PlkSubsets *subsets)
{
    if (!subsets)
        return;
    g_free(subsets->needs);
    g_ptr_array_unref(subsets->conflicts);
    g_clear_error(&subsets->stopped);
    g_free(subsets);
}
