/* Algorithm 1: the list is the solution set of the system, and the solver finds it.
 *
 * The solver gives whole affine spaces of solutions, in which distances may differ. So the system
 * is solved for each m from the largest down: the differences of the counts are the numbers at
 * each distance, and a space is walked only as far as the list still takes its members.
 *
 * Over a large field with a short list, the MinRank route is often many times as quick. It solves
 * the same system, but writes out only as many of the ball's minors as are independent. */
#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/decode/engine.h"
#include "core/decode/intersection/routes.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"
#include "core/system/posed.h"

/* The full form is solved where its unknowns and the code are this few; else the reduced form. */
#define MAX_FULL_UNKNOWNS 20
#define MAX_FULL_CODEWORDS 256

#define SECONDS_PER_RUN 2e-4
#define SECONDS_PER_SYSTEM 3e-5
#define SECONDS_PER_OFFER 1e-6
#define SECONDS_PER_ENTRY 2e-8
#define OFFERS_PER_KEPT 2
#define SECONDS_WORTH_THREADS 0.01
#define SECONDS_WORTH_GROEBNER 1e-3
#define MIN_GROEBNER_Q 8

typedef struct {
    const PlkPart *part;
    PlkCollector *collector;
    size_t m;
    const PlkUnknown *code_unknowns;
    const PlkWork *work;
} Pass;

static size_t largest_intersection(const PlkPart *part)
{
    return MIN(part->component->k, part->space->rows);
}

static gboolean takes_full_form(const PlkComponent *component)
{
    return plk_binomial(component->k + component->width, component->k) <= MAX_FULL_UNKNOWNS &&
           plk_count_power(component->field->q, component->dimension) <= MAX_FULL_CODEWORDS;
}

/* The entries of A for a solution, or with constant 0 for a direction; it uses up `values`. */
static void read_entries(const Pass *pass, const PlkAffine *space, PlkElement constant,
                         PlkElement *values, PlkElement *entries)
{
    const PlkComponent *component = pass->part->component;
    size_t length = component->k * component->width;
    g_autofree PlkElement *word = g_new0(PlkElement, length + 1);
    plk_affine_complete(space, constant, values);
    for (size_t i = 0; i < length; i++)
        word[i] = values[pass->code_unknowns[i]];
    plk_block_word_to_entries(space->field, component->k, component->width, entries, word);
    memset(values, 0, space->unknowns * sizeof *values);
}

/* Sets A to a solution, and returns the RREF of the directions, each a row of entries of A. */
static PlkMatrix *read_space(const Pass *pass, const PlkAffine *space, PlkMatrix *a)
{
    g_autofree PlkElement *values = g_new0(PlkElement, space->unknowns + 1);
    read_entries(pass, space, 1, values, a->entries);
    g_autoptr(PlkMatrix) directions =
        plk_matrix_new(space->unknowns - space->rank, a->rows * a->columns);
    for (size_t unknown = 0, row = 0; row < directions->rows; unknown++) {
        if (plk_affine_solving_row(space, unknown) != PLK_NONE)
            continue;
        if (!plk_work_check(pass->work, NULL))
            return NULL;
        values[unknown] = 1;
        read_entries(pass, space, 0, values, plk_matrix_row(directions, row++));
    }
    return plk_matrix_rref_checked(space->field, directions, pass->work, NULL);
}

/* Moves A along a direction until its entry at that direction's pivot has the value. */
static void slide(const PlkField *field, PlkMatrix *a, const PlkMatrix *directions, size_t row,
                  PlkElement value)
{
    size_t pivot = plk_matrix_pivot(directions, row);
    PlkElement factor = plk_field_sub(field, value, a->entries[pivot]);
    for (size_t i = pivot; i < directions->columns && factor; i++)
        a->entries[i] = plk_field_add(
            field, a->entries[i], plk_field_mul(field, factor, plk_matrix_get(directions, row, i)));
}

/* The next A in the list's order; FALSE after the last. */
static gboolean advance(const PlkField *field, PlkMatrix *a, const PlkMatrix *directions)
{
    for (size_t row = directions->rows; row-- > 0;) {
        PlkElement next = (a->entries[plk_matrix_pivot(directions, row)] + 1) % field->q;
        slide(field, a, directions, row, next);
        if (next)
            return TRUE;
    }
    return FALSE;
}

/* dim(U ∩ R) = r − rank(R_2 − R_1·A) */
static size_t intersection_of(const PlkPart *part, const PlkMatrix *a)
{
    const PlkField *field = part->component->field;
    size_t r = part->space->rows;
    g_autoptr(PlkMatrix) left = plk_matrix_block(part->space, 0, 0, r, a->rows);
    g_autoptr(PlkMatrix) difference = plk_matrix_multiply(field, left, a);
    for (size_t row = 0; row < r; row++) {
        PlkElement *entries = plk_matrix_row(difference, row);
        for (size_t column = 0; column < a->columns; column++)
            entries[column] = plk_field_sub(
                field, plk_matrix_get(part->space, row, a->rows + column), entries[column]);
    }
    return r - plk_matrix_rank(field, difference);
}

