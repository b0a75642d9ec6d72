/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/search.h"

#include <math.h>

#include "core/base/error.h"

#define EFFORT_BETWEEN_CHECKS 20000

/* A subtree with less than this share of the whole goes to one thread. */
#define GRAIN (1.0 / 1024)

static void clear_pending(gpointer data)
{
    plk_polynomial_free(((PlkPending *)data)->owned);
}

GArray *plk_pending_array_new(void)
{
    GArray *array = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    g_array_set_clear_func(array, clear_pending);
    return array;
}

GArray *plk_pending_borrow(const GArray *pending, size_t left_out)
{
    GArray *copy = plk_pending_array_new();
    g_array_append_vals(copy, pending->data, pending->len);
    for (size_t i = 0; i < copy->len; i++)
        plk_pending_at(copy, i)->owned = NULL;
    return left_out == PLK_NONE ? copy : g_array_remove_index(copy, (guint)left_out);
}

void plk_pending_add(GArray *pending, PlkPolynomial *polynomial, gboolean is_inequation)
{
    PlkPending added = {polynomial, polynomial, PLK_NONE, FALSE, is_inequation};
    g_array_append_val(pending, added);
}

gboolean plk_is_univariate(const PlkPolynomial *polynomial)
{
    PlkUnknown unknown = plk_polynomial_factors(polynomial, 0)[0];
    for (size_t i = 0; i < polynomial->length; i++)
        for (size_t j = 0; j < polynomial->terms[i].degree; j++)
            if (plk_polynomial_factors(polynomial, i)[j] != unknown)
                return FALSE;
    return TRUE;
}

gboolean plk_solving_counts_polynomial(const PlkSolving *search, const PlkPolynomial *polynomial)
{
    for (size_t i = 0; plk_solving_projects(search) && i < polynomial->length; i++)
        for (size_t j = 0; j < polynomial->terms[i].degree; j++)
            if (!plk_solving_counts_unknown(search, plk_polynomial_factors(polynomial, i)[j]))
                return FALSE;
    return TRUE;
}

/* The rest of the tree is taken to cost as much for its share as what is done, less the trials. */
static void report_progress(PlkSolving *search)
{
    double share = MIN(search->node.start + search->node.weight * search->node_done, 1);
    double spent = (double)search->earlier_effort;
    double left =
        share > 0 ? fmax(spent - (double)search->wasted_effort, 1) * (1 - share) / share : 0;
    if (share > 0)
        search->reported = MAX(search->reported, spent / (spent + left));
    plk_work_report(search->work, search->reported);
    if (search->work && search->work->price) {
        double seconds = (double)(g_get_monotonic_time() - search->start_time) / G_USEC_PER_SEC;
        plk_work_expect(search->work, fmin(seconds * left / spent, 1e300));
    }
}

gboolean plk_solving_spend(PlkSolving *search, guint64 effort)
{
    search->effort += effort;
    if (search->effort >= EFFORT_BETWEEN_CHECKS && !search->stopped) {
        search->earlier_effort += search->effort;
        search->effort = 0;
        if (search->reports)
            report_progress(search);
        search->stopped = !plk_work_check(search->work, &search->error) ||
                          (search->crew && atomic_load(&search->crew->failed));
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

gboolean plk_solving_claim(PlkSolving *search)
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
    return plk_solving_spend(search, 16) &&
           (search->node.weight >= GRAIN || plk_solving_claim(search));
}

void plk_solving_return(PlkSolving *search, const PlkNode *node)
{
    search->affine->rank = node->rank;
    search->node = *node;
    plk_substitution_refresh(search->substitution);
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

void plk_solving_assign(PlkSolving *search, PlkUnknown unknown, PlkElement value)
{
    PlkAffine *affine = search->affine;
    PlkWord *form = plk_affine_top(affine);
    plk_row_zero(form, affine->words);
    plk_row_set(search->field, form, affine->column_of[unknown], 1);
    plk_solving_assume(search, form, 0, value);
}

void plk_solving_branch(PlkSolving *search, const GArray *pending, PlkUnknown unknown,
                        const PlkElement *values, size_t count, size_t origin)
{
    PlkNode fork = plk_solving_fork(search);
    for (size_t i = 0; i < count && plk_solving_goes_on(search); i++) {
        if (!plk_solving_enter(search, &fork, 1.0 / (double)count))
            continue;
        PlkElement value = values ? values[i] : (PlkElement)i;
        plk_solving_assign(search, unknown, value);
        plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_BRANCH,
                                                     .equation = origin,
                                                     .is_root = values != NULL,
                                                     .value = value});
        search->descend(search, pending);
    }
}

