/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/descent.h"

#include <math.h>

#define MAX_PRODUCTS (1u << 21)
#define MAX_SUSPECT_PRODUCTS 16384
#define MAX_COUNTED_QUADRICS 24

/* In visits to all terms: what is not worth a branch, and what is worth a look for equations that
 * are linear in disguise. */
#define PASSES_OF_A_BRANCH 8
#define PASSES_WORTH_A_LOOK 400

/* Each time that a measure keeps a node from branching it fades, so it is taken again some day. */
#define FADING 0.98

static const PlkEnumerator *const enumerators[PLK_ENUMERATORS] = {&plk_gray_enumerator,
                                                                  &plk_lanes_enumerator};

static double *own_measure(const PlkDescent *descent)
{
    const PlkPacked *packed = descent->packed;
    return descent->measures + (descent->search->probing ? packed->columns + 1 : 0) +
           packed->survey.live_count;
}

double *plk_descent_nearest_measure(const PlkDescent *descent)
{
    double *measure = own_measure(descent);
    for (size_t live = descent->packed->survey.live_count; live > 0 && !*measure; live--)
        measure--;
    return measure;
}

double plk_descent_pass_effort(const PlkDescent *descent)
{
    return (double)(descent->packed->survey.terms * PLK_TERM_EFFORT) + 100;
}

static double look_effort(const PlkDescent *descent)
{
    return descent->look_passes * plk_descent_pass_effort(descent);
}

gboolean plk_descent_beats_branching(const PlkDescent *descent, double effort)
{
    if (effort <= PASSES_OF_A_BRANCH * plk_descent_pass_effort(descent))
        return TRUE;
    double *measure = plk_descent_nearest_measure(descent);
    if (effort >= *measure)
        return FALSE;
    *measure *= FADING;
    return TRUE;
}

/* Moves the factor on a way's estimates towards what it really took. Far more than the estimate
 * means many solutions, and those may fill whole spaces. */
void plk_descent_correct(PlkDescent *descent, double *correction, double ratio)
{
    *correction = CLAMP(*correction * (1 + ratio) / 2, 0.1, 1000);
    if (ratio > 4)
        descent->look_passes = PASSES_OF_A_BRANCH;
}

static gboolean is_projecting(const PlkDescent *descent)
{
    return descent->search->task->project && !descent->search->probing;
}

/* Beyond the memory limit, the search on written-out equations goes on from here. */
static void hand_over(PlkDescent *descent, const PlkLevel *level)
{
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    for (size_t i = 0; i < level->pending_count; i++)
        g_array_append_vals(pending, level->pending[i].equation->source, 1);
    plk_packed_publish(descent->packed);
    plk_solving_polynomials(descent->search, pending);
}

/* The slot that is in most products, where those of nearly linear equations count most. */
static size_t choose_slot(PlkDescent *descent, const PlkLevel *level)
{
    float *scores = descent->scores;
    memset(scores, 0, descent->packed->slots * sizeof *scores);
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
    plk_solving_spend(descent->search, 3 * (guint64)plk_descent_pass_effort(descent));
    size_t best = level->open[0];
    for (size_t i = 1; i < level->open_count; i++)
        if (scores[level->open[i]] > scores[best])
            best = level->open[i];
    return best;
}

/* On the next unknown of the task's order, or without one on the best slot. */
static void branch(PlkDescent *descent, size_t depth, const PlkLevel *level)
{
    PlkPacked *packed = descent->packed;
    PlkSolving *search = descent->search;
    const PlkField *field = packed->field;
    if (!plk_packed_level(packed, depth + 1)) {
        hand_over(descent, level);
        return;
    }
    const PlkSurvey *survey = &packed->survey;
    size_t column = survey->last_product;
    if (is_projecting(descent) && column < packed->first_ordered)
        column = survey->live[survey->live_count - 1];
    const PlkWord *form = column < packed->first_ordered
                              ? plk_packed_form(packed, level, choose_slot(descent, level))
                              : NULL;

    /* The sieve knows only of branches on the order. */
    PlkSieve *sieve = descent->sieve;
    descent->sieve = form ? NULL : sieve;
    double *measure = own_measure(descent);
    guint64 before = plk_solving_spent(search);
    size_t rank = packed->rank;
    size_t lane = plk_packed_constant_lane(packed);
    PlkNode fork = plk_solving_fork(search);
    for (PlkElement value = 0; value < field->q && plk_solving_goes_on(search); value++) {
        if (!plk_solving_enter(search, &fork, 1.0 / field->q))
            continue;
        PlkWord *top = plk_packed_top(packed);
        if (form)
            plk_row_copy(top, form, packed->words);
        else
            plk_row_set(field, top, column, 1);
        plk_row_set(field, top, lane, plk_field_sub(field, plk_row_get(field, top, lane), value));
        plk_packed_push(packed);
        plk_descent_settle(descent, depth + 1, level);
        plk_packed_retract(packed, rank);
    }
    descent->sieve = sieve;
    double effort = (double)(plk_solving_spent(search) - before);
    *measure = *measure ? (*measure + effort) / 2 : effort;
}

