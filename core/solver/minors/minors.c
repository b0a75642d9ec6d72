/* The search on a family of minors. They all vanish where the matrix has at most some rank, and
 * there are two ways to split that into disjoint linear cases.
 *
 * By rows: the next row is one combination of the basis rows before it, which is a linear equation
 * in each column, or it joins the basis. In the end the basis must be independent.
 *
 * By columns: the entries of the next column take each of their values, and a column that is not
 * zero is a pivot. That is for the last few unknowns, and for the independence of the basis. */
#include "core/solver/minors/minors.h"

#include <math.h>
#include <string.h>

#include "core/solver/minors/expansion.h"
#include "core/solver/minors/pencil.h"

#define SECONDS_PER_ROW_OPERATION 6e-9
#define SECONDS_PER_WORD 3e-10
#define SECONDS_PER_WIDE_WORD 3e-9

/* Row operations that a node costs besides its elimination. */
#define NODE_COST 30.0

/* A pencil costs about as much as this many of its cases. */
#define PENCIL_COST 8.0

/* Row operations that a visitor spends on one entry of one direction of a space of solutions. */
#define VISIT_COST 4.0

typedef struct {
    PlkSolving *search;
    PlkForms forms;
    size_t *basis; /* the basis rows, followed by those still to come where columns take over */
    double *costs;
} RankSearch;

/* The first `rows` rows in `basis` must have a rank from `least` to `most`. The columns before
 * `column` are settled: what is left are `height` combinations of the rows, modulo the pivots. */
typedef struct Goal {
    size_t level;
    size_t rows;
    size_t least;
    size_t most;
    size_t column;
    size_t height;
    const PlkElement *combinations; /* height × rows; NULL for the rows themselves */
    const struct Goal *next;
} Goal;

static void search_columns(RankSearch *rank_search, Goal goal);
static void search_rows(RankSearch *rank_search, size_t level, size_t row, size_t taken);

static PlkElement combination_entry(const Goal *goal, size_t i, size_t j)
{
    return goal->combinations ? goal->combinations[i * goal->rows + j] : i == j;
}

/* Writes entry i of the goal's column, reduced only to the goal's level, to the top. */
static PlkWord *load_entry(RankSearch *rank_search, const Goal *goal, size_t i)
{
    PlkAffine *affine = rank_search->search->affine;
    PlkWord *top = plk_affine_top(affine);
    memset(top, 0, affine->words * sizeof *top);
    for (size_t j = 0; j < goal->rows; j++) {
        PlkElement factor = combination_entry(goal, i, j);
        if (factor)
            plk_row_addmul(affine->field, top,
                           plk_forms_entry(&rank_search->forms, goal->level, rank_search->basis[j],
                                           goal->column),
                           factor, affine->words);
    }
    return top;
}

static size_t level_rank(const RankSearch *rank_search, size_t level)
{
    return rank_search->forms.levels[level].rank;
}

static void branch_on_entry(RankSearch *rank_search, const Goal *goal, const PlkWord *entry)
{
    PlkSolving *search = rank_search->search;
    g_autofree PlkWord *form = g_memdup2(entry, search->affine->words * sizeof *entry);
    PlkNode fork = plk_solving_fork(search);
    for (PlkElement value = 0; value < search->field->q && plk_solving_goes_on(search); value++) {
        if (plk_solving_enter(search, &fork, 1.0 / search->field->q)) {
            plk_solving_assume(search, form, fork.rank, value);
            search_columns(rank_search, *goal);
        }
    }
}

/* Reads the goal's column. Where it is not constant, it searches on instead, and is FALSE. */
static gboolean read_column(RankSearch *rank_search, const Goal *goal, PlkElement *values)
{
    PlkAffine *affine = rank_search->search->affine;
    for (size_t i = 0; i < goal->height; i++) {
        PlkWord *entry = load_entry(rank_search, goal, i);
        plk_affine_reduce(affine, entry, level_rank(rank_search, goal->level), affine->rank);
        if (!plk_affine_is_constant(affine, entry)) {
            branch_on_entry(rank_search, goal, entry);
            return FALSE;
        }
        values[i] = plk_affine_constant(affine, entry);
    }
    return plk_solving_spend(rank_search->search, goal->height * goal->rows);
}

