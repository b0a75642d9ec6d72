/* The guess route: guess as much of the error as lies beyond the unique radius, drop it from R,
 * and decode the rest uniquely. */

#include "core/decode/intersection/meter.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/unique.h"

typedef struct {
    PlkSearch *search;
    PlkUniqueDecoder decoder;
    PlkMeter meter;
    PlkWord *all_points;
    PlkWord *points; /* of the subspace that is left */
    PlkWord *values;
    PlkWord *a;
    PlkElement *factors;
} Guesser;

/* Dropping s dimensions leaves the intersection unique once 2m ≥ (r − s) + K. */
static size_t guessed_dimensions(const PlkSearch *search)
{
    size_t needed = search->r + search->gabidulin->dimension;
    return needed > 2 * search->m ? needed - 2 * search->m : 0;
}

static gpointer guesser_start(gpointer data)
{
    PlkSearch *search = data;
    Guesser *guesser = g_new(Guesser, 1);
    *guesser = (Guesser){
        .search = search,
        .all_points = plk_search_moore(search, 1),
        .points = plk_row_new(search->r * search->words),
        .values = plk_row_new(search->r * search->words),
        .a = plk_row_new(search->k * search->words),
        .factors = g_new(PlkElement, search->r),
    };
    plk_unique_decoder_init(&guesser->decoder, search);
    plk_meter_init(&guesser->meter, search);
    return guesser;
}

static void guesser_finish(gpointer state)
{
    Guesser *guesser = state;
    plk_unique_decoder_clear(&guesser->decoder);
    plk_meter_clear(&guesser->meter);
    g_free(guesser->all_points);
    g_free(guesser->points);
    g_free(guesser->values);
    g_free(guesser->a);
    g_free(guesser->factors);
    g_free(guesser);
}

/* The guesses are linear forms on the first m + s rows of R; the other rows always stay. */
static PlkWalkStep guesser_visit(gpointer state, const PlkWalkNode *node)
{
    Guesser *guesser = state;
    PlkSearch *search = guesser->search;
    size_t words = search->words;
    size_t guessed = guessed_dimensions(search);
    if (node->depth < guessed)
        return PLK_WALK_DESCEND;
    if (!node->is_own)
        return PLK_WALK_PRUNE;

    size_t length = search->m + guessed;
    plk_row_zero(guesser->points, search->m * words);
    plk_row_zero(guesser->values, search->m * words);
    for (size_t column = 0, count = 0; column < length; column++) {
        if (!plk_orthogonal_row(search->field, node->rows, node->pivots, guessed, length, column,
                                guesser->factors))
            continue;
        plk_row_combine(search->field, guesser->points + count * words, guesser->all_points,
                        guesser->factors, length, words);
        plk_row_combine(search->field, guesser->values + count * words, search->right,
                        guesser->factors, length, words);
        count++;
    }
    size_t rest = (search->r - length) * words;
    plk_row_copy(guesser->points + search->m * words, guesser->all_points + length * words, rest);
    plk_row_copy(guesser->values + search->m * words, search->right + length * words, rest);

    if (plk_unique_decode(&guesser->decoder, guesser->points, guesser->values, search->r - guessed,
                          guesser->a)) {
        size_t intersection = plk_meter_intersection(&guesser->meter, guesser->a);
        if (intersection >= search->m)
            plk_search_found(search, guesser->a, intersection, TRUE);
    }
    return PLK_WALK_PRUNE;
}

double plk_guess_cost(const PlkSearch *search)
{
    size_t guessed = guessed_dimensions(search);
    double guesses = plk_gaussian_binomial_estimate(search->field->q, search->m + guessed, guessed);
    return 2e-6 + MIN(guesses, 1e290) * plk_unique_cost(search);
}

gboolean plk_guess_run(PlkSearch *search, GError **error)
{
    size_t guessed = guessed_dimensions(search);
    if (!guessed) {
        gpointer guesser = guesser_start(search);
        guesser_visit(guesser, &(PlkWalkNode){.is_own = TRUE});
        guesser_finish(guesser);
        return plk_work_check(search->work, error);
    }

    PlkWalk walk = plk_search_walk(search, search->m + guessed, plk_guess_cost(search));
    walk.reach = walk.max_depth = guessed;
    walk.start = guesser_start;
    walk.visit = guesser_visit;
    walk.finish = guesser_finish;
    return plk_walk(&walk, search->work, error);
}
