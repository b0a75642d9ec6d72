/* The intersection engine: a listed codeword shares m dimensions with R. This file chooses among
 * the routes to those intersections, by their estimated costs. */

#include <math.h>

#include "core/base/error.h"
#include "core/decode/engine.h"
#include "core/decode/intersection/cover.h"
#include "core/decode/intersection/meter.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/unique.h"

/* An estimate may spend this long on the unique decoder, where that could settle a long search. */
#define MAX_PROBE_SECONDS 0.02

/* A search that is quicker than this is not worth the set-up of a cover. */
#define MIN_COVERED_SECONDS 30e-6

/* Nor is one that is quicker than this worth that of the solver. */
#define MIN_MINRANK_SECONDS 300e-6

typedef struct {
    PlkRoute route; /* for intersections above K, unless linear; CHEAPEST where there are none */
    double seconds;
    gboolean has_levels;    /* those of routes.h */
    gboolean is_covered;    /* the route runs in the cover */
    gboolean tries_twisted; /* the route runs only if the twisted decoder leaves the list open */
    gboolean is_beyond;     /* the route would not fit in memory */
} Plan;

static const char *const route_names[PLK_ROUTE_COUNT] = {
    [PLK_ROUTE_LINEAR] = "linear",      [PLK_ROUTE_INTERPOLATION] = "interpolation",
    [PLK_ROUTE_GUESS] = "guess",        [PLK_ROUTE_SUPPORT] = "support",
    [PLK_ROUTE_LINEARISED] = "support", [PLK_ROUTE_UNIQUE] = "unique",
    [PLK_ROUTE_GROEBNER] = "support",   [PLK_ROUTE_MINRANK] = "minrank",
};

static gboolean is_support(PlkRoute route)
{
    return route == PLK_ROUTE_SUPPORT || route == PLK_ROUTE_LINEARISED ||
           route == PLK_ROUTE_GROEBNER;
}

/* Whether the plan may leave the search to a unique decoder. */
static gboolean is_free(PlkRoute wanted)
{
    return wanted == PLK_ROUTE_CHEAPEST || wanted == PLK_ROUTE_UNIQUE;
}

static size_t dimension_of(const PlkSearch *search)
{
    return search->part->component->gabidulin->dimension;
}

static double nearest_cost(const PlkSearch *search)
{
    double interpolation = plk_unique_cost(search);
    double syndromes = plk_syndrome_cost(search);
    return MIN(interpolation, syndromes);
}

static gboolean decode_uniquely(const PlkSearch *search, PlkWord *a)
{
    if (plk_syndrome_cost(search) < plk_unique_cost(search))
        return plk_syndrome_decode(search, a);
    g_auto(PlkUniqueDecoder) decoder = {0};
    plk_unique_decoder_init(&decoder, search);
    g_autofree PlkWord *points = plk_search_moore(search, 1);
    return plk_unique_decode(&decoder, points, search->right, search->r, a);
}

static PlkNearest find_nearest(const PlkSearch *search)
{
    g_autofree PlkWord *a = plk_row_new(search->k * search->words);
    if (!decode_uniquely(search, a))
        return (PlkNearest){0};
    g_auto(PlkMeter) meter = {0};
    plk_meter_init(&meter, search);
    size_t intersection = plk_meter_intersection(&meter, a);
    return (PlkNearest){g_steal_pointer(&a), intersection};
}

/* Two codewords share fewer than K dimensions, so within R their intersections add up to less
 * than r + K. The unique decoders miss none of (r + K)/2 or more. */
static gboolean is_alone(const PlkSearch *search, size_t intersection)
{
    return MAX(intersection, search->m) + search->m >= search->r + dimension_of(search);
}

static gboolean is_worth_probing(double search_seconds, double unique_seconds)
{
    return search_seconds > 10 * MAX_PROBE_SECONDS && unique_seconds < MAX_PROBE_SECONDS;
}