/* Goes on modulo the column, with the combinations in `storage`, where they may already be. */
static void take_pivot(const PlkField *field, Goal *goal, const PlkElement *values,
                       PlkElement *storage)
{
    size_t height = goal->height;
    while (height > 0 && !values[height - 1])
        height--;
    if (!height)
        return;
    size_t pivot = height - 1;
    PlkElement scale = plk_field_neg(field, plk_field_inv(field, values[pivot]));
    for (size_t i = 0; i + 1 < goal->height; i++) {
        size_t source = i + (i >= pivot);
        PlkElement factor = plk_field_mul(field, values[source], scale);
        for (size_t j = 0; j < goal->rows; j++)
            storage[i * goal->rows + j] =
                plk_field_add(field, combination_entry(goal, source, j),
                              plk_field_mul(field, factor, combination_entry(goal, pivot, j)));
    }
    goal->combinations = storage;
    goal->height--;
    goal->least -= goal->least > 0;
    goal->most--;
}

static gboolean push_zero_column(RankSearch *rank_search, const Goal *goal)
{
    PlkAffine *affine = rank_search->search->affine;
    for (size_t i = 0; i < goal->height; i++) {
        load_entry(rank_search, goal, i);
        if (plk_affine_push(affine, level_rank(rank_search, goal->level)) == PLK_PUSH_CONTRADICTION)
            return FALSE;
    }
    return plk_solving_spend(rank_search->search, goal->height * affine->rank);
}

static void search_columns(RankSearch *rank_search, Goal goal)
{
    PlkSolving *search = rank_search->search;
    g_autofree PlkElement *values = g_new0(PlkElement, goal.height * (goal.rows + 1) + 1);
    PlkElement *storage = values + goal.height;
    for (;; goal.column++) {
        size_t room = MIN(goal.height, rank_search->forms.columns - goal.column);
        if (goal.least > room)
            return;
        if (!goal.least && goal.most >= room)
            break;
        if (!(goal.most ? read_column(rank_search, &goal, values)
                        : push_zero_column(rank_search, &goal)))
            return;
        if (goal.most)
            take_pivot(search->field, &goal, values, storage);
    }
    if (goal.next)
        search_columns(rank_search, *goal.next);
    else
        search->descend(search, search->nonlinear);
}

static void finish_by_columns(RankSearch *rank_search, size_t level, size_t row, size_t taken)
{
    size_t rows = taken;
    for (; row < rank_search->forms.rows; row++)
        rank_search->basis[rows++] = row;
    Goal independent = {
        .level = level, .rows = taken, .least = taken, .most = taken, .height = taken};
    Goal bounded = {.level = level,
                    .rows = rows,
                    .most = rank_search->forms.bound,
                    .height = rows,
                    .next = &independent};
    search_columns(rank_search, bounded);
}

static void search_dependence(RankSearch *rank_search, const PlkDependence *dependence)
{
    PlkForms *forms = &rank_search->forms;
    PlkAffine *affine = rank_search->search->affine;
    size_t first = level_rank(rank_search, dependence->level);
    for (size_t column = 0; column < forms->columns; column++) {
        plk_forms_combine(forms, plk_affine_top(affine), dependence, column);
        if (plk_affine_push(affine, first) == PLK_PUSH_CONTRADICTION ||
            !plk_solving_spend(rank_search->search, affine->rank - first + dependence->taken))
            return;
    }
    if (plk_forms_begin_level(forms, dependence->level + 1))
        search_rows(rank_search, dependence->level + 1, dependence->row + 1, dependence->taken);
    else
        plk_solving_fail_memory(rank_search->search);
}

