/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/tree.h"

#include <math.h>

#include "core/solver/elimination.h"
#include "core/solver/packed/cancellation.h"
#include "core/solver/packed/enumerator.h"
#include "core/solver/packed/shorten.h"
#include "core/solver/packed/sieve-node.h"
#include "core/solver/quadric.h"

#define MAX_PRODUCTS (1u << 21)
#define MAX_COUNTED_QUADRICS 24

/* A Gröbner basis may cost this share of the branches that it would save. Until one has paid, all
 * that failed may cost only the second share of the search so far. */
#define SHARE_OF_BRANCHES 0.6
#define SHARE_OF_SEARCH 0.1
#define MAX_MISSING_EQUATIONS 2 /* beside the unknowns; more leave too many solutions */
#define MIN_ALLOWANCE 5e4
#define EAGER_ALLOWANCE 1e9

static const PlkEnumerator *const enumerators[PLK_ENUMERATORS] = {&plk_gray_enumerator,
                                                                  &plk_lanes_enumerator};

static void settle(PlkPackedTree *tree, size_t depth, const PlkLevel *parent);

/* Brings the search's own echelon form up to date, too. */
static GArray *list_pending(PlkPackedTree *tree, const PlkLevel *level)
{
    GArray *pending = plk_pending_array_new();
    for (size_t i = 0; i < level->pending_count; i++) {
        PlkPending equation = *level->pending[i].equation->source;
        equation.owned = NULL;
        equation.whole = FALSE;
        g_array_append_val(pending, equation);
    }
    plk_packed_publish(tree->packed);
    return pending;
}

/* The slot that is in most products, where those of nearly linear equations count most. */
static size_t choose_slot(PlkPackedTree *tree, const PlkLevel *level)
{
    float *scores = tree->scores;
    memset(scores, 0, tree->packed->slots * sizeof *scores);
    for (size_t i = 0; i < level->pending_count; i++) {
        const PlkPackedEquation *equation = level->pending[i].equation;
        const size_t degree = equation->degree;
        size_t products = 0;
        for (const guint32 *term = level->pending[i].watch; term < equation->end;
             term += degree + 1)
            products += plk_packed_open_factors(level->values, term, degree) > 1;
        float weight = 1.0F / (float)(products * products);
        for (const guint32 *term = level->pending[i].watch; term < equation->end;
             term += degree + 1)
            if (plk_packed_open_factors(level->values, term, degree) > 1)
                for (size_t j = 1; j <= degree; j++)
                    scores[term[j]] += weight;
    }
    plk_solving_spend(tree->search, 3 * (guint64)plk_tree_pass_effort(tree));
    size_t best = level->open[0];
    for (size_t i = 1; i < level->open_count; i++)
        if (scores[level->open[i]] > scores[best])
            best = level->open[i];
    return best;
}

/* A branch on a form in the columns, of which the values below `tried` are done. */
typedef struct {
    const PlkWord *form;
    PlkElement tried;
    PlkExperience *experience;
    gboolean is_underdetermined;
} Branching;

static PlkPolynomial *write_form(const PlkPacked *packed, const PlkWord *form, PlkElement less)
{
    const PlkField *field = packed->field;
    PlkPolynomial *linear = plk_polynomial_new();
    for (size_t column = plk_packed_next(packed, form, 0); column < packed->columns;
         column = plk_packed_next(packed, form, column + 1))
        plk_polynomial_append(linear, plk_row_get(field, form, column),
                              &packed->search->affine->unknown_at[packed->affine_columns[column]],
                              1);
    PlkElement constant = plk_row_get(field, form, plk_packed_constant_lane(packed));
    plk_polynomial_append(linear, plk_field_sub(field, constant, less), NULL, 0);
    plk_polynomial_tidy(field, linear);
    return linear;
}

/* What a Gröbner basis may cost in place of the values that are left, where those that were tried
 * took this effort. Before the first, it is what was enough at another node of this size. */
static double elimination_allowance(const PlkSolving *search, const Branching *branching,
                                    double effort)
{
    if (!plk_solving_allows(search, PLK_WAY_GROEBNER))
        return 0;
    if (!plk_solving_allows(search, PLK_WAY_GUESS))
        return search->task->is_eager && !branching->tried ? EAGER_ALLOWANCE : 0;
    if (search->task->is_eager)
        return branching->tried ? EAGER_ALLOWANCE : 0;
    if (branching->is_underdetermined)
        return 0;
    if (!branching->tried)
        return branching->experience->granted;
    double saved = effort / branching->tried * (search->field->q - branching->tried);
    double spare =
        SHARE_OF_SEARCH * (double)plk_solving_spent(search) - (double)search->wasted_effort;
    return search->elimination_pays ? SHARE_OF_BRANCHES * saved
                                    : MIN(SHARE_OF_BRANCHES * saved, spare);
}

