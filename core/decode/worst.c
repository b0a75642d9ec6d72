/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tries known constructions, then every space if there are few, and else changes one space step by
 * step. Each candidate is decoded, so a length is never a guess. */
#include "core/decode/worst.h"

#include <math.h>

#include "core/base/error.h"
#include "core/code/channel.h"
#include "core/code/size-bounds.h"
#include "core/decode/walk.h"
#include "core/decode/worst-candidates.h"
#include "core/space/subspace.h"

#define BUDGET_SECONDS 2.0
#define MIN_STEPS 4

/* A special space may be slower to decode than a random one, but not by more than this. */
#define MAX_SLOWDOWN 10

#define KEPT_WORDS 64

/* One step in so many is taken even if it shortens the list, to get away from a local maximum. */
#define STEPS_PER_SETBACK 32

typedef struct {
    const PlkCode *code;
    size_t radius;
    size_t m;
    PlkDecodeOptions options;
    const PlkWork *work;
    PlkRandom random;
    double seconds; /* spent, by the estimates */
    PlkWorst *best;
    PlkMatrix *current; /* the space that the next step changes, with its list */
    PlkList *list;
    gboolean missed_one; /* a candidate was too costly */
} Search;

void plk_worst_free(PlkWorst *worst)
{
    if (!worst)
        return;
    plk_matrix_free(worst->received);
    fmpz_clear(worst->length);
    fmpz_clear(worst->bound);
    g_free(worst);
}

/* The most k-dimensional subspaces of F_q^n of which no two share more than `shared` dimensions. */
static void packing_bound(fmpz_t bound, guint32 q, size_t n, size_t k, size_t shared)
{
    g_autoptr(PlkSizeBounds) bounds = plk_size_bounds_new(q, n, k, 2 * (k - shared));
    if (bounds)
        fmpz_set(bound, bounds->values + bounds->least);
    else if (2 * k > n + shared)
        fmpz_one(bound);
    else
        plk_gaussian_binomial(bound, q, n, k);
}

/* Each listed word holds an m-dimensional subspace of R. Either those form a code within R, or the
 * words through each of them form one modulo it. */
static void bound_list(fmpz_t bound, const PlkCode *code, size_t m)
{
    const PlkCodeSpec *spec = &code->spec;
    size_t shared = spec->k - CLAMP(code->distance / 2, 1, spec->k);
    fmpz_t other;
    fmpz_init(other);
    if (m > shared) {
        packing_bound(bound, spec->q, spec->k, m, shared);
    } else {
        packing_bound(bound, spec->q, spec->n - m, spec->k - m, shared - m);
        plk_gaussian_binomial(other, spec->q, spec->k, m);
        fmpz_mul(bound, bound, other);
    }
    plk_code_size(other, code);
    if (fmpz_cmp(other, bound) < 0)
        fmpz_set(bound, other);
    fmpz_clear(other);
}

static gboolean is_proven(const PlkWorst *worst)
{
    return fmpz_equal(worst->length, worst->bound);
}

static gboolean goes_on(const Search *search)
{
    return !is_proven(search->best) && plk_work_check(search->work, NULL);
}

/* NULL, with no error, for an estimate above max_estimate. */
static PlkList *decode(Search *search, const PlkMatrix *space, size_t radius, double max_estimate,
                       GError **error)
{
    const PlkCodeSpec *spec = &search->code->spec;
    g_autoptr(PlkProblem) problem = plk_problem_new(spec->q, spec->n, spec->k, spec->delta);
    plk_matrix_free(problem->received);
    problem->received = plk_matrix_copy(space);
    problem->radius = radius;
    PlkWork quiet = plk_work_quiet(search->work);
    g_autoptr(PlkInstance) instance = plk_instance_new_in(search->code, problem, &quiet, error);
    if (!instance)
        return NULL;

    double estimate = plk_decode_estimate(instance, &search->options).seconds;
    search->seconds += 10e-6 + 5e-9 * (double)(spec->k * spec->k * spec->n) +
                       50e-9 * (double)search->code->component_count;
    if (estimate > max_estimate)
        return NULL;
    search->seconds += estimate;
    return plk_instance_decode(instance, &search->options, &quiet, error);
}