static Plan plan_above_dimension(const PlkSearch *search, PlkRoute wanted)
{
    if (search->m > search->left_rank)
        return (Plan){.route = PLK_ROUTE_CHEAPEST};
    Plan unique = {.route = PLK_ROUTE_UNIQUE, .seconds = nearest_cost(search)};
    if (is_free(wanted) && is_alone(search, 0))
        return unique;

    const Plan plans[] = {
        {.route = PLK_ROUTE_INTERPOLATION, .seconds = plk_interpolation_cost(search)},
        {.route = PLK_ROUTE_GUESS, .seconds = plk_guess_cost(search)},
        {.route = is_support(wanted) ? wanted : PLK_ROUTE_SUPPORT,
         .seconds = plk_support_cost(search)},
    };
    Plan best = plans[0];
    for (size_t i = 0; i < G_N_ELEMENTS(plans); i++) {
        gboolean is_wanted = plans[i].route == wanted && !isinf(plans[i].seconds);
        if (is_wanted || plans[i].seconds < best.seconds)
            best = plans[i];
        if (is_wanted)
            break;
    }
    best.seconds += unique.seconds;

    if (is_free(wanted) && is_worth_probing(best.seconds, unique.seconds)) {
        PlkNearest nearest = find_nearest(search);
        g_free(nearest.a);
        if (is_alone(search, nearest.intersection))
            return unique;
    }
    return best;
}

static gboolean is_twisted(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->part->component->gabidulin;
    return gabidulin && gabidulin->eta;
}

static void plan_twisted(const PlkSearch *search, PlkRoute wanted, Plan *plan)
{
    double seconds = plk_twisted_cost(search);
    gboolean settles = is_alone(search, 0);
    plan->tries_twisted =
        wanted == PLK_ROUTE_UNIQUE ||
        (wanted == PLK_ROUTE_CHEAPEST && (settles ? 1 : 10) * seconds < plan->seconds);
    if (!plan->tries_twisted)
        return;
    if (!settles && is_worth_probing(plan->seconds, seconds)) {
        PlkNearest nearest;
        settles = plk_twisted_decode(search, &nearest) && is_alone(search, nearest.intersection);
        g_free(nearest.a);
    }
    plan->seconds = settles ? seconds : seconds + plan->seconds;
}

/* For a code that is not linear over F_{q^ℓ}. */
static Plan plan_subcode(PlkSearch *search, PlkCover *cover, Plan linear, PlkRoute wanted)
{
    Plan plan = linear;
    gboolean is_forced = wanted != PLK_ROUTE_CHEAPEST;
    if ((is_forced || linear.seconds > MIN_COVERED_SECONDS) && plk_cover_init(cover, search)) {
        Plan covered = plan_above_dimension(&cover->inner, wanted);
        covered.is_covered = TRUE;
        if (covered.seconds < (is_forced ? INFINITY : linear.seconds))
            plan = covered;
    }
    plan.is_beyond = isinf(plan.seconds);
    if (is_twisted(search))
        plan_twisted(search, wanted, &plan);
    return plan;
}

/* Among the routes that search the subspaces of R. */
static Plan plan_in_received(PlkSearch *search, PlkCover *cover, PlkRoute wanted)
{
    Plan linear = {.route = PLK_ROUTE_LINEAR, .seconds = plk_linear_cost(search)};
    if (wanted == PLK_ROUTE_LINEAR && !isinf(linear.seconds))
        return linear;
    if (!search->gabidulin)
        return plan_subcode(search, cover, linear, wanted);

    /* With the most erasures that the code corrects, m = K and yet the list is one word. */
    gboolean has_levels =
        search->m <= dimension_of(search) && !(is_free(wanted) && is_alone(search, 0));
    if (has_levels)
        search->m = dimension_of(search) + 1;
    Plan plan = plan_above_dimension(search, wanted);
    plan.has_levels = has_levels;
    if (has_levels)
        plan.seconds += plk_levels_cost(search);
    if (wanted != PLK_ROUTE_CHEAPEST || plan.seconds <= linear.seconds)
        return plan;
    search->m = search->part->min_intersection;
    return linear;
}

/* Also sets search->m to what the route will look for. */
static Plan make_plan(PlkSearch *search, PlkCover *cover, PlkRoute wanted)
{
    if (search->m > search->left_rank)
        return (Plan){.route = PLK_ROUTE_CHEAPEST};
    Plan plan = plan_in_received(search, cover, wanted);
    if (wanted != PLK_ROUTE_MINRANK &&
        (wanted != PLK_ROUTE_CHEAPEST || plan.seconds < MIN_MINRANK_SECONDS))
        return plan;

    size_t planned = search->m;
    search->m = search->part->min_intersection;
    double to_beat = wanted == PLK_ROUTE_MINRANK ? INFINITY : plan.seconds;
    double seconds = plk_minrank_cost(search, to_beat);
    if (seconds < to_beat)
        return (Plan){.route = PLK_ROUTE_MINRANK, .seconds = seconds};
    search->m = planned;
    return plan;
}