static gboolean try_elimination(PlkPackedTree *tree, const PlkLevel *level,
                                const Branching *branching, PlkNode fork, double effort)
{
    PlkSolving *search = tree->search;
    double allowance = elimination_allowance(search, branching, effort);
    if (allowance < MIN_ALLOWANCE || allowance <= 2 * branching->experience->failed)
        return FALSE;
    plk_solving_enter(search, &fork, 1 - (double)branching->tried / search->field->q);
    g_autoptr(GArray) pending = list_pending(tree, level);
    for (PlkElement value = 0; value < branching->tried; value++)
        plk_pending_add(pending, write_form(tree->packed, branching->form, value), TRUE);
    gboolean finished =
        plk_elimination_attempt(search, pending, allowance, branching->experience, NULL);
    search->statistics.uses[PLK_WAY_GUESS] += finished && branching->tried;
    return finished;
}

/* On the next unknown of the task's order, or without one on the best slot. */
static void branch(PlkPackedTree *tree, size_t depth, const PlkLevel *level)
{
    PlkPacked *packed = tree->packed;
    PlkSolving *search = tree->search;
    const PlkField *field = packed->field;
    /* Beyond the memory limit, the search on written-out equations goes on from here. */
    if (!plk_packed_level(packed, depth + 1)) {
        g_autoptr(GArray) pending = list_pending(tree, level);
        search->descend(search, pending);
        return;
    }
    const PlkSurvey *survey = &packed->survey;
    size_t column = survey->last_product;
    if (plk_solving_projects(search) && column < packed->first_ordered)
        column = survey->live[survey->live_count - 1];
    g_autofree PlkWord *form = plk_row_new(packed->words);
    PlkSieve *sieve = tree->sieve;
    if (column < packed->first_ordered) {
        plk_row_copy(form, plk_packed_form(packed, level, choose_slot(tree, level)), packed->words);
        /* The sieve knows only of branches on the order. */
        tree->sieve = NULL;
    } else {
        plk_row_set(field, form, column, 1);
    }

    search->statistics.uses[PLK_WAY_BRANCH]++;
    Branching branching = {form, 0, &search->experience[survey->live_count],
                           level->pending_count + MAX_MISSING_EQUATIONS < survey->live_count};
    double *measure = plk_tree_own_measure(tree);
    guint64 before = plk_solving_spent(search);
    size_t rank = packed->rank;
    size_t lane = plk_packed_constant_lane(packed);
    PlkNode fork = plk_solving_fork(search);
    for (; branching.tried < field->q && plk_solving_goes_on(search); branching.tried++) {
        if (try_elimination(tree, level, &branching, fork,
                            (double)(plk_solving_spent(search) - before))) {
            plk_packed_retract(packed, rank);
            break;
        }
        if (!plk_solving_enter(search, &fork, 1.0 / field->q))
            continue;
        PlkWord *top = plk_packed_top(packed);
        plk_row_copy(top, form, packed->words);
        plk_row_set(field, top, lane,
                    plk_field_sub(field, plk_row_get(field, top, lane), branching.tried));
        plk_packed_push(packed);
        settle(tree, depth + 1, level);
        plk_packed_retract(packed, rank);
    }
    tree->sieve = sieve;
    double effort = (double)(plk_solving_spent(search) - before);
    *measure = *measure ? (*measure + effort) / 2 : effort;
}

static gboolean try_enumerators(PlkPackedTree *tree, const PlkLevel *level, double max_effort)
{
    PlkPacked *packed = tree->packed;
    if (plk_solving_projects(tree->search) && packed->survey.live[0] < packed->first_ordered)
        return FALSE;
    size_t best = 0;
    double estimates[G_N_ELEMENTS(enumerators)];
    for (size_t i = 0; i < G_N_ELEMENTS(enumerators); i++) {
        estimates[i] = plk_solving_allows(tree->search, enumerators[i]->way)
                           ? enumerators[i]->estimate(packed, level) * tree->corrections[i]
                           : INFINITY;
        best = estimates[i] < estimates[best] ? i : best;
    }
    if (estimates[best] > max_effort || !plk_tree_beats_branching(tree, estimates[best]))
        return FALSE;
    guint64 before = plk_solving_spent(tree->search);
    tree->search->statistics.uses[enumerators[best]->way]++;
    enumerators[best]->run(packed, level);
    plk_tree_correct(tree, &tree->corrections[best],
                     (double)(plk_solving_spent(tree->search) - before) / estimates[best]);
    return TRUE;
}

static double quadrics_effort(const PlkPackedTree *tree, const PlkLevel *level)
{
    const PlkPacked *packed = tree->packed;
    if (!plk_solving_allows(tree->search, PLK_WAY_QUADRICS) || packed->survey.degree > 2 ||
        level->pending_count > MAX_COUNTED_QUADRICS ||
        level->pending_count >= packed->survey.live_count || plk_solving_projects(tree->search))
        return INFINITY;
    size_t live = packed->survey.live_count;
    return plk_quadrics_effort(packed->field, level->pending_count, live) +
           (double)(packed->survey.terms * live) * 50;
}