static gboolean try_enumerators(PlkDescent *descent, const PlkLevel *level, double max_effort)
{
    PlkPacked *packed = descent->packed;
    if (is_projecting(descent) && packed->survey.live[0] < packed->first_ordered)
        return FALSE;
    size_t best = 0;
    double estimates[G_N_ELEMENTS(enumerators)];
    for (size_t i = 0; i < G_N_ELEMENTS(enumerators); i++) {
        estimates[i] = enumerators[i]->estimate(packed, level) * descent->corrections[i];
        best = estimates[i] < estimates[best] ? i : best;
    }
    if (estimates[best] > max_effort || !plk_descent_beats_branching(descent, estimates[best]))
        return FALSE;
    guint64 before = plk_solving_spent(descent->search);
    enumerators[best]->run(packed, level);
    plk_descent_correct(descent, &descent->corrections[best],
                        (double)(plk_solving_spent(descent->search) - before) / estimates[best]);
    return TRUE;
}

/* The equation in the free unknowns; NULL where that is too long. Publish first. */
static PlkPolynomial *multiply_out(PlkDescent *descent, const PlkPackedEquation *equation,
                                   guint64 max_products)
{
    const PlkPolynomial *given = equation->source->polynomial;
    gboolean whole;
    g_autoptr(PlkPolynomial) changed =
        plk_substitute(descent->search->substitution, given, max_products, &whole);
    plk_solving_spend(descent->search, 500 + 100 * given->length);
    if (!whole)
        return NULL;
    return changed ? g_steal_pointer(&changed) : plk_polynomial_copy(given);
}

