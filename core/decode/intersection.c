/* The intersection engine: a listed codeword shares m dimensions with R. This file chooses among
 * the routes to those intersections, by their estimated costs. */

#include <math.h>

#include "core/base/error.h"
#include "core/decode/engine.h"
#include "core/decode/intersection/meter.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/unique.h"

/* An estimate may spend this long on the unique decoder, where that could settle a long search. */
#define MAX_PROBE_SECONDS 0.02

typedef struct {
    PlkRoute route; /* for intersections above K, unless linear; CHEAPEST where there are none */
    double seconds;
} Plan;

/* What the unique decoder found. */
typedef struct {
    PlkWord *a;
    size_t intersection;
} Nearest;

static const char *const route_names[PLK_ROUTE_COUNT] = {
    [PLK_ROUTE_LINEAR] = "linear",
    [PLK_ROUTE_INTERPOLATION] = "interpolation",
    [PLK_ROUTE_GUESS] = "guess",
    [PLK_ROUTE_SUPPORT] = "support",
};

static size_t least_above_dimension(const PlkSearch *search)
{
    return MAX(search->part->min_intersection, search->gabidulin->dimension + 1);
}

static gboolean has_levels(const PlkSearch *search)
{
    return search->part->min_intersection <= search->gabidulin->dimension;
}

static Nearest find_nearest(const PlkSearch *search)
{
    g_auto(PlkUniqueDecoder) decoder = {0};
    plk_unique_decoder_init(&decoder, search);
    g_autofree PlkWord *points = plk_search_moore(search, 1);
    g_autofree PlkWord *a = plk_row_new(search->k * search->words);
    if (!plk_unique_decode(&decoder, points, search->right, search->r, a))
        return (Nearest){0};

    g_auto(PlkMeter) meter = {0};
    plk_meter_init(&meter, search);
    size_t intersection = plk_meter_intersection(&meter, a);
    return (Nearest){g_steal_pointer(&a), intersection};
}

/* Two codewords share fewer than K dimensions, so within R their intersections add up to less
 * than r + K. The unique decoder misses none of (r + K)/2 or more. */
static gboolean is_alone(const PlkSearch *search, size_t intersection)
{
    return MAX(intersection, search->m) + search->m >= search->r + search->gabidulin->dimension;
}

static Plan plan_above_dimension(const PlkSearch *search, PlkRoute wanted)
{
    if (search->m > search->left_rank)
        return (Plan){PLK_ROUTE_CHEAPEST, 0};
    double unique = plk_unique_cost(search);
    if (wanted == PLK_ROUTE_CHEAPEST && is_alone(search, 0))
        return (Plan){PLK_ROUTE_GUESS, unique};

    const Plan plans[] = {
        {PLK_ROUTE_INTERPOLATION, unique + plk_interpolation_cost(search)},
        {PLK_ROUTE_GUESS, unique + plk_guess_cost(search)},
        {PLK_ROUTE_SUPPORT, unique + plk_support_cost(search)},
    };
    Plan best = plans[0];
    for (size_t i = 0; i < G_N_ELEMENTS(plans); i++) {
        if (plans[i].route == wanted && !isinf(plans[i].seconds))
            return plans[i];
        if (plans[i].seconds < best.seconds)
            best = plans[i];
    }

    if (wanted == PLK_ROUTE_CHEAPEST && best.seconds > 10 * MAX_PROBE_SECONDS &&
        unique < MAX_PROBE_SECONDS) {
        Nearest nearest = find_nearest(search);
        g_free(nearest.a);
        if (is_alone(search, nearest.intersection))
            return (Plan){PLK_ROUTE_GUESS, unique};
    }
    return best;
}

/* Also sets search->m to what the route will look for. */
static Plan make_plan(PlkSearch *search, PlkRoute wanted)
{
    if (search->m > search->left_rank)
        return (Plan){PLK_ROUTE_CHEAPEST, 0};
    Plan linear = {PLK_ROUTE_LINEAR, plk_linear_cost(search)};
    if (!search->gabidulin || (wanted == PLK_ROUTE_LINEAR && !isinf(linear.seconds)))
        return linear;

    search->m = least_above_dimension(search);
    Plan plan = plan_above_dimension(search, wanted);
    if (has_levels(search))
        plan.seconds += plk_levels_cost(search);
    if (wanted != PLK_ROUTE_CHEAPEST || plan.seconds <= linear.seconds)
        return plan;
    search->m = search->part->min_intersection;
    return linear;
}

static gboolean run_above_dimension(PlkSearch *search, PlkRoute route, gboolean is_forced,
                                    GError **error)
{
    Nearest nearest = find_nearest(search);
    g_autofree PlkWord *a = nearest.a;
    if (!plk_work_check(search->work, error))
        return FALSE;
    /* The support route has no equations where R lies within a codeword. */
    if (is_forced ? nearest.intersection == search->r : is_alone(search, nearest.intersection)) {
        plk_collector_set_method(search->collector, "unique");
        if (nearest.intersection >= search->m)
            plk_search_found(search, a, nearest.intersection, FALSE);
        return TRUE;
    }

    plk_collector_set_method(search->collector, route_names[route]);
    if (route == PLK_ROUTE_SUPPORT)
        return plk_support_run(search, a, nearest.intersection, error);
    return route == PLK_ROUTE_GUESS ? plk_guess_run(search, error)
                                    : plk_interpolation_run(search, error);
}

static gboolean run_plan(PlkSearch *search, PlkRoute route, gboolean is_forced, GError **error)
{
    if (search->part->min_intersection > search->left_rank)
        return TRUE;
    if (route == PLK_ROUTE_LINEAR) {
        plk_collector_set_method(search->collector, route_names[route]);
        return plk_linear_run(search, error);
    }

    /* Where there are levels, they hold nearly all of the list. */
    if (has_levels(search))
        plk_collector_set_method(search->collector, route_names[PLK_ROUTE_INTERPOLATION]);
    if (route != PLK_ROUTE_CHEAPEST && !run_above_dimension(search, route, is_forced, error))
        return FALSE;
    return !has_levels(search) || plk_levels_run(search, error);
}

static double intersection_estimate(const PlkPart *part, const PlkDecodeOptions *options)
{
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, options->limit, options->threads);
    return make_plan(&search, options->route).seconds;
}

static gboolean intersection_run(const PlkPart *part, const PlkDecodeOptions *options,
                                 PlkCollector *collector, const PlkWork *work, GError **error)
{
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, options->limit, options->threads);
    Plan plan = make_plan(&search, options->route);
    if (isinf(plan.seconds))
        return plk_fail(
            error, PLK_ERROR_LIMIT,
            _("The search is beyond the intersection engine’s limit of %u MiB of memory."),
            PLK_MAX_SEARCH_BYTES >> 20);

    search.collector = collector;
    search.work = work;
    if (!run_plan(&search, plan.route, options->route != PLK_ROUTE_CHEAPEST, error))
        return FALSE;
    for (size_t intersection = 0; intersection <= search.k; intersection++)
        plk_collector_count(collector, intersection, search.counts + intersection);
    return TRUE;
}

const PlkEngineClass plk_intersection_engine = {N_("Intersection engine"), intersection_estimate,
                                                intersection_run};