typedef struct {
    PlkPackedTree *tree;
    size_t depth;
    const PlkLevel *level;
} CountedNode;

static void branch_counted(gpointer data)
{
    const CountedNode *node = data;
    branch(node->tree, node->depth, node->level);
}

/* A few quadrics are counted without a search, which goes on only while solutions are wanted. */
static gboolean try_quadrics(PlkPackedTree *tree, size_t depth, const PlkLevel *level)
{
    PlkSolving *search = tree->search;
    double effort = quadrics_effort(tree, level);
    if (!isfinite(effort) || effort > plk_lanes_enumerator.estimate(tree->packed, level) ||
        (level->pending_count > 1 && !plk_tree_beats_branching(tree, effort)))
        return FALSE;
    plk_packed_publish(tree->packed);
    g_autoptr(GPtrArray) quadrics = plk_polynomial_array_new();
    for (size_t i = 0; i < level->pending_count; i++) {
        PlkPolynomial *quadric = plk_packed_multiply_out(tree->packed, level->pending[i].equation,
                                                         MAX_PRODUCTS / level->pending_count);
        if (!quadric)
            return FALSE;
        g_ptr_array_add(quadrics, quadric);
    }
    fmpz_t count;
    fmpz_init(count);
    gboolean counted =
        plk_quadrics_count(search, (const PlkPolynomial **)quadrics->pdata, quadrics->len, count);
    search->statistics.uses[PLK_WAY_QUADRICS] += counted;
    if (counted)
        plk_solving_take_count(search, count, branch_counted, &(CountedNode){tree, depth, level});
    fmpz_clear(count);
    return counted || search->stopped;
}

static void split(PlkPackedTree *tree, size_t depth, PlkLevel *level)
{
    double cheap = plk_tree_look_effort(tree);
    if (!try_quadrics(tree, depth, level) && !plk_sieve_try(tree, depth, level, cheap) &&
        !try_enumerators(tree, level, cheap) && !plk_cancellation_try(tree, depth, level) &&
        !plk_sieve_try(tree, depth, level, INFINITY) && !try_enumerators(tree, level, INFINITY))
        branch(tree, depth, level);
}

/* No counted unknown is left in the equations, so it matters only whether they have a solution. */
static void probe(PlkPackedTree *tree, size_t depth, PlkLevel *level)
{
    PlkSolving *search = tree->search;
    size_t rank = tree->packed->rank;
    search->probing = TRUE;
    split(tree, depth, level);
    gboolean found = search->found;
    search->probing = search->found = FALSE;
    plk_packed_retract(tree->packed, rank);
    if (found)
        plk_packed_accept(tree->packed);
}

static void settle(PlkPackedTree *tree, size_t depth, const PlkLevel *parent)
{
    PlkPacked *packed = tree->packed;
    PlkLevel *level = plk_packed_level(packed, depth);
    if (!plk_packed_propagate(packed, level, parent))
        return;
    if (!level->pending_count) {
        plk_packed_accept(packed);
        return;
    }
    plk_packed_survey(packed, level);
    const PlkSurvey *survey = &packed->survey;
    if (plk_solving_projects(tree->search) &&
        survey->live[survey->live_count - 1] < packed->first_ordered)
        probe(tree, depth, level);
    else
        split(tree, depth, level);
}

void plk_packed_search(PlkSolving *search, const GArray *given)
{
    g_autoptr(GArray) shortened = given->len && plk_solving_allows(search, PLK_WAY_SHORTEN)
                                      ? plk_shorten(search, given)
                                      : NULL;
    const GArray *pending = shortened ? shortened : given;
    search->statistics.uses[PLK_WAY_SHORTEN] += shortened != NULL;
    g_autoptr(PlkPacked) packed = pending->len ? plk_packed_new(search, pending) : NULL;
    if (!packed) {
        if (!search->stopped)
            search->descend(search, pending);
        return;
    }
    search->statistics.uses[PLK_WAY_PACKED]++;
    g_autofree double *measures = g_new0(double, 2 * (packed->columns + 1));
    g_autofree float *scores = g_new0(float, packed->slots);
    g_autoptr(PlkSieve) sieve = packed->has_order && plk_solving_allows(search, PLK_WAY_SIEVE)
                                    ? plk_sieve_new(search, pending)
                                    : NULL;
    PlkPackedTree tree = {
        .packed = packed,
        .search = search,
        .settle = settle,
        .measures = measures,
        .corrections = {1, 1},
        .scores = scores,
        .sieve = sieve,
        .sieve_correction = 1,
        .look_passes = PLK_PASSES_WORTH_A_LOOK,
    };
    settle(&tree, 0, plk_packed_level(packed, 0));
}