static int compare_columns(const void *first, const void *second)
{
    size_t a = *(const size_t *)first;
    size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

static gboolean push_linear(PlkPacked *packed, const PlkPolynomial *linear)
{
    PlkWord *top = plk_packed_top(packed);
    for (size_t i = 0; i < linear->length; i++) {
        size_t lane = plk_packed_constant_lane(packed);
        if (linear->terms[i].degree) {
            const size_t *place =
                bsearch(packed->search->affine->column_of + plk_polynomial_factors(linear, i)[0],
                        packed->affine_columns, packed->columns, sizeof *place, compare_columns);
            lane = (size_t)(place - packed->affine_columns);
        }
        plk_row_set(packed->field, top, lane, linear->terms[i].coefficient);
    }
    return plk_packed_push(packed);
}

/* Products may cancel, and whole spaces of solutions would then be split into points. */
static gboolean try_suspects(PlkDescent *descent, size_t depth, PlkLevel *level)
{
    PlkPacked *packed = descent->packed;
    if (descent->look_passes >= PASSES_WORTH_A_LOOK &&
        *plk_descent_nearest_measure(descent) < look_effort(descent))
        return FALSE;
    descent->look_passes = MIN(2 * descent->look_passes, PASSES_WORTH_A_LOOK);
    g_autofree guint8 *suspects = g_new0(guint8, level->pending_count);
    plk_lanes_find_suspects(packed, level, suspects);
    if (!memchr(suspects, TRUE, level->pending_count))
        return FALSE;
    plk_packed_publish(packed);
    size_t kept = 0;
    for (size_t i = 0; i < level->pending_count; i++) {
        g_autoptr(PlkPolynomial) written =
            suspects[i] ? multiply_out(descent, level->pending[i].equation, MAX_SUSPECT_PRODUCTS)
                        : NULL;
        if (!written || plk_polynomial_degree(written) > 1)
            level->pending[kept++] = level->pending[i];
        else if (!push_linear(packed, written))
            return TRUE;
        if (descent->search->stopped)
            return TRUE;
    }
    if (kept == level->pending_count)
        return FALSE;
    descent->look_passes = PASSES_OF_A_BRANCH;
    level->pending_count = kept;
    plk_descent_settle(descent, depth, level);
    return TRUE;
}

static double quadrics_effort(const PlkDescent *descent, const PlkLevel *level)
{
    const PlkPacked *packed = descent->packed;
    if (packed->survey.degree > 2 || level->pending_count > MAX_COUNTED_QUADRICS ||
        level->pending_count >= packed->survey.live_count || is_projecting(descent))
        return INFINITY;
    size_t live = packed->survey.live_count;
    return plk_quadrics_effort(packed->field, level->pending_count, live) +
           (double)(packed->survey.terms * live) * 50;
}

/* A few quadrics are counted without a search, which goes on only while solutions are wanted. */
static gboolean try_quadrics(PlkDescent *descent, size_t depth, const PlkLevel *level)
{
    PlkSolving *search = descent->search;
    double effort = quadrics_effort(descent, level);
    if (!isfinite(effort) || effort > plk_lanes_enumerator.estimate(descent->packed, level) ||
        (level->pending_count > 1 && !plk_descent_beats_branching(descent, effort)))
        return FALSE;
    plk_packed_publish(descent->packed);
    g_autoptr(GPtrArray) quadrics = plk_polynomial_array_new();
    for (size_t i = 0; i < level->pending_count; i++) {
        PlkPolynomial *quadric =
            multiply_out(descent, level->pending[i].equation, MAX_PRODUCTS / level->pending_count);
        if (!quadric)
            return FALSE;
        g_ptr_array_add(quadrics, quadric);
    }
    fmpz_t count;
    fmpz_init(count);
    gboolean counted =
        plk_quadrics_count(search, (const PlkPolynomial **)quadrics->pdata, quadrics->len, count);
    if (counted && search->probing) {
        search->found = !fmpz_is_zero(count);
    } else if (counted && !fmpz_is_zero(count)) {
        fmpz_add(count, count, search->count);
        gboolean was_skimming = search->skimming;
        search->skimming = TRUE;
        if (search->visiting)
            branch(descent, depth, level);
        search->skimming = was_skimming;
        fmpz_set(search->count, count);
    }
    fmpz_clear(count);
    return counted || search->stopped;
}

static void split(PlkDescent *descent, size_t depth, PlkLevel *level)
{
    double cheap = look_effort(descent);
    if (!try_quadrics(descent, depth, level) &&
        !plk_descent_try_sieve(descent, depth, level, cheap) &&
        !try_enumerators(descent, level, cheap) && !try_suspects(descent, depth, level) &&
        !plk_descent_try_sieve(descent, depth, level, INFINITY) &&
        !try_enumerators(descent, level, INFINITY))
        branch(descent, depth, level);
}

/* No counted unknown is left in the equations, so it matters only whether they have a solution. */
static void probe(PlkDescent *descent, size_t depth, PlkLevel *level)
{
    PlkSolving *search = descent->search;
    size_t rank = descent->packed->rank;
    search->probing = TRUE;
    split(descent, depth, level);
    gboolean found = search->found;
    search->probing = search->found = FALSE;
    plk_packed_retract(descent->packed, rank);
    if (found)
        plk_packed_accept(descent->packed);
}

void plk_descent_settle(PlkDescent *descent, size_t depth, const PlkLevel *parent)
{
    PlkPacked *packed = descent->packed;
    PlkLevel *level = plk_packed_level(packed, depth);
    if (!plk_packed_propagate(packed, level, parent))
        return;
    if (!level->pending_count) {
        plk_packed_accept(packed);
        return;
    }
    plk_packed_survey(packed, level);
    const PlkSurvey *survey = &packed->survey;
    if (is_projecting(descent) && survey->live[survey->live_count - 1] < packed->first_ordered)
        probe(descent, depth, level);
    else
        split(descent, depth, level);
}

void plk_solving_packed(PlkSolving *search, const GArray *given)
{
    g_autoptr(GArray) unmixed = given->len ? plk_unmix(search, given) : NULL;
    const GArray *pending = unmixed ? unmixed : given;
    g_autoptr(PlkPacked) packed = pending->len ? plk_packed_new(search, pending) : NULL;
    if (!packed) {
        if (!search->stopped)
            plk_solving_polynomials(search, pending);
        return;
    }
    g_autofree double *measures = g_new0(double, 2 * (packed->columns + 1));
    g_autofree float *scores = g_new0(float, packed->slots);
    g_autoptr(PlkSieve) sieve = packed->has_order ? plk_sieve_new(search, pending) : NULL;
    PlkDescent descent = {
        .packed = packed,
        .search = search,
        .measures = measures,
        .corrections = {1, 1},
        .scores = scores,
        .sieve = sieve,
        .sieve_correction = 1,
        .look_passes = PASSES_WORTH_A_LOOK,
    };
    plk_descent_settle(&descent, 0, plk_packed_level(packed, 0));
}
