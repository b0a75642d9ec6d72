/* The linear and interpolation routes: a walk over the subspaces of R that counts the codewords
 * through each, and shares the elimination along the way. */

#include <flint/fmpz_vec.h>
#include <math.h>

#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/sieve.h"

typedef struct {
    PlkSearch *search;
    gboolean over_extension;
    fmpz *pairs; /* as plk_search_invert() takes them */
} PairCount;

typedef struct {
    PairCount *totals;
    PlkSieve sieve;
    fmpz *pairs;
    fmpz_t term;
    fmpz_t power;
} Counter;

static gpointer counter_start(gpointer data)
{
    PairCount *totals = data;
    Counter *counter = g_new(Counter, 1);
    counter->totals = totals;
    plk_sieve_init(&counter->sieve, totals->search, totals->over_extension);
    counter->pairs = _fmpz_vec_init((slong)totals->search->k + 1);
    fmpz_init(counter->term);
    fmpz_init(counter->power);
    return counter;
}

static void counter_finish(gpointer state)
{
    Counter *counter = state;
    slong length = (slong)counter->totals->search->k + 1;
    _fmpz_vec_add(counter->totals->pairs, counter->totals->pairs, counter->pairs, length);
    _fmpz_vec_clear(counter->pairs, length);
    fmpz_clear(counter->term);
    fmpz_clear(counter->power);
    plk_sieve_clear(&counter->sieve);
    g_free(counter);
}

static void set_power(Counter *counter, size_t exponent)
{
    fmpz_set_ui(counter->power, counter->totals->search->field->q);
    fmpz_pow_ui(counter->power, counter->power, exponent);
}

static void count_level(Counter *counter, size_t depth)
{
    set_power(counter, plk_sieve_dimension(&counter->sieve, depth));
    fmpz_add(counter->pairs + depth, counter->pairs + depth, counter->power);
    plk_sieve_offer(&counter->sieve, depth);
}

/* One codeword is left, so the descendants that count are those within its intersection. That
 * has `early` more pivots before the node's and `late` more after it, and so holds
 * q^(late·j)·[early, j]_q descendants with j more rows. */
static void count_subtree(Counter *counter, const PlkWalkNode *node)
{
    PlkSearch *search = counter->totals->search;
    const PlkWord *a = counter->sieve.levels[node->depth].matrices;
    size_t late = 0;
    size_t intersection = plk_meter_split_intersection(&counter->sieve.meter, a,
                                                       node->pivots[node->depth - 1], &late);
    size_t early = intersection - late;
    late -= node->depth;

    for (size_t depth = MAX(node->depth, search->m); depth <= node->depth + early; depth++) {
        plk_gaussian_binomial(counter->term, search->field->q, early, depth - node->depth);
        set_power(counter, late * (depth - node->depth));
        fmpz_addmul(counter->pairs + depth, counter->term, counter->power);
    }
    /* Without late pivots the node is the end of the intersection's own RREF: once per word. */
    if (!late && intersection >= search->m)
        plk_search_keep(search, a, intersection);
}

static PlkWalkStep counter_visit(gpointer state, const PlkWalkNode *node)
{
    Counter *counter = state;
    PlkSieve *sieve = &counter->sieve;
    if (!plk_sieve_narrow(sieve, node->depth,
                          node->rows + (node->depth - 1) * sieve->vector_length))
        return PLK_WALK_PRUNE;
    if (!sieve->levels[node->depth].directions) {
        if (node->is_own)
            count_subtree(counter, node);
        return PLK_WALK_PRUNE;
    }
    if (node->is_own && node->depth >= counter->totals->search->m)
        count_level(counter, node->depth);
    return PLK_WALK_DESCEND;
}

static gboolean count_pairs(PlkSearch *search, gboolean over_extension, double seconds,
                            GError **error)
{
    slong length = (slong)search->k + 1;
    PairCount totals = {search, over_extension, _fmpz_vec_init(length)};
    PlkWalk walk = plk_search_walk(search, over_extension ? search->r : search->left_rank, seconds);
    walk.pivot_end = walk.max_depth = search->left_rank;
    walk.reach = search->m;
    walk.data = &totals;
    walk.start = counter_start;
    walk.visit = counter_visit;
    walk.finish = counter_finish;

    gboolean done = plk_walk(&walk, search->work, error);
    if (done && search->m == 0) {
        Counter *root = counter_start(&totals);
        count_level(root, 0);
        counter_finish(root);
    }
    done = done && plk_search_invert(search, totals.pairs, search->m, search->k, error);
    _fmpz_vec_clear(totals.pairs, length);
    return done;
}

static double meter_cost(const PlkSearch *search)
{
    return (double)(search->r * search->left_rank) * plk_row_cost(search->field, search->words) / 2;
}

double plk_linear_cost(const PlkSearch *search)
{
    const PlkComponent *component = search->part->component;
    size_t equations = component->width - (search->r - search->left_rank);
    size_t directions = component->dimension;
    double seconds = 3e-6 + 2e-9 * (double)(directions * component->k * component->width);
    for (size_t depth = 1; depth <= MAX(search->left_rank, 1); depth++) {
        double node = plk_sieve_cost(search, FALSE, directions) + meter_cost(search);
        if (isinf(node))
            return INFINITY;
        double nodes = plk_walk_nodes(search->field->q, search->left_rank, search->m, depth);
        seconds += node * MIN(nodes, 1e290);
        if (directions <= equations)
            break;
        directions -= equations;
    }
    return seconds;
}

gboolean plk_linear_run(PlkSearch *search, GError **error)
{
    return count_pairs(search, FALSE, plk_linear_cost(search), error);
}

double plk_interpolation_cost(const PlkSearch *search)
{
    size_t dimension = search->gabidulin->dimension;
    double seconds = 2e-6;
    for (size_t depth = 1; depth <= dimension; depth++) {
        double node = plk_sieve_cost(search, TRUE, dimension + 1 - depth) + meter_cost(search);
        double nodes = plk_walk_nodes(search->field->q, search->r, search->m, depth);
        seconds += node * MIN(nodes, 1e290);
    }
    return seconds;
}

gboolean plk_interpolation_run(PlkSearch *search, GError **error)
{
    return count_pairs(search, TRUE, plk_interpolation_cost(search), error);
}
