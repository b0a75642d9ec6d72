/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dropping equations can only let in more solutions, so a subset has the same ones exactly if it
 * has as many. A member that is needed in one subset is needed in all smaller ones, so one pass
 * finds a minimal subset. */
#include "core/blame/subsystems.h"

#include <time.h>

#include "core/base/error.h"
#include "core/blame/propagation.h"
#include "core/blame/sets.h"

#define MAX_WITNESSES 1024

PlkSubsystems *plk_subsystems_new(const PlkSolverTask *task, const GArray *conditions,
                                  guint member_count, const PlkWork *work)
{
    PlkSubsystems *self = g_new0(PlkSubsystems, 1);
    self->task = *task;
    self->conditions = conditions;
    self->member_count = member_count;
    self->work = work;
    self->witnesses = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->propagation = plk_propagation_new(task->field, task->unknown_count, conditions);
    fmpz_init(self->count);
    return self;
}

void plk_subsystems_free(PlkSubsystems *self)
{
    if (!self)
        return;
    fmpz_clear(self->count);
    g_free(self->solution);
    plk_propagation_free(self->propagation);
    g_clear_pointer(&self->core, g_array_unref);
    g_clear_error(&self->stopped);
    g_ptr_array_unref(self->witnesses);
    g_free(self);
}

static const PlkCondition *condition_at(const PlkSubsystems *self, guint index)
{
    return &g_array_index(self->conditions, PlkCondition, index);
}

PlkNeed *plk_subsystems_whole(const PlkSubsystems *self)
{
    PlkNeed *subset = g_new0(PlkNeed, self->member_count + 1);
    for (guint i = 0; i < self->conditions->len; i++)
        if (condition_at(self, i)->member != PLK_ASSUMED)
            subset[condition_at(self, i)->member] = PLK_NEED_UNDECIDED;
    return subset;
}

GArray *plk_subsystems_select(const PlkSubsystems *self, const PlkNeed *subset, PlkNeed need)
{
    GArray *set = plk_set_new();
    for (guint member = 0; member < self->member_count; member++)
        if (subset[member] == need)
            g_array_append_val(set, member);
    return set;
}

GArray *plk_subsystems_absurd(const PlkSubsystems *self)
{
    g_autofree PlkNeed *absurd = g_new0(PlkNeed, self->member_count + 1);
    for (guint i = 0; i < self->conditions->len; i++) {
        const PlkCondition *condition = condition_at(self, i);
        if (condition->member != PLK_ASSUMED && plk_condition_is_absurd(condition))
            absurd[condition->member] = PLK_NEED_NEEDED;
    }
    return plk_subsystems_select(self, absurd, PLK_NEED_NEEDED);
}

static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* A deadline goes by the clock, so on a busy machine the run starts again with a later one. Its
 * estimates say nothing of the price of the whole work. */
static gboolean run_impatiently(PlkSubsystems *self, const PlkSolverTask *task, fmpz_t count)
{
    const double start = processor_seconds();
    gint64 span = (gint64)(self->patience * G_TIME_SPAN_SECOND);
    for (; span > 0 && processor_seconds() - start < self->patience / 2; span *= 2) {
        g_autoptr(GError) fault = NULL;
        const PlkWork brief = {.cancellable = self->work ? self->work->cancellable : NULL,
                               .deadline = g_get_monotonic_time() + span};
        if (plk_solver_run(task, count, &brief, &fault))
            return TRUE;
        if (!plk_work_check(self->work, &self->stopped) || fault->code != PLK_ERROR_TIMEOUT)
            break;
    }
    self->gave_up = TRUE;
    return FALSE;
}

/* `task` has what is to be known; the conditions are filled in here. */
static gboolean solve(PlkSubsystems *self, const PlkNeed *subset, PlkSolverTask task, fmpz_t count)
{
    g_autoptr(GPtrArray) equations = g_ptr_array_new();
    g_autoptr(GPtrArray) inequations = g_ptr_array_new();
    for (guint i = 0; i < self->conditions->len; i++) {
        const PlkCondition *condition = condition_at(self, i);
        if (!plk_condition_is_kept(condition, subset))
            continue;
        g_ptr_array_add(condition->is_inequation ? inequations : equations,
                        (gpointer)condition->polynomial);
        self->effort += condition->polynomial->factor_count + 1;
    }
    task.equations = equations;
    task.inequations = inequations->len ? inequations : NULL;
    if (self->patience > 0)
        return !self->stopped && run_impatiently(self, &task, count);
    PlkWork quiet = plk_work_quiet(self->work);
    return !self->stopped && plk_solver_run(&task, count, &quiet, &self->stopped);
}

gboolean plk_subsystems_count(PlkSubsystems *self)
{
    g_autofree PlkNeed *whole = plk_subsystems_whole(self);
    return solve(self, whole, self->task, self->count);
}

static gboolean keep_solution(const PlkAffine *space, gpointer data)
{
    PlkSubsystems *self = data;
    g_free(self->solution);
    self->solution = g_new0(PlkElement, space->unknowns + 1);
    plk_affine_complete(space, 1, self->solution);
    return FALSE;
}

static GArray *recall_witness(const PlkSubsystems *self, const PlkNeed *subset)
{
    for (guint i = 0; i < self->witnesses->len; i++) {
        GArray *failing = self->witnesses->pdata[i];
        guint dropped = 0;
        while (dropped < failing->len && subset[plk_set_at(failing, dropped)] == PLK_NEED_UNNEEDED)
            dropped++;
        if (dropped == failing->len)
            return failing;
    }
    return NULL;
}

