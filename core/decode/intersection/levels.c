/* Intersections of at most K dimensions. Any j ≤ K values of f can be prescribed, so a subspace of
 * R with no pure error lies in q^(ℓ(K−j)) codewords, and only the kept ones need finding. */

#include <flint/fmpz_vec.h>
#include <math.h>

#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/sieve.h"

/* A level that takes longer to search is filled with the words found first, not with those first
 * in order. The choice rests on the estimate, not on a clock, so it is the same on every run. */
#define MAX_ORDERED_SECONDS 0.5

typedef struct {
    PlkSearch *search;
    size_t depth;
    gboolean stops_when_full;
} Level;

typedef struct {
    const Level *level;
    PlkSieve sieve;
} Lister;

static gpointer lister_start(gpointer data)
{
    Lister *lister = g_new(Lister, 1);
    lister->level = data;
    plk_sieve_init(&lister->sieve, lister->level->search, TRUE);
    return lister;
}

static void lister_finish(gpointer state)
{
    Lister *lister = state;
    plk_sieve_clear(&lister->sieve);
    g_free(lister);
}

static PlkWalkStep lister_visit(gpointer state, const PlkWalkNode *node)
{
    Lister *lister = state;
    const Level *level = lister->level;
    if (!plk_sieve_narrow(&lister->sieve, node->depth,
                          node->rows + (node->depth - 1) * level->search->r))
        return PLK_WALK_PRUNE;
    if (node->depth < level->depth)
        return PLK_WALK_DESCEND;

    if (node->is_own)
        plk_sieve_offer(&lister->sieve, node->depth);
    if (level->stops_when_full && !plk_collector_has_room(level->search->collector, node->depth))
        return PLK_WALK_STOP;
    return PLK_WALK_PRUNE;
}

static double subspace_count(const PlkSearch *search, size_t depth)
{
    double q = search->field->q;
    return plk_gaussian_binomial_estimate(search->field->q, search->left_rank, depth) *
           pow(q, (double)(depth * (search->r - search->left_rank)));
}

static double subspace_cost(const PlkSearch *search, size_t depth)
{
    return 2 * plk_sieve_cost(search, TRUE, search->gabidulin->dimension + 1 - depth);
}

static gboolean list_level(PlkSearch *search, size_t depth, GError **error)
{
    double seconds = subspace_count(search, depth) * subspace_cost(search, depth);
    Level level = {search, depth, seconds > MAX_ORDERED_SECONDS && depth > 0};
    if (depth == 0) {
        Lister *root = lister_start(&level);
        plk_sieve_offer(&root->sieve, 0);
        lister_finish(root);
        return plk_work_check(search->work, error);
    }

    PlkWalk walk = plk_search_walk(search, search->r, level.stops_when_full ? 0 : seconds);
    walk.ends_early = level.stops_when_full;
    walk.pivot_end = search->left_rank;
    walk.reach = walk.max_depth = depth;
    walk.data = &level;
    walk.start = lister_start;
    walk.visit = lister_visit;
    walk.finish = lister_finish;
    return plk_walk(&walk, search->work, error);
}

static size_t top_level(const PlkSearch *search)
{
    return MIN(search->gabidulin->dimension, search->left_rank);
}

static gboolean count_levels(PlkSearch *search, GError **error)
{
    size_t top = top_level(search);
    size_t bottom = search->part->min_intersection;
    size_t pure_errors = search->r - search->left_rank;
    fmpz *pairs = _fmpz_vec_init((slong)top + 1);
    fmpz_t power;
    fmpz_init(power);
    for (size_t j = bottom; j <= top && plk_work_check(search->work, NULL); j++) {
        fmpz_set_ui(power, search->field->q);
        fmpz_pow_ui(power, power,
                    j * pure_errors +
                        (search->gabidulin->dimension - j) * search->part->component->width);
        plk_gaussian_binomial(pairs + j, search->field->q, search->left_rank, j);
        fmpz_mul(pairs + j, pairs + j, power);
    }
    gboolean done = plk_search_invert(search, pairs, bottom, top, error);
    fmpz_clear(power);
    _fmpz_vec_clear(pairs, (slong)top + 1);
    return done;
}

gboolean plk_levels_run(PlkSearch *search, GError **error)
{
    if (!count_levels(search, error))
        return FALSE;
    for (size_t depth = top_level(search) + 1; depth-- > search->part->min_intersection;)
        if (!fmpz_is_zero(search->counts + depth) &&
            plk_collector_wants(search->collector, search->part, NULL, depth) &&
            !list_level(search, depth, error))
            return FALSE;
    return TRUE;
}

double plk_levels_cost(const PlkSearch *search)
{
    size_t top = top_level(search);
    size_t bottom = search->part->min_intersection;
    double seconds = 1e-6 * (double)((top + 1 - bottom) * (search->k + 1 - bottom));
    if (!search->limit)
        return seconds;

    double each = subspace_cost(search, top);
    double whole = subspace_count(search, top) * each;
    double kept = (double)MIN(search->limit, PLK_MAX_LIST_BYTES / sizeof(PlkCodeword) / search->k);
    seconds += whole > MAX_ORDERED_SECONDS ? MIN(whole, kept * each) : whole;
    double code_size = pow(search->field->q, (double)search->part->component->dimension);
    return bottom < search->gabidulin->dimension ? seconds + MIN(kept, code_size) * each / 2
                                                 : seconds;
}