/* Takes the space, which may be NULL. Only the first is given an error to set. */
static void try_space(Search *search, PlkMatrix *rows, GError **error)
{
    g_autoptr(PlkMatrix) space = rows;
    if (!space)
        return;
    g_autoptr(PlkList) list = decode(search, space, search->radius, INFINITY, error);
    search->missed_one |= !list;
    if (!list)
        return;
    if (!search->best->received || fmpz_cmp(list->count, search->best->length) > 0) {
        plk_matrix_free(search->best->received);
        search->best->received = plk_matrix_rref(search->code->field, space);
        fmpz_set(search->best->length, list->count);
    }
    if (search->list && fmpz_cmp(list->count, search->list->count) < 0 &&
        plk_random_below(&search->random, STEPS_PER_SETBACK))
        return;
    plk_matrix_free(search->current);
    plk_list_unref(search->list);
    search->current = g_steal_pointer(&space);
    search->list = g_steal_pointer(&list);
}

static gpointer start_walker(gpointer search)
{
    return search;
}

static void finish_walker(gpointer search)
{
}

static PlkWalkStep visit_space(gpointer state, const PlkWalkNode *node)
{
    Search *search = state;
    const PlkCodeSpec *spec = &search->code->spec;
    if (node->depth < spec->k)
        return PLK_WALK_DESCEND;
    try_space(search, plk_matrix_new_from(spec->k, spec->n, node->rows), NULL);
    return goes_on(search) ? PLK_WALK_PRUNE : PLK_WALK_STOP;
}

static void try_every_space(Search *search)
{
    const PlkCodeSpec *spec = &search->code->spec;
    PlkWalk walk = {.field = search->code->field,
                    .length = spec->n,
                    .pivot_end = spec->n,
                    .reach = spec->k,
                    .max_depth = spec->k,
                    .threads = 1,
                    .data = search,
                    .start = start_walker,
                    .visit = visit_space,
                    .finish = finish_walker};
    if (plk_walk(&walk, search->work, NULL) && !search->missed_one)
        fmpz_set(search->best->bound, search->best->length);
}

/* A random choice of the listed words, in a random order. */
static GPtrArray *some_listed_words(Search *search)
{
    GPtrArray *words = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (size_t i = 0; i < search->list->length; i++)
        g_ptr_array_insert(words, (int)plk_random_below(&search->random, i + 1),
                           plk_list_matrix(search->list, i));
    g_ptr_array_set_size(words, (int)plk_random_below(&search->random, words->len + 1));
    return words;
}

/* One that is just too far to be listed, where that is quick to find. */
static PlkMatrix *unlisted_word(Search *search)
{
    size_t farther = 2 + 2 * plk_random_below(&search->random, MAX(search->radius / 2, 1));
    g_autoptr(PlkList) near =
        decode(search, search->current, search->radius + farther, BUDGET_SECONDS / 100, NULL);
    size_t listed = search->list->length;
    if (!near || near->length <= listed)
        return plk_code_random_codeword(search->code, &search->random);
    return plk_list_matrix(near, listed + plk_random_below(&search->random, near->length - listed));
}

static void take_step(Search *search, gboolean may_prescribe)
{
    const PlkCode *code = search->code;
    g_autoptr(GPtrArray) words = some_listed_words(search);
    double cost = plk_candidate_prescribed_cost(code, words->len);
    gboolean prescribes = may_prescribe && cost < BUDGET_SECONDS;
    if (prescribes)
        search->seconds += cost;
    else
        g_ptr_array_insert(words, 0, unlisted_word(search));
    search->seconds += (double)words->len * (2e-6 + 10e-9 * (double)(code->spec.k * code->spec.n));
    try_space(search,
              (prescribes ? plk_candidate_prescribed : plk_candidate_woven)(
                  code, search->m, words, search->current, &search->random),
              NULL);
}

