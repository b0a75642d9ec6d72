/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The tree of the packed search. What branching costs cannot be foreseen, so it is measured, for
 * each number of live columns. A node takes another way where that is estimated to cost less. All
 * measures are counts of operations, so every run goes the same way. */
#include <math.h>

#include "core/solver/packed.h"
#include "core/solver/sieve.h"

#define MAX_PRODUCTS (1u << 21)
#define MAX_SUSPECT_PRODUCTS 16384
#define MAX_SIFTED_CHILDREN 16384
#define MAX_COUNTED_QUADRICS 24

/* In visits to all terms: what is not worth a branch, and what is worth a look for equations that
 * are linear in disguise. */
#define PASSES_OF_A_BRANCH 8
#define PASSES_WORTH_A_LOOK 400

/* A sieve is tried at once where it costs no more than this, and may leave as much to do. */
#define PASSES_WORTH_A_SIEVE 100

/* Each time that a measure keeps a node from branching it fades, so it is taken again some day. */
#define FADING 0.98

static const PlkEnumerator *const enumerators[] = {&plk_gray_enumerator, &plk_lanes_enumerator};

typedef struct {
    PlkPacked *packed;
    PlkSolving *search;
    double *measures; /* by live columns, and then the same for probing; 0 for none yet */
    double corrections[G_N_ELEMENTS(enumerators)]; /* what their estimates have been off by */
    float *scores;
    PlkSieve *sieve;
    double sieve_correction;
} Descent;

static void settle(Descent *descent, size_t depth, const PlkLevel *parent);

static double *own_measure(const Descent *descent)
{
    const PlkPacked *packed = descent->packed;
    return descent->measures + (descent->search->probing ? packed->columns + 1 : 0) +
           packed->survey.live_count;
}

/* That of the most live columns, up to those here; or 0. */
static double *nearest_measure(const Descent *descent)
{
    double *measure = own_measure(descent);
    for (size_t live = descent->packed->survey.live_count; live > 0 && !*measure; live--)
        measure--;
    return measure;
}

static double pass_effort(const Descent *descent)
{
    return (double)(descent->packed->survey.terms * PLK_TERM_EFFORT) + 100;
}

static double look_effort(const Descent *descent)
{
    return PASSES_WORTH_A_LOOK * pass_effort(descent);
}

static gboolean beats_branching(const Descent *descent, double effort)
{
    if (effort <= PASSES_OF_A_BRANCH * pass_effort(descent))
        return TRUE;
    double *measure = nearest_measure(descent);
    if (effort >= *measure)
        return FALSE;
    *measure *= FADING;
    return TRUE;
}

/* Moves the factor on a way's estimates towards what it really took. */
static void correct(double *correction, double estimate, guint64 spent)
{
    *correction = CLAMP(*correction * (3 + (double)spent / estimate) / 4, 0.1, 100);
}

static gboolean is_projecting(const Descent *descent)
{
    return descent->search->task->project && !descent->search->probing;
}

/* Beyond the memory limit, the search on written-out equations goes on from here. */
static void hand_over(Descent *descent, const PlkLevel *level)
{
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(PlkPending));
    for (size_t i = 0; i < level->pending_count; i++)
        g_array_append_vals(pending, level->pending[i].equation->source, 1);
    plk_packed_publish(descent->packed);
    plk_solving_polynomials(descent->search, pending);
}

/* The slot that is in most products, where those of nearly linear equations count most. */
static size_t choose_slot(Descent *descent, const PlkLevel *level)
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
    plk_solving_spend(descent->search, 3 * (guint64)pass_effort(descent));
    size_t best = level->open[0];
    for (size_t i = 1; i < level->open_count; i++)
        if (scores[level->open[i]] > scores[best])
            best = level->open[i];
    return best;
}

/* On the next unknown of the task's order, or without one on the best slot. */
static void branch(Descent *descent, size_t depth, const PlkLevel *level)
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
        settle(descent, depth + 1, level);
        plk_packed_retract(packed, rank);
    }
    descent->sieve = sieve;
    double effort = (double)(plk_solving_spent(search) - before);
    *measure = *measure ? (*measure + effort) / 2 : effort;
}

static gboolean try_enumerators(Descent *descent, const PlkLevel *level, double max_effort)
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
    if (estimates[best] > max_effort || !beats_branching(descent, estimates[best]))
        return FALSE;
    guint64 before = plk_solving_spent(descent->search);
    enumerators[best]->run(packed, level);
    correct(&descent->corrections[best], estimates[best],
            plk_solving_spent(descent->search) - before);
    return TRUE;
}

/* The free columns, ascending, so that those of the order come last. */
typedef struct {
    guint32 *columns;
    PlkUnknown *unknowns;
    size_t count;
    size_t unordered;
} FreeColumns;

static void free_columns_clear(FreeColumns *left)
{
    g_free(left->columns);
    g_free(left->unknowns);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FreeColumns, free_columns_clear)

static gboolean is_free(const PlkPacked *packed, size_t column)
{
    return packed->row_of[column] >= packed->rank ||
           packed->pivots[packed->row_of[column]] != column;
}

static FreeColumns list_free_columns(const PlkPacked *packed)
{
    FreeColumns left = {g_new0(guint32, packed->columns), g_new0(PlkUnknown, packed->columns), 0,
                        0};
    for (size_t column = 0; column < packed->columns; column++) {
        if (!is_free(packed, column))
            continue;
        left.unordered += column < packed->first_ordered;
        left.unknowns[left.count] =
            packed->search->affine->unknown_at[packed->affine_columns[column]];
        left.columns[left.count++] = (guint32)column;
    }
    return left;
}

