/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How far the estimates are from the time that runs take, over a seeded sweep of shapes. It prints
 * a table, names the runs whose first estimate was far too low, and fails if a run took more than
 * ten times the estimate that was then in force.
 *
 *   bench-estimates [SHAPES [SEED]] */
#include <locale.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

#include "core/code/channel.h"
#include "core/decode/decode.h"
#include "support/samples.h"

#define DEFAULT_SHAPES 300
#define THRESHOLD_SECONDS 1.0
#define MAX_OVERDUE 10

/* A shorter run is mostly noise, and nobody waits for it. */
#define MIN_MEASURED_SECONDS 0.002
#define MIN_WAITED_SECONDS 0.1

#define PICK(random, values) (values)[plk_random_below(random, G_N_ELEMENTS(values))]

typedef struct {
    const char *name;
    PlkEngine engine;
    PlkRoute route;
    size_t refused;
    size_t stopped;
    GArray *ratios; /* of double: the time of a finished run over its first estimate */
    double overdue; /* the most that any run had taken, over the estimate then in force */
    double latest_stop;
} Way;

typedef struct {
    PlkPrice price;
    gint64 start;
    atomic_bool is_over;
    double overdue;
} Watch;

static double elapsed_seconds(const Watch *watch)
{
    return (double)(g_get_monotonic_time() - watch->start) / G_USEC_PER_SEC;
}

static double processor_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* plk_price_seconds() is never less than the time so far, so this reads the bare figure. */
static gpointer watch_price(gpointer data)
{
    Watch *watch = data;
    for (; !watch->is_over; g_usleep(2000)) {
        double elapsed = elapsed_seconds(watch);
        double promised = fmax(watch->price.seconds, watch->price.least);
        if (elapsed > MIN_WAITED_SECONDS)
            watch->overdue = fmax(watch->overdue, elapsed / promised);
    }
    return NULL;
}

static size_t between(PlkRandom *random, size_t least, size_t most)
{
    return least + plk_random_below(random, most - least + 1);
}

/* Around the edge of unique decoding. Some have pure errors, and some a word well within the
 * radius.
 */
static PlkInstance *draw_instance(PlkRandom *random)
{
    static const guint32 orders[] = {2, 2, 3, 4, 9, 16, 31, 251, 256, 65521};
    static const PlkFamily families[] = {PLK_FAMILY_GABIDULIN, PLK_FAMILY_GABIDULIN,
                                         PLK_FAMILY_GABIDULIN, PLK_FAMILY_LINEAR,
                                         PLK_FAMILY_LINEAR,    PLK_FAMILY_UNION};
    guint32 q = PICK(random, orders);
    size_t k = between(random, 4, q < 5 ? 12 : 8);
    size_t width = between(random, k, plk_random_below(random, 2) ? 4 * k : k + 2);
    size_t delta = between(random, 3, k);
    g_autoptr(PlkProblem) problem = plk_problem_new(q, k + width, k, delta);
    problem->code.family = PICK(random, families);
    if (problem->code.family == PLK_FAMILY_LINEAR) {
        g_autoptr(PlkField) field = plk_field_new(q, NULL, 0, NULL);
        problem->code.basis =
            plk_matrix_new_random(field, random, between(random, 2, q < 5 ? 30 : 12), k * width);
    }
    g_autoptr(PlkCode) code = plk_code_get(&problem->code, NULL, NULL);

    size_t distance = delta - 1 + between(random, 0, 3);
    PlkChannelRun run = {.erasures = distance / 2, .seed = plk_random_next(random)};
    run.erasures += between(random, 0, 2) == 0;
    run.erasures -= between(random, 0, 2) == 0;
    run.erasures = MIN(run.erasures, k);
    run.errors = MIN(distance - run.erasures, width);
    problem->radius = distance + (between(random, 0, 3) ? 0 : 2);
    g_autoptr(PlkProblem) received = plk_problem_after_channel(problem, code, &run, NULL);
    return sample_instance(received);
}

static void print_instance(const Way *way, const PlkInstance *instance)
{
    const PlkProblem *problem = instance->problem;
    const PlkCodeSpec *spec = &problem->code;
    g_printerr(
        "%s on %s (%u, %zu, %zu, %zu) of dimension %zu, radius %zu, erasures %zu, errors %zu: ",
        way->name, plk_family_name(spec->family), spec->q, spec->n, spec->k, spec->delta,
        instance->code->max_dimension, problem->radius, problem->channel.erasures,
        problem->channel.errors);
}