/* The same for every value of the first factor. */
static void search_pencil(RankSearch *rank_search, const PlkDependence *dependence)
{
    PlkSolving *search = rank_search->search;
    PlkNode fork = plk_solving_fork(search);
    dependence->factors[0] = 0;
    g_autoptr(PlkPencil) pencil = plk_pencil_new(&rank_search->forms, dependence, search);
    for (PlkElement t = 0; t < search->field->q && plk_solving_goes_on(search); t++) {
        dependence->factors[0] = t;
        if (plk_solving_enter(search, &fork, 1.0 / search->field->q) &&
            !(pencil && plk_pencil_rules_out(pencil, t)))
            search_dependence(rank_search, dependence);
    }
}

static gboolean next_factors(PlkElement *factors, size_t count, guint32 q)
{
    for (size_t i = 0; i < count; i++) {
        if (++factors[i] < q)
            return TRUE;
        factors[i] = 0;
    }
    return FALSE;
}

/* Columns take over once the other rows cannot break the bound, or once all the unknowns left
 * have no more values than a row has combinations. */
static gboolean is_for_columns(size_t rows_left, size_t taken, size_t bound, double unknowns_left)
{
    return taken + rows_left <= bound || unknowns_left <= (double)taken;
}

static void search_rows(RankSearch *rank_search, size_t level, size_t row, size_t taken)
{
    PlkSolving *search = rank_search->search;
    PlkForms *forms = &rank_search->forms;
    size_t unknowns_left =
        forms->span - (level_rank(rank_search, level) - level_rank(rank_search, 0));
    if (is_for_columns(forms->rows - row, taken, forms->bound, (double)unknowns_left)) {
        finish_by_columns(rank_search, level, row, taken);
        return;
    }
    const double *costs = rank_search->costs + row * (forms->bound + 1) + taken;
    double joining = taken < forms->bound ? MIN(costs[forms->bound + 2] / costs[0], 0.999) : 0;
    PlkMinorsShape shape = {.free = unknowns_left, .columns = forms->columns, .rank = forms->bound};
    size_t in_pencil = plk_pencil_suits(search->field->q, shape, forms->rows - row - 1, taken);
    double dependent = (1 - joining) / pow(search->field->q, (double)(taken - in_pencil));

    PlkNode fork = plk_solving_fork(search);
    g_autofree PlkElement *factors = g_new0(PlkElement, taken + 1);
    const PlkDependence dependence = {level, row, taken, rank_search->basis, factors};
    do {
        if (!plk_solving_enter(search, &fork, dependent))
            continue;
        if (in_pencil)
            search_pencil(rank_search, &dependence);
        else
            search_dependence(rank_search, &dependence);
    } while (plk_solving_goes_on(search) &&
             next_factors(factors + in_pencil, taken - in_pencil, search->field->q));

    if (taken < forms->bound && plk_solving_enter(search, &fork, joining)) {
        rank_search->basis[taken] = row;
        search_rows(rank_search, level, row + 1, taken + 1);
    }
}

/* The leaves of the search for the independence of `taken` rows with that many unknowns. */
static double count_pieces(double q, PlkMinorsShape shape, size_t taken, double unknowns)
{
    size_t reach = MIN(shape.columns, (size_t)unknowns / MAX(taken, 1) + taken);
    double pivots = pow(q, (double)(taken * (taken + 1)) / 2) * (double)plk_binomial(reach, taken);
    return MIN(pow(q, unknowns), pivots);
}

/* The row operations below each node of the search by rows, for a generic matrix: entry
 * row·(rank + 1) + taken. */