static void list_alone(PlkSearch *search, const PlkNearest *nearest)
{
    plk_collector_set_method(search->collector, route_names[PLK_ROUTE_UNIQUE]);
    if (nearest->intersection >= search->m)
        plk_search_found(search, nearest->a, nearest->intersection, FALSE);
}

static gboolean run_above_dimension(PlkSearch *search, PlkRoute route, PlkRoute wanted,
                                    GError **error)
{
    if (route == PLK_ROUTE_CHEAPEST)
        return TRUE;
    PlkNearest nearest = find_nearest(search);
    g_autofree PlkWord *a = nearest.a;
    if (!plk_work_check(search->work, error))
        return FALSE;
    /* The support route has no equations where R lies within a codeword. */
    gboolean is_forced = route == wanted && route != PLK_ROUTE_UNIQUE;
    if (is_forced ? nearest.intersection == search->r : is_alone(search, nearest.intersection)) {
        list_alone(search, &nearest);
        return TRUE;
    }

    plk_collector_set_method(search->collector, route_names[route]);
    if (is_support(route))
        return plk_support_run(search, a, nearest.intersection, route, error);
    return route == PLK_ROUTE_GUESS ? plk_guess_run(search, error)
                                    : plk_interpolation_run(search, error);
}

/* TRUE if that is the whole list. */
static gboolean run_twisted(PlkSearch *search)
{
    PlkNearest nearest;
    gboolean settles =
        plk_twisted_decode(search, &nearest) && is_alone(search, nearest.intersection);
    if (settles)
        list_alone(search, &nearest);
    g_free(nearest.a);
    return settles;
}

static gboolean fail_beyond_memory(GError **error)
{
    return plk_fail(error, PLK_ERROR_LIMIT,
                    _("The search is beyond the intersection engine’s limit of %u MiB of memory."),
                    PLK_MAX_SEARCH_BYTES >> 20);
}

static gboolean run_plan(PlkSearch *search, PlkCover *cover, Plan plan, PlkRoute wanted,
                         GError **error)
{
    if (search->part->min_intersection > search->left_rank ||
        (plan.tries_twisted && run_twisted(search)))
        return TRUE;
    if (!plk_work_check(search->work, error))
        return FALSE;
    if (plan.is_beyond)
        return fail_beyond_memory(error);
    if (plan.is_covered) {
        cover->inner.collector = search->collector;
        cover->inner.work = search->work;
        return run_above_dimension(&cover->inner, plan.route, wanted, error);
    }
    if (plan.route == PLK_ROUTE_LINEAR || plan.route == PLK_ROUTE_MINRANK) {
        plk_collector_set_method(search->collector, route_names[plan.route]);
        return plan.route == PLK_ROUTE_LINEAR ? plk_linear_run(search, error)
                                              : plk_minrank_run(search, error);
    }

    /* Where there are levels, they hold nearly all of the list. */
    if (plan.has_levels)
        plk_collector_set_method(search->collector, route_names[PLK_ROUTE_INTERPOLATION]);
    return run_above_dimension(search, plan.route, wanted, error) &&
           (!plan.has_levels || plk_levels_run(search, error));
}

static double intersection_estimate(const PlkPart *part, const PlkDecodeOptions *options)
{
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, options->limit, options->threads);
    g_auto(PlkCover) cover = {0};
    return make_plan(&search, &cover, options->route).seconds;
}

static gboolean intersection_run(const PlkPart *part, const PlkDecodeOptions *options,
                                 PlkCollector *collector, const PlkWork *work, GError **error)
{
    g_auto(PlkSearch) search = {0};
    plk_search_init(&search, part, options->limit, options->threads);
    g_auto(PlkCover) cover = {0};
    Plan plan = make_plan(&search, &cover, options->route);
    if (isinf(plan.seconds))
        return fail_beyond_memory(error);

    search.collector = collector;
    search.work = work;
    if (!run_plan(&search, &cover, plan, options->route, error))
        return FALSE;
    for (size_t intersection = 0; intersection <= search.k; intersection++)
        plk_collector_count(collector, intersection, search.counts + intersection);
    return TRUE;
}

const PlkEngineClass plk_intersection_engine = {N_("Intersection engine"), intersection_estimate,
                                                intersection_run};
