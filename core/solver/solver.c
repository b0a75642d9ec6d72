/* Setting up a search, keeping its books, and running it in threads. */
#include <math.h>
#include <string.h>

#include "core/base/error.h"
#include "core/solver/search.h"

#define MAX_AFFINE_BYTES (1u << 26)
#define EFFORT_BETWEEN_CHECKS 20000

/* A subtree with less than this share of the whole goes to one thread. */
#define GRAIN (1.0 / 1024)

size_t plk_solver_max_unknowns(const PlkField *field)
{
    return (size_t)sqrt(8.0 * MAX_AFFINE_BYTES / field->lane_bits) - 1;
}

gboolean plk_solver_check_unknowns(const PlkField *field, guint64 count, GError **error)
{
    size_t most = plk_solver_max_unknowns(field);
    return count <= most || plk_fail(error, PLK_ERROR_LIMIT,
                                     _("The system has more than %zu unknowns, the most that the "
                                       "solver takes over this field."),
                                     most);
}

gboolean plk_solving_spend(PlkSolving *search, guint64 effort)
{
    search->effort += effort;
    if (search->effort >= EFFORT_BETWEEN_CHECKS && !search->stopped) {
        search->earlier_effort += search->effort;
        search->effort = 0;
        search->stopped = !plk_work_check(search->work, &search->error) ||
                          (search->crew && atomic_load(&search->crew->failed));
        if (search->reports)
            plk_work_report(search->work, MIN(search->node.start, 1));
    }
    return !search->stopped;
}

void plk_solving_fail_memory(PlkSolving *search)
{
    if (!search->stopped)
        g_set_error(&search->error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("Solving this system needs more memory than the solver may use."));
    search->stopped = TRUE;
}

static gboolean claim(PlkSolving *search)
{
    if (search->node.claimed)
        return TRUE;
    size_t subtree = ++search->subtrees;
    if (search->ticket < subtree)
        search->ticket = atomic_fetch_add(&search->crew->next_ticket, 1) + 1;
    search->node.claimed = search->ticket == subtree;
    return search->node.claimed;
}

PlkNode plk_solving_fork(const PlkSolving *search)
{
    PlkNode fork = search->node;
    fork.rank = search->affine->rank;
    return fork;
}

gboolean plk_solving_enter(PlkSolving *search, PlkNode *fork, double share)
{
    search->affine->rank = fork->rank;
    search->node = *fork;
    search->node.depth++;
    search->statistics.nodes++;
    search->node.weight *= share;
    fork->start += search->node.weight;
    return plk_solving_spend(search, 16) && (search->node.weight >= GRAIN || claim(search));
}

void plk_solving_assume(PlkSolving *search, const PlkWord *form, size_t first, PlkElement value)
{
    PlkAffine *affine = search->affine;
    PlkWord *top = plk_affine_top(affine);
    memmove(top, form, affine->words * sizeof *top);
    plk_row_set(search->field, top, affine->unknowns,
                plk_field_sub(search->field, plk_affine_constant(affine, top), value));
    plk_affine_push(affine, first);
}

void plk_solving_observe(PlkSolving *search, PlkSolverEvent event)
{
    if (!search->task->observe || search->stopped)
        return;
    event.affine = search->affine;
    event.depth = search->node.depth;
    search->stopped = !search->task->observe(&event, search->task->data);
}

gboolean plk_solving_eliminate(PlkSolving *search, const PlkPolynomial *linear, size_t origin)
{
    PlkPush push = plk_affine_push_polynomial(search->affine, linear);
    if (push != PLK_PUSH_REDUNDANT)
        plk_solving_observe(search, (PlkSolverEvent){
                                        .kind = push == PLK_PUSH_NEW ? PLK_STEP_ELIMINATION
                                                                     : PLK_STEP_CONTRADICTION,
                                        .equation = origin,
                                    });
    return push != PLK_PUSH_CONTRADICTION && plk_solving_spend(search, search->affine->rank);
}