static void improve(Search *search)
{
    const PlkCodeSpec *spec = &search->code->spec;
    double each = search->seconds;
    double patience = MAX(MAX_SLOWDOWN * each, BUDGET_SECONDS);
    if (search->options.max_seconds <= 0 || patience < search->options.max_seconds)
        search->options.max_seconds = patience;

    if (goes_on(search))
        try_space(search, plk_code_random_codeword(search->code, &search->random), NULL);
    for (size_t power = search->m; power < spec->k && search->seconds < 2 * patience; power++)
        if (goes_on(search))
            try_space(search, plk_candidate_power(search->code, power), NULL);
    if (!goes_on(search))
        return;
    if (each * plk_gaussian_binomial_estimate(spec->q, spec->n, spec->k) < 2 * BUDGET_SECONDS) {
        try_every_space(search);
        return;
    }
    for (size_t step = 0; (step < MIN_STEPS || search->seconds < BUDGET_SECONDS) && goes_on(search);
         step++) {
        take_step(search, step % 2 == 0);
        plk_work_report(search->work,
                        MIN(search->seconds / BUDGET_SECONDS, (double)(step + 1) / MIN_STEPS));
    }
}

PlkWorst *plk_worst_find(const PlkProblem *problem, guint64 seed, const PlkDecodeOptions *options,
                         const PlkWork *work, GError **error)
{
    PlkWork quiet = plk_work_quiet(work);
    g_autoptr(PlkCode) code = plk_code_get(&problem->code, &quiet, error);
    if (!code)
        return NULL;
    size_t k = code->spec.k;
    g_autoptr(PlkWorst) worst = g_new0(PlkWorst, 1);
    Search search = {code,   problem->radius, k - MIN(problem->radius / 2, k), *options, work,
                     {seed}, .best = worst};
    search.options.limit = KEPT_WORDS;
    bound_list(worst->bound, code, search.m);

    /* The first space is at the full radius from a codeword, so it shows what a decoding costs. */
    PlkChannelRun run = {.seed = seed};
    run.erasures = run.errors = MIN(k - search.m, code->spec.n - k);
    g_autoptr(PlkTransmission) first = plk_channel_transmit(code, &run, error);
    if (first)
        try_space(&search, plk_matrix_copy(first->received), error);
    if (search.list)
        improve(&search);
    plk_matrix_free(search.current);
    plk_list_unref(search.list);
    return worst->received && plk_work_check(work, error) ? g_steal_pointer(&worst) : NULL;
}

char *plk_worst_text(const PlkWorst *worst)
{
    g_autofree char *length = plk_count_short_text(worst->length);
    g_autofree char *bound = plk_count_short_text(worst->bound);
    gulong plural = plk_count_plural(worst->length);
    if (is_proven(worst))
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE,
                        "This space lists %s codeword. That is proven the longest list of any "
                        "space of its dimension.",
                        "This space lists %s codewords. That is proven the longest list of any "
                        "space of its dimension.",
                        plural),
            length);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE,
                    "This space lists %s codeword. That is the longest list found, and not proven "
                    "the longest: no space of its dimension lists more than %s.",
                    "This space lists %s codewords. That is the longest list found, and not proven "
                    "the longest: no space of its dimension lists more than %s.",
                    plural),
        length, bound);
}

PlkProblem *plk_worst_problem(const PlkWorst *worst, const PlkProblem *problem)
{
    PlkProblem *copy = plk_problem_copy(problem);
    plk_matrix_free(copy->received);
    plk_matrix_free(copy->channel.sent);
    copy->received = plk_matrix_copy(worst->received);
    copy->channel = (PlkChannelRun){0};
    return copy;
}