static void accept_sifted(Descent *descent, const FreeColumns *left)
{
    PlkSolving *search = descent->search;
    g_autofree guint8 *values = g_new0(guint8, left->count + 1);
    for (guint64 passing;
         plk_solving_goes_on(search) && plk_sieve_next(descent->sieve, &passing);) {
        for (; passing > 0 && search->visiting && !search->stopped; passing--) {
            plk_sieve_take(descent->sieve, left->unknowns, left->count, values);
            plk_packed_accept_point(descent->packed, left->columns, values, left->count);
        }
        if (passing && plk_solving_goes_on(search))
            plk_packed_count_points(descent->packed, passing,
                                    left->count - (search->task->project ? left->unordered : 0));
    }
}

/* A branch on the whole order at once, with only the children that pass. FALSE for too many. */
static gboolean settle_sifted(Descent *descent, size_t depth, const PlkLevel *level,
                              const FreeColumns *left, double most)
{
    PlkPacked *packed = descent->packed;
    PlkSolving *search = descent->search;
    const size_t count = left->count - left->unordered;
    g_autoptr(GByteArray) values = g_byte_array_new();
    size_t children = 0;
    for (guint64 passing; plk_sieve_next(descent->sieve, &passing);) {
        if ((double)(children + passing) > MIN(most, MAX_SIFTED_CHILDREN))
            return FALSE;
        g_byte_array_set_size(values, (guint)((children + passing) * count));
        for (; passing > 0; passing--)
            plk_sieve_take(descent->sieve, left->unknowns + left->unordered, count,
                           values->data + count * children++);
    }
    size_t rank = packed->rank;
    PlkNode fork = plk_solving_fork(search);
    for (size_t i = 0; i < children && plk_solving_goes_on(search); i++) {
        if (!plk_solving_enter(search, &fork, 1.0 / (double)children))
            continue;
        plk_packed_assign(packed, left->columns + left->unordered, values->data + i * count, count);
        settle(descent, depth + 1, level);
        plk_packed_retract(packed, rank);
    }
    return TRUE;
}

static gboolean try_sieve(Descent *descent, size_t depth, const PlkLevel *level)
{
    PlkPacked *packed = descent->packed;
    PlkSolving *search = descent->search;
    if (!descent->sieve || packed->survey.last_product < packed->first_ordered)
        return FALSE;
    size_t count = 0;
    for (size_t column = packed->first_ordered; column < packed->columns; column++)
        count += is_free(packed, column);
    double passing;
    double sifting = plk_sieve_estimate(descent->sieve, count, &passing);
    gboolean exact = plk_sieve_is_exact(descent->sieve);
    double child = 2 * pass_effort(descent);
    double effort = (sifting + (exact ? 0 : passing * child)) * descent->sieve_correction;
    double allowed = PASSES_WORTH_A_SIEVE * pass_effort(descent);
    if ((effort > allowed && !beats_branching(descent, effort)) ||
        !plk_packed_level(packed, depth + 1))
        return FALSE;

    g_auto(FreeColumns) left = list_free_columns(packed);
    plk_packed_publish(packed);
    plk_sieve_start(descent->sieve, left.unknowns + left.unordered, count);
    guint64 before = plk_solving_spent(search);
    if (exact) {
        accept_sifted(descent, &left);
    } else if (!settle_sifted(descent, depth, level, &left,
                              MAX(4 * allowed, *nearest_measure(descent)) / child)) {
        descent->sieve_correction *= 2;
        return FALSE;
    }
    correct(&descent->sieve_correction, effort, plk_solving_spent(search) - before);
    return TRUE;
}

/* The equation in the free unknowns; NULL where that is too long. Publish first. */
static PlkPolynomial *multiply_out(Descent *descent, const PlkPackedEquation *equation,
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
static gboolean try_suspects(Descent *descent, size_t depth, PlkLevel *level)
{
    PlkPacked *packed = descent->packed;
    if (*nearest_measure(descent) < look_effort(descent))
        return FALSE;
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
    level->pending_count = kept;
    settle(descent, depth, level);
    return TRUE;
}

static double quadrics_effort(const Descent *descent, const PlkLevel *level)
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
static gboolean try_quadrics(Descent *descent, size_t depth, const PlkLevel *level)
{
    PlkSolving *search = descent->search;
    double effort = quadrics_effort(descent, level);
    if (!isfinite(effort) || effort > plk_lanes_enumerator.estimate(descent->packed, level) ||
        (level->pending_count > 1 && !beats_branching(descent, effort)))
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

static void split(Descent *descent, size_t depth, PlkLevel *level)
{
    if (!try_quadrics(descent, depth, level) && !try_sieve(descent, depth, level) &&
        !try_enumerators(descent, level, look_effort(descent)) &&
        !try_suspects(descent, depth, level) && !try_enumerators(descent, level, INFINITY))
        branch(descent, depth, level);
}

/* No counted unknown is left in the equations, so it matters only whether they have a solution. */
static void probe(Descent *descent, size_t depth, PlkLevel *level)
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

/* Searches the node that the new linear equations lead to. The parent may be its own level. */
static void settle(Descent *descent, size_t depth, const PlkLevel *parent)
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
    Descent descent = {packed, search, measures, {1, 1}, scores, sieve, 1};
    settle(&descent, 0, plk_packed_level(packed, 0));
}