size_t plk_solving_dimension(const PlkSolving *search)
{
    const PlkSolverTask *task = search->task;
    if (!task->project)
        return task->unknown_count - search->affine->rank;
    size_t dimension = 0;
    for (size_t i = 0; i < task->order_length; i++)
        dimension += plk_affine_solving_row(search->affine, task->order[i]) == PLK_NONE;
    return dimension;
}

void plk_solving_count(PlkSolving *search, guint64 spaces, size_t dimension)
{
    fmpz_t points;
    fmpz_init_set_ui(points, search->field->q);
    fmpz_pow_ui(points, points, dimension);
    fmpz_addmul_ui(search->count, points, spaces);
    fmpz_clear(points);
    if (search->task->ceiling && fmpz_cmp(search->count, search->task->ceiling) > 0)
        search->stopped = TRUE;
}

void plk_solving_accept(PlkSolving *search)
{
    const PlkSolverTask *task = search->task;
    if (search->probing) {
        search->found = TRUE;
        return;
    }
    if (!claim(search))
        return;
    plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_SOLUTION, .equation = PLK_NONE});
    if (search->stopped)
        return;
    if (search->visiting) {
        search->visiting = task->visit(search->affine, task->data);
        plk_solving_spend(search, 16 * task->unknown_count);
    }
    plk_solving_count(search, 1, plk_solving_dimension(search));
}

/* Eliminates the task's linear equations and sets the others aside. */
static gboolean take_equations(PlkSolving *search)
{
    const GPtrArray *equations = search->task->equations;
    for (size_t i = 0; i < equations->len; i++) {
        PlkPending pending = {.polynomial = g_ptr_array_index(equations, i), .origin = i};
        g_autoptr(PlkPolynomial) reduced = NULL;
        if (plk_polynomial_degree(pending.polynomial) >= search->field->q) {
            reduced = plk_polynomial_copy(pending.polynomial);
            plk_polynomial_reduce_powers(search->field, reduced);
            pending.polynomial = reduced;
        }
        pending.owned = g_steal_pointer(&reduced);
        gboolean linear = plk_polynomial_degree(pending.polynomial) <= 1;
        g_array_append_val(linear ? search->linear : search->nonlinear, pending);
        if (linear && !plk_solving_eliminate(search, pending.polynomial, i))
            return FALSE;
    }
    return TRUE;
}

static void run_search(PlkSolving *search)
{
    const PlkSolverTask *task = search->task;
    g_autoptr(PlkAffine) affine =
        plk_affine_new(task->field, task->unknown_count, task->order, task->order_length);
    g_autoptr(PlkSubstitution) substitution = plk_substitution_new(affine);
    g_autoptr(GArray) nonlinear = plk_pending_array_new();
    g_autoptr(GArray) linear = plk_pending_array_new();
    search->linear = linear;
    search->affine = affine;
    search->substitution = substitution;
    search->nonlinear = nonlinear;

    plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_START, .equation = PLK_NONE});
    if (take_equations(search)) {
        if (task->minors)
            plk_solving_minors(search);
        else if (task->field->q <= PLK_MAX_SMALL_FIELD && !task->observe && !search->crew &&
                 plk_solving_allows(search, PLK_WAY_PACKED))
            plk_solving_packed(search, nonlinear);
        else
            plk_solving_polynomials(search, nonlinear);
    }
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
    if (task->inequations && task->inequations->len)
        return plk_solver_run_with_inverses(task, count, work, error);

    guint threads = MAX(task->threads, 1);
    PlkCrew crew = {0};
    g_autofree PlkSolving *searches = g_new0(PlkSolving, threads);
    g_autofree GThread **helpers = g_new0(GThread *, threads);
    for (guint i = 0; i < threads; i++) {
        searches[i] = (PlkSolving){
            .task = task,
            .field = task->field,
            .work = work,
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
