/* Starting a search, in as many threads as asked, and choosing its first way. */
#include "core/solver/solver.h"

#include "core/base/error.h"
#include "core/solver/cells.h"
#include "core/solver/driver.h"
#include "core/solver/inverses.h"
#include "core/solver/minors/minors.h"
#include "core/solver/packed/tree.h"

gboolean plk_solver_check_unknowns(const PlkField *field, guint64 count, GError **error)
{
    size_t most = plk_solver_max_unknowns(field);
    return count <= most || plk_fail(error, PLK_ERROR_LIMIT,
                                     _("The system has more than %zu unknowns, the most that the "
                                       "solver takes over this field."),
                                     most);
}

/* Eliminates the linear equations, and sets the others aside. */
static gboolean take_polynomials(PlkSolving *search, const GPtrArray *polynomials,
                                 gboolean are_inequations)
{
    for (size_t i = 0; polynomials && i < polynomials->len; i++) {
        PlkPending pending = {.polynomial = g_ptr_array_index(polynomials, i),
                              .origin = i + (are_inequations ? search->task->equations->len : 0),
                              .is_inequation = are_inequations};
        if (plk_polynomial_degree(pending.polynomial) >= search->field->q) {
            pending.polynomial = pending.owned = plk_polynomial_copy(pending.polynomial);
            plk_polynomial_reduce_powers(search->field, pending.owned);
        }
        gboolean linear = !are_inequations && plk_tidy_degree(pending.polynomial) <= 1;
        g_array_append_val(linear ? search->linear : search->nonlinear, pending);
        if (linear && !plk_solving_eliminate(search, pending.polynomial, i))
            return FALSE;
    }
    return TRUE;
}

static gboolean takes_packed_search(const PlkSolverTask *task)
{
    return task->field->q <= PLK_MAX_SMALL_FIELD && !task->minors && !task->observe &&
           task->threads <= 1 && !(task->ways_off >> PLK_WAY_PACKED & 1);
}

static size_t count_inequations(const PlkSolverTask *task)
{
    return task->inequations ? task->inequations->len : 0;
}

static void solve_task(PlkSolving *search)
{
    const PlkSolverTask *task = search->task;
    g_autoptr(PlkAffine) affine =
        plk_affine_new(task->field, task->unknown_count, task->order, task->order_length);
    g_autoptr(PlkSubstitution) substitution = plk_substitution_new(affine);
    g_autoptr(GArray) nonlinear = plk_pending_array_new();
    g_autoptr(GArray) linear = plk_pending_array_new();
    g_autofree PlkExperience *experience = g_new0(PlkExperience, task->unknown_count + 1);
    search->experience = experience;
    search->linear = linear;
    search->affine = affine;
    search->substitution = substitution;
    search->nonlinear = nonlinear;

    plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_START, .equation = PLK_NONE});
    if (take_polynomials(search, task->equations, FALSE) &&
        take_polynomials(search, task->inequations, TRUE)) {
        if (task->minors)
            plk_minors_search(search);
        else if (takes_packed_search(task) && !count_inequations(task))
            plk_packed_search(search, nonlinear);
        else
            plk_driver_descend(search, nonlinear);
    }
}

static void run_search(PlkSolving *search)
{
    const PlkSolverTask *task = search->task;
    if (!takes_packed_search(task) || count_inequations(task) || !plk_cells_try(search, solve_task))
        solve_task(search);
    if (search->error && search->crew)
        atomic_store(&search->crew->failed, TRUE);
}

static gpointer run_thread(gpointer search)
{
    run_search(search);
    plk_thread_cleanup();
    return NULL;
}

gboolean plk_solver_run(const PlkSolverTask *task, fmpz_t count, const PlkWork *work,
                        GError **error)
{
    fmpz_zero(count);
    if (!plk_solver_check_unknowns(task->field, task->unknown_count, error) ||
        !plk_work_check(work, error))
        return FALSE;
    g_autoptr(PlkInverses) inverses = NULL;
    if (count_inequations(task) && takes_packed_search(task) &&
        task->unknown_count + count_inequations(task) <= plk_solver_max_unknowns(task->field)) {
        inverses = plk_inverses_new(task);
        task = &inverses->extended;
    }

    guint threads = MAX(task->threads, 1);
    PlkCrew crew = {0};
    g_autofree PlkSolving *searches = g_new0(PlkSolving, threads);
    g_autofree GThread **helpers = g_new0(GThread *, threads);
    for (guint i = 0; i < threads; i++) {
        searches[i] = (PlkSolving){
            .task = task,
            .field = task->field,
            .work = work,
            .descend = plk_driver_descend,
            .ceiling = task->ceiling,
            .observing = task->observe != NULL,
            .start_time = g_get_monotonic_time(),
            .visiting = task->visit != NULL,
            .node = {.weight = 1, .claimed = threads == 1},
            .reports = i == 0,
            .crew = threads > 1 ? &crew : NULL,
        };
        fmpz_init(searches[i].count);
        /* If a thread cannot start, the others take its tickets. */
        if (i > 0)
            helpers[i] = g_thread_try_new("solver", run_thread, &searches[i], NULL);
    }
    run_search(&searches[0]);

    plk_work_expect(work, 0);
    GError *failure = NULL;
    for (guint i = 0; i < threads; i++) {
        if (helpers[i])
            g_thread_join(helpers[i]);
        fmpz_add(count, count, searches[i].count);
        fmpz_clear(searches[i].count);
        if (task->statistics)
            plk_solver_statistics_add(task->statistics, &searches[i].statistics);
        if (!failure)
            failure = g_steal_pointer(&searches[i].error);
        g_clear_error(&searches[i].error);
    }
    if (failure)
        g_propagate_error(error, failure);
    return failure == NULL;
}