static double *tabulate_costs(double q, PlkMinorsShape shape)
{
    size_t stride = shape.rank + 1;
    double columns = (double)shape.columns;
    double *costs = g_new0(double, (shape.rows + 1) * stride + 1);
    for (size_t row = shape.rows + 1; row-- > 0;) {
        for (size_t taken = 0; taken <= MIN(row, shape.rank); taken++) {
            double *cost = costs + row * stride + taken;
            double left = MAX((double)shape.free - (double)(row - taken) * columns, 0);
            double leaf = NODE_COST + (double)(shape.rows * stride) * MIN(left + 1, columns);
            if (taken + shape.rows - row <= shape.rank) {
                *cost = count_pieces(q, shape, taken, left) *
                        (leaf + VISIT_COST * (left + 1) * (double)shape.unknowns);
            } else if (is_for_columns(shape.rows - row, taken, shape.rank, left)) {
                *cost = pow(q, left) * leaf;
            } else {
                double equations = MIN(left + 2, columns);
                double alive = pow(q, MIN(left - columns, 0));
                double reduction = (double)(taken + 1) * equations * columns;
                double child = NODE_COST + equations * (equations / 2 + (double)taken + 1) +
                               (alive > 0 ? alive * cost[stride] : 0);
                PlkMinorsShape here = shape;
                here.free = (size_t)left;
                if (plk_pencil_suits(q, here, shape.rows - row - 1, taken))
                    child = MIN(child, columns + PENCIL_COST * child / q);
                *cost = reduction + pow(q, (double)taken) * child +
                        (taken < shape.rank ? cost[stride + 1] : 0);
            }
            *cost = MIN(*cost, 1e300);
        }
    }
    return costs;
}

static double row_seconds(const PlkField *field, PlkMinorsShape shape)
{
    return SECONDS_PER_ROW_OPERATION +
           (double)plk_row_words(field, shape.unknowns + 1) *
               (field->lane_bits == 32 ? SECONDS_PER_WIDE_WORD : SECONDS_PER_WORD);
}

double plk_minors_estimate(const PlkField *field, PlkMinorsShape shape)
{
    double words = (double)plk_row_words(field, shape.unknowns + 1);
    double entries = (double)shape.rows * (double)shape.columns;
    if (shape.unknowns > plk_solver_max_unknowns(field) ||
        entries * words * sizeof(PlkWord) > PLK_MAX_FORMS_BYTES)
        return INFINITY;
    size_t solved = shape.unknowns - shape.free;
    double seconds = row_seconds(field, shape) *
                     (entries * (double)shape.unknowns + (double)solved * (double)solved);
    if (shape.rank < MIN(shape.rows, shape.columns)) {
        PlkMinorsShape wide = {shape.unknowns, MIN(shape.free, shape.rows * shape.columns),
                               MIN(shape.rows, shape.columns), MAX(shape.rows, shape.columns),
                               shape.rank};
        g_autofree double *costs = tabulate_costs(field->q, wide);
        seconds += fmin(costs[0] * row_seconds(field, shape), plk_expansion_seconds(field, wide));
    }
    return seconds;
}

static void check_point(gpointer rank_search)
{
    finish_by_columns(rank_search, 0, 0, 0);
}

/* TRUE where this thread has nothing more to do. */
static gboolean try_expansion(RankSearch *rank_search, PlkMinorsShape shape)
{
    PlkSolving *search = rank_search->search;
    double by_rows = rank_search->costs[0] * row_seconds(search->field, shape);
    double seconds = plk_expansion_seconds(search->field, shape);
    if (!plk_solving_allows(search, PLK_WAY_GROEBNER) || search->observing ||
        (search->task->is_eager ? isinf(seconds) : seconds >= by_rows))
        return FALSE;
    return !plk_solving_claim(search) ||
           plk_expansion_try(search, &rank_search->forms, 1e9 * MAX(by_rows, 10 * seconds),
                             check_point, rank_search);
}

void plk_minors_search(PlkSolving *search)
{
    RankSearch rank_search = {.search = search};
    PlkForms *forms = &rank_search.forms;
    search->statistics.uses[PLK_WAY_MINORS]++;
    if (plk_forms_init(forms, search)) {
        forms->bound = MIN(forms->bound, forms->rows);
        PlkMinorsShape shape = {search->affine->unknowns, forms->span, forms->rows, forms->columns,
                                forms->bound};
        rank_search.basis = g_new0(size_t, forms->rows + 1);
        rank_search.costs = tabulate_costs(search->field->q, shape);
        if (!try_expansion(&rank_search, shape))
            search_rows(&rank_search, 0, 0, 0);
    }
    g_free(rank_search.basis);
    g_free(rank_search.costs);
    plk_forms_clear(forms);
}