void plk_solving_observe(PlkSolving *search, PlkSolverEvent event)
{
    if (!search->observing || search->stopped)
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

static void add_multiples(const PlkSolving *search, fmpz_t sum, fmpz_t points)
{
    for (const PlkScaling *scaling = search->scaling; scaling; scaling = scaling->outer)
        fmpz_mul_ui(points, points, search->field->q - 1);
    fmpz_add(sum, sum, points);
}

static void check_ceiling(PlkSolving *search)
{
    if (search->ceiling && fmpz_cmp(search->count, search->ceiling) > 0)
        search->stopped = TRUE;
}

void plk_solving_count(PlkSolving *search, guint64 spaces, size_t dimension)
{
    fmpz_t points;
    fmpz_init_set_ui(points, search->field->q);
    fmpz_pow_ui(points, points, dimension);
    fmpz_mul_ui(points, points, spaces);
    add_multiples(search, search->count, points);
    fmpz_clear(points);
    check_ceiling(search);
}

/* Multiplying the constants of the later rows by a unit multiplies their solutions by it. */
static void visit_multiples(PlkSolving *search, const PlkScaling *scaling)
{
    const PlkField *field = search->field;
    PlkAffine *affine = search->affine;
    if (!scaling) {
        search->visiting = search->task->visit(affine, search->task->data);
        plk_solving_spend(search, 16 * affine->unknowns);
        return;
    }
    g_autofree PlkElement *constants = g_new0(PlkElement, affine->rank + 1);
    for (size_t row = scaling->rank; row < affine->rank; row++)
        constants[row] = plk_affine_constant(affine, plk_affine_row(affine, row));
    for (PlkElement unit = 1; unit < field->q && search->visiting && !search->stopped; unit++) {
        for (size_t row = scaling->rank; row < affine->rank; row++)
            plk_row_set(field, plk_affine_row(affine, row), affine->unknowns,
                        plk_field_mul(field, constants[row], unit));
        visit_multiples(search, scaling->outer);
    }
    for (size_t row = scaling->rank; row < affine->rank; row++)
        plk_row_set(field, plk_affine_row(affine, row), affine->unknowns, constants[row]);
}

void plk_solving_accept(PlkSolving *search)
{
    if (search->probing) {
        search->found = TRUE;
        return;
    }
    if (!plk_solving_claim(search))
        return;
    plk_solving_observe(search, (PlkSolverEvent){.kind = PLK_STEP_SOLUTION, .equation = PLK_NONE});
    if (search->stopped)
        return;
    if (search->visiting)
        visit_multiples(search, search->scaling);
    plk_solving_count(search, 1, plk_solving_dimension(search));
}

gboolean plk_solving_may_count(const PlkSolving *search, const GArray *pending)
{
    if (search->probing || search->observing || search->known_count)
        return FALSE;
    for (size_t i = 0; i < pending->len; i++)
        if (!plk_pending_at(pending, i)->whole ||
            !plk_solving_counts_polynomial(search, plk_pending_at(pending, i)->polynomial))
            return FALSE;
    return TRUE;
}

void plk_solving_count_apart(PlkSolving *search, PlkNode *fork, double share, const GArray *pending,
                             fmpz_t count)
{
    const gboolean visiting = search->visiting;
    const fmpz *ceiling = g_steal_pointer(&search->ceiling);
    const PlkScaling *scaling = g_steal_pointer(&search->scaling);
    search->visiting = FALSE;
    fmpz_zero(count);
    fmpz_swap(count, search->count);
    if (plk_solving_enter(search, fork, share))
        search->descend(search, pending);
    fmpz_swap(count, search->count);
    search->visiting = visiting;
    search->ceiling = ceiling;
    search->scaling = scaling;
}

void plk_solving_take_count(PlkSolving *search, const fmpz_t count, void (*find)(gpointer data),
                            gpointer data)
{
    if (search->stopped || fmpz_is_zero(count))
        return;
    if (search->probing) {
        search->found = TRUE;
        return;
    }
    fmpz_t total;
    fmpz_t points;
    fmpz_init_set(total, search->count);
    fmpz_init_set(points, count);
    add_multiples(search, total, points);
    if (search->visiting) {
        const fmpz *outer = search->known_count;
        search->known_count = total;
        find(data);
        search->known_count = outer;
    }
    fmpz_swap(search->count, total);
    fmpz_clear(total);
    fmpz_clear(points);
    check_ceiling(search);
}

typedef struct {
    PlkSolving *search;
    const GArray *pending;
} CountedNode;

static void descend_counted(gpointer data)
{
    const CountedNode *node = data;
    node->search->descend(node->search, node->pending);
}

void plk_solving_take_count_of(PlkSolving *search, const PlkNode *node, const GArray *pending,
                               const fmpz_t count)
{
    plk_solving_return(search, node);
    plk_solving_take_count(search, count, descend_counted, &(CountedNode){search, pending});
}