void plk_subsystems_add_witness(PlkSubsystems *self, GArray *failing)
{
    const size_t oldest = self->witnesses_found++ % MAX_WITNESSES;
    if (oldest == self->witnesses->len)
        g_ptr_array_add(self->witnesses, NULL);
    else
        g_array_unref(self->witnesses->pdata[oldest]);
    self->witnesses->pdata[oldest] = g_array_ref(failing);
}

static GArray *record_witness(PlkSubsystems *self, const PlkNeed *subset)
{
    g_autofree PlkNeed *fails = g_new0(PlkNeed, self->member_count + 1);
    for (guint i = 0; i < self->conditions->len; i++) {
        const PlkCondition *condition = condition_at(self, i);
        if (!plk_condition_is_kept(condition, subset) &&
            !plk_polynomial_evaluate(self->task.field, condition->polynomial, self->solution) ==
                !!condition->is_inequation)
            fails[condition->member] = PLK_NEED_NEEDED;
    }
    GArray *failing = plk_subsystems_select(self, fails, PLK_NEED_NEEDED);
    plk_subsystems_add_witness(self, failing);
    return failing;
}

static PlkFound propagate(PlkSubsystems *self, const PlkNeed *subset)
{
    g_autofree PlkNeed *core = g_new0(PlkNeed, self->member_count + 1);
    g_free(self->solution);
    self->solution = g_new0(PlkElement, self->task.unknown_count + 1);
    self->effort += self->conditions->len;
    const PlkFound found = plk_propagation_run(self->propagation, subset, self->solution, core);
    if (found == PLK_FOUND_REFUTATION)
        self->core = plk_subsystems_select(self, core, PLK_NEED_NEEDED);
    return found;
}

GArray *plk_subsystems_witness(PlkSubsystems *self, const PlkNeed *subset)
{
    self->gave_up = FALSE;
    g_clear_pointer(&self->core, g_array_unref);
    GArray *failing = recall_witness(self, subset);
    if (failing)
        return g_array_ref(failing);
    if (self->stopped || !plk_work_check(self->work, &self->stopped))
        return NULL;
    const PlkFound found = propagate(self, subset);
    if (found != PLK_FOUND_NOTHING)
        return found == PLK_FOUND_SOLUTION ? record_witness(self, subset) : NULL;

    const fmpz none = 0;
    PlkSolverTask task = self->task;
    task.project = FALSE;
    task.ceiling = &none;
    task.visit = keep_solution;
    task.data = self;
    fmpz_t count;
    fmpz_init(count);
    const gboolean is_solved = solve(self, subset, task, count) && !fmpz_is_zero(count);
    fmpz_clear(count);
    return is_solved ? record_witness(self, subset) : NULL;
}

gboolean plk_subsystems_has_solution(PlkSubsystems *self, const PlkNeed *subset)
{
    g_autoptr(GArray) failing = plk_subsystems_witness(self, subset);
    return failing != NULL;
}

/* FALSE also where the search stops. */
static gboolean is_enough(PlkSubsystems *self, const PlkNeed *subset)
{
    if (fmpz_is_zero(self->count))
        return !plk_subsystems_has_solution(self, subset) && !self->stopped && !self->gave_up;
    PlkSolverTask task = self->task;
    task.ceiling = self->count;
    fmpz_t count;
    fmpz_init(count);
    const gboolean same = solve(self, subset, task, count) && fmpz_equal(count, self->count);
    fmpz_clear(count);
    return same;
}

typedef struct {
    PlkSubsystems *subsystems;
    PlkNeed *subset;
    const GArray *undecided;
    const PlkWork *progress;
} Pruning;

static void mark(const Pruning *pruning, guint first, guint end, PlkNeed need)
{
    for (guint i = first; i < end; i++)
        pruning->subset[plk_set_at(pruning->undecided, i)] = need;
}

/* Drops this run of the undecided members if it can, and else what it can of each half, the later
 * one first. Returns whether it dropped all; `is_tried` says that it cannot. */
static gboolean prune(const Pruning *pruning, guint first, guint end, gboolean is_tried)
{
    PlkSubsystems *self = pruning->subsystems;
    if (self->stopped || first == end)
        return FALSE;
    plk_work_report(pruning->progress, 1 - (double)end / pruning->undecided->len);
    mark(pruning, first, end, PLK_NEED_UNNEEDED);
    if (!is_tried && is_enough(self, pruning->subset))
        return TRUE;
    const gboolean is_decided = end - first == 1 && !self->stopped;
    mark(pruning, first, end, is_decided ? PLK_NEED_NEEDED : PLK_NEED_UNDECIDED);
    const guint middle = first + (end - first) / 2;
    if (middle > first)
        prune(pruning, first, middle, prune(pruning, middle, end, FALSE));
    return FALSE;
}

void plk_subsystems_minimise(PlkSubsystems *self, PlkNeed *subset, gboolean reports_progress)
{
    g_autoptr(GArray) undecided = plk_subsystems_select(self, subset, PLK_NEED_UNDECIDED);
    const Pruning pruning = {self, subset, undecided, reports_progress ? self->work : NULL};
    prune(&pruning, 0, undecided->len, FALSE);
}