static gboolean keep_nearest(const PlkAffine *space, gpointer data)
{
    const Pass *pass = data;
    const PlkComponent *component = pass->part->component;
    const PlkField *field = component->field;
    if (!plk_collector_wants(pass->collector, pass->part, NULL, pass->m))
        return FALSE;
    g_autoptr(PlkMatrix) a = plk_matrix_new(component->k, component->width);
    g_autoptr(PlkMatrix) directions = read_space(pass, space, a);
    if (!directions)
        return FALSE;
    for (size_t row = 0; row < directions->rows; row++)
        slide(field, a, directions, row, 0);

    size_t words = plk_row_words(field, a->columns);
    g_autofree PlkWord *rows = g_new0(PlkWord, a->rows * words + 1);
    do {
        for (size_t row = 0; row < a->rows; row++)
            plk_row_pack(field, rows + row * words, plk_matrix_row(a, row), a->columns);
        if (!plk_collector_wants(pass->collector, pass->part, rows, pass->m))
            break;
        /* A nearer one was offered by an earlier pass. */
        if (intersection_of(pass->part, a) == pass->m)
            plk_collector_keep(pass->collector, pass->part, rows, pass->m);
    } while (plk_work_check(pass->work, NULL) && advance(field, a, directions));
    return TRUE;
}

/* Counts the codewords that meet R in at least m dimensions, and keeps those with exactly m. */
static gboolean run_pass(Pass pass, guint threads, fmpz_t count, GError **error)
{
    const PlkComponent *component = pass.part->component;
    double seconds = plk_reduced_seconds(pass.part, pass.m);
    g_autoptr(PlkSystem) system = plk_system_new_bare(
        pass.part, pass.m, takes_full_form(component) ? PLK_FORM_FULL : PLK_FORM_REDUCED);
    g_autoptr(PlkPosed) posed = plk_system_pose(system, TRUE, pass.work, error);
    if (!posed)
        return FALSE;

    size_t length = component->k * component->width;
    g_autofree PlkUnknown *code_unknowns = g_new0(PlkUnknown, length + 1);
    for (size_t i = 0; i < length; i++)
        code_unknowns[i] = plk_system_code_unknown(system, i);
    pass.code_unknowns = code_unknowns;
    posed->task.visit = keep_nearest;
    posed->task.data = &pass;
    posed->task.threads = posed->task.minors && seconds > SECONDS_WORTH_THREADS ? threads : 1;
    return plk_solver_run(&posed->task, count, pass.work, error) &&
           plk_work_check(pass.work, error);
}

static double estimate_pass(const PlkPart *part, size_t m, size_t limit)
{
    /* A random codeword meets R in m dimensions about once in q^(m·(ℓ − r + m)) times. */
    const PlkComponent *component = part->component;
    double conditions =
        (double)m * MAX((double)(component->width + m) - (double)part->space->rows, 0);
    double listed = pow(component->field->q, (double)component->dimension - conditions);
    double offered = MIN(listed, OFFERS_PER_KEPT * (double)MIN(limit, PLK_MAX_LIST_BYTES));
    return SECONDS_PER_SYSTEM + plk_reduced_seconds(part, m) +
           offered *
               (SECONDS_PER_OFFER + SECONDS_PER_ENTRY * (double)(component->k * component->width));
}

static double estimate_passes(const PlkPart *part, const PlkDecodeOptions *options)
{
    double least = SECONDS_PER_RUN + SECONDS_PER_SYSTEM * ((double)largest_intersection(part) + 1 -
                                                           (double)part->min_intersection);
    if (options->max_seconds > 0 && least > options->max_seconds)
        return least;
    double seconds = SECONDS_PER_RUN;
    for (size_t m = part->min_intersection; m <= largest_intersection(part) && isfinite(seconds);
         m++)
        seconds += estimate_pass(part, m, options->limit);
    return seconds;
}

static double estimate_minors(const PlkPart *part, double to_beat)
{
    if (part->component->field->q < MIN_GROEBNER_Q || to_beat < SECONDS_WORTH_GROEBNER)
        return INFINITY;
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, 0, 1);
    return search.m <= search.left_rank ? plk_minrank_cost(&search, to_beat) : INFINITY;
}

static double estimate(const PlkPart *part, const PlkDecodeOptions *options)
{
    double passes = estimate_passes(part, options);
    return fmin(passes, estimate_minors(part, passes));
}

static gboolean solve_minors(const PlkPart *part, const PlkDecodeOptions *options,
                             PlkCollector *collector, const PlkWork *work, GError **error)
{
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, options->limit, options->threads);
    search.collector = collector;
    search.work = work;
    if (!plk_minrank_run(&search, error))
        return FALSE;
    for (size_t intersection = 0; intersection <= search.k; intersection++)
        plk_collector_count(collector, intersection, search.counts + intersection);
    return TRUE;
}

static gboolean run(const PlkPart *part, const PlkDecodeOptions *options, PlkCollector *collector,
                    const PlkWork *work, GError **error)
{
    const PlkComponent *component = part->component;
    double seconds = estimate_passes(part, options);
    if (estimate_minors(part, seconds) < seconds)
        return solve_minors(part, options, collector, work, error);
    if (!isfinite(seconds))
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("Even the reduced system, with %zu unknowns, needs more memory than the "
                          "plucker engine may use. Try the intersection engine."),
                        component->k * component->width);
    guint threads = plk_decode_threads(options);
    PlkShare share = {.whole = work};
    PlkWork staged = plk_work_within(&share);

    fmpz_t nearer;
    fmpz_t count;
    fmpz_init(nearer);
    fmpz_init(count);
    gboolean solved = TRUE;
    for (size_t m = largest_intersection(part) + 1; solved && m-- > part->min_intersection;) {
        share.start += share.length;
        share.length = estimate_pass(part, m, options->limit) / seconds;
        solved = run_pass((Pass){part, collector, m, NULL, &staged}, threads, count, error);
        fmpz_sub(count, count, nearer);
        fmpz_add(nearer, nearer, count);
        if (solved)
            plk_collector_count(collector, m, count);
    }
    fmpz_clear(nearer);
    fmpz_clear(count);
    return solved;
}

const PlkEngineClass plk_plucker_engine = {N_("Plücker engine"), estimate, run};