static void measure(Way *way, const PlkInstance *instance)
{
    PlkDecodeOptions options = {way->engine, 1, PLK_DEFAULT_LIMIT, THRESHOLD_SECONDS, way->route};
    double first = plk_decode_estimate(instance, &options).seconds;
    if (first > THRESHOLD_SECONDS) {
        way->refused++;
        return;
    }
    Watch watch = {.start = g_get_monotonic_time()};
    PlkWork work = plk_work_priced(NULL, &watch.price, first, 0);
    GThread *watcher = g_thread_new("watch", watch_price, &watch);
    double before = processor_seconds();
    g_autoptr(PlkList) list = plk_instance_decode(instance, &options, &work, NULL);
    double seconds = processor_seconds() - before;
    watch.is_over = TRUE;
    g_thread_join(watcher);

    if (list && way->route && !g_str_equal(list->method, way->name))
        return;
    double ratio = seconds / first;
    if (!list) {
        way->stopped++;
        way->latest_stop = fmax(way->latest_stop, seconds);
    } else if (fmax(seconds, first) > MIN_MEASURED_SECONDS) {
        g_array_append_val(way->ratios, ratio);
    }
    way->overdue = fmax(way->overdue, watch.overdue);
    if (seconds > MIN_WAITED_SECONDS && ratio > MAX_OVERDUE) {
        print_instance(way, instance);
        g_printerr("%s after %.3g s, first estimated at %.3g s, overdue by %.3g\n",
                   list ? list->method : "stopped", seconds, first, watch.overdue);
    }
}

/* Where a forced route does not apply, the engine takes another. */
static gboolean may_apply(PlkRoute route, const PlkInstance *instance)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    if (route == PLK_ROUTE_CHEAPEST || route == PLK_ROUTE_LINEAR)
        return TRUE;
    if (spec->family == PLK_FAMILY_LINEAR)
        return route == PLK_ROUTE_MINRANK;
    return route == PLK_ROUTE_INTERPOLATION ||
           instance->min_intersection > spec->k - spec->delta + 1;
}

static int compare_ratios(gconstpointer a, gconstpointer b)
{
    return *(const double *)a < *(const double *)b ? -1 : *(const double *)a > *(const double *)b;
}

static void print_way(Way *way)
{
    g_array_sort(way->ratios, compare_ratios);
    guint count = way->ratios->len;
    printf("| %s | %zu | %u |", way->name, way->refused, count);
    static const double quantiles[] = {0, 0.1, 0.5, 0.9, 1};
    for (size_t i = 0; i < G_N_ELEMENTS(quantiles); i++)
        printf(count ? " %.2g |" : " |",
               count ? g_array_index(way->ratios, double, lround(quantiles[i] * (count - 1))) : 0);
    printf(" %zu | %.2g s | %.2g |\n", way->stopped, way->latest_stop, way->overdue);
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_CTYPE, "");
    size_t shapes = argc > 1 ? g_ascii_strtoull(argv[1], NULL, 10) : DEFAULT_SHAPES;
    PlkRandom random = {argc > 2 ? g_ascii_strtoull(argv[2], NULL, 10) : 1};
    Way ways[] = {
        {"`auto`", PLK_ENGINE_AUTO, .route = PLK_ROUTE_CHEAPEST},
        {"`plucker`", PLK_ENGINE_PLUCKER, .route = PLK_ROUTE_CHEAPEST},
        {"`exhaustive`", PLK_ENGINE_EXHAUSTIVE, .route = PLK_ROUTE_CHEAPEST},
        {"linear", PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_LINEAR},
        {"interpolation", PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_INTERPOLATION},
        {"guess", PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_GUESS},
        {"support", PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_SUPPORT},
        {"minrank", PLK_ENGINE_INTERSECTION, .route = PLK_ROUTE_MINRANK},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++)
        ways[i].ratios = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t shape = 0; shape < shapes; shape++) {
        g_autoptr(PlkInstance) instance = draw_instance(&random);
        for (size_t i = 0; i < G_N_ELEMENTS(ways); i++)
            if (may_apply(ways[i].route, instance))
                measure(&ways[i], instance);
    }

    printf("| engine or route | refused at once | finished | time ÷ first estimate: least | tenth "
           "| median | nine tenths | most | stopped itself | after at most | most overdue |\n"
           "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
    gboolean is_honest = TRUE;
    for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
        print_way(&ways[i]);
        is_honest &= ways[i].overdue <= MAX_OVERDUE;
        g_array_unref(ways[i].ratios);
    }
    return !is_honest;
}
