#include "core/decode/decode.h"

#include <math.h>
#include <time.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/decode/engine.h"

#define SECONDS_PER_WORD 0.2e-6

/* Pricing the parts that are done takes some time of its own, so a short run leaves it out. */
#define UNPRICED_SECONDS 0.02

#define ENGINE(name) #name,
static const char *const engine_names[PLK_ENGINE_COUNT] = {"auto", PLK_EACH_ENGINE};
#undef ENGINE

#define ENGINE(name) &plk_##name##_engine,
static const PlkEngineClass *const engines[PLK_ENGINE_COUNT] = {NULL, PLK_EACH_ENGINE};
#undef ENGINE

const char *plk_engine_name(PlkEngine engine)
{
    return engine_names[engine];
}

const char *plk_engine_label(PlkEngine engine)
{
    return engine == PLK_ENGINE_AUTO ? _("Automatic") : _(engines[engine]->label);
}

guint plk_decode_threads(const PlkDecodeOptions *options)
{
    return MIN(options->threads ? options->threads : g_get_num_processors(), PLK_MAX_THREADS);
}

/* In a long list of words the rank test has measured each, and left an engine nothing to do. */
static gboolean is_measured(const PlkInstance *instance, const PlkPart *part)
{
    return instance->part_count > PLK_EAGER_PARTS && plk_component_is_word(part->component);
}

static double estimate_part(PlkEngine engine, const PlkInstance *instance, size_t index,
                            const PlkDecodeOptions *options)
{
    const PlkPart *part = &instance->parts[index];
    if (part->ruled_out)
        return 0;
    return is_measured(instance, part) ? SECONDS_PER_WORD
                                       : engines[engine]->estimate(part, options) +
                                             plk_collector_cost(part, options->limit);
}

/* It stops adding once it is past `enough` seconds. */
static PlkEstimate estimate_engine(PlkEngine engine, const PlkInstance *instance,
                                   const PlkDecodeOptions *options, double enough)
{
    PlkEstimate estimate = {.engine = engine};
    for (size_t i = 0; i < instance->part_count && estimate.seconds < enough; i++)
        estimate.seconds += estimate_part(engine, instance, i, options);
    return estimate;
}

PlkEstimate plk_decode_estimate(const PlkInstance *instance, const PlkDecodeOptions *options)
{
    if (options->engine != PLK_ENGINE_AUTO)
        return estimate_engine(options->engine, instance, options, INFINITY);

    /* The usual winner comes first, so that the others can give up early. */
    PlkEstimate best = estimate_engine(PLK_ENGINE_INTERSECTION, instance, options, INFINITY);
    for (PlkEngine engine = PLK_ENGINE_AUTO + 1; engine < PLK_ENGINE_COUNT; engine++) {
        if (engine == PLK_ENGINE_INTERSECTION)
            continue;
        PlkDecodeOptions bounded = *options;
        bounded.max_seconds = isinf(best.seconds) ? 0 : best.seconds;
        PlkEstimate estimate = estimate_engine(engine, instance, &bounded, best.seconds);
        if (estimate.seconds < best.seconds)
            best = estimate;
    }
    return best;
}

/* An infinite estimate passes, so that the engine itself can name the limit. */
static gboolean check_affordable(PlkEstimate estimate, double max_seconds, GError **error)
{
    if (max_seconds <= 0 || estimate.seconds <= max_seconds || isinf(estimate.seconds))
        return TRUE;
    g_autofree char *duration = plk_duration_text(estimate.seconds);
    /* Translators: the name of an engine, then a duration such as "3 hours". */
    return plk_fail(error, PLK_ERROR_COSTLY, _("Estimated time with the %s engine: %s."),
                    plk_engine_name(estimate.engine), duration);
}

/* GLib's clock has only microseconds, and a decoding may take a few. */
static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static gboolean decode_parts(const PlkInstance *instance, PlkEstimate estimate,
                             const PlkDecodeOptions *options, PlkCollector *collector,
                             const PlkWork *work, GError **error)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    g_autofree PlkWord *zero = NULL;
    fmpz_t one;
    fmpz_init_set_ui(one, 1);
    PlkWork quiet = plk_work_quiet(work);
    double start = now();
    size_t priced = 0;
    double share = 0; /* of the estimate, that those parts have */
    for (size_t i = 0; i < instance->part_count; i++) {
        const PlkPart *part = &instance->parts[i];
        if (part->ruled_out)
            continue;
        if (!is_measured(instance, part)) {
            /* The first part is most of the work, so its progress stands for the whole. */
            if (!engines[estimate.engine]->run(part, options, collector, i ? &quiet : work, error))
                return FALSE;
            double elapsed = now() - start;
            if (i + 1 == instance->part_count || elapsed < UNPRICED_SECONDS)
                continue;
            for (; priced <= i; priced++)
                share +=
                    estimate_part(estimate.engine, instance, priced, options) / estimate.seconds;
            if (share > 0)
                plk_work_expect(work, elapsed * fmax(1 - share, 0) / share);
            continue;
        }
        if (!plk_work_check(work, error))
            return FALSE;
        if (!zero)
            zero = plk_row_new(spec->k * plk_row_words(instance->field, spec->n));
        plk_collector_count(collector, part->max_intersection, one);
        plk_collector_keep(collector, part, zero, part->max_intersection);
    }
    return TRUE;
}

PlkList *plk_instance_decode(const PlkInstance *instance, const PlkDecodeOptions *options,
                             const PlkWork *work, GError **error)
{
    double start = now();
    PlkEstimate estimate = plk_decode_estimate(instance, options);
    if (!plk_work_check(work, error) || !check_affordable(estimate, options->max_seconds, error))
        return NULL;

    /* A decoding is several loops in a row, so its progress cannot price it: each loop does. */
    PlkPrice price;
    PlkWork priced = plk_work_priced(work, &price, estimate.seconds, options->max_seconds);
    priced.is_step = TRUE;
    g_autoptr(PlkCollector) collector = plk_collector_new(instance, options->limit);
    gboolean decoded = decode_parts(instance, estimate, options, collector, &priced, error);
    plk_work_expect(work, 0);
    if (!decoded)
        return NULL;

    plk_collector_set_method(collector, plk_engine_name(estimate.engine));
    PlkList *list = plk_collector_finish(collector, estimate.engine);
    list->seconds = now() - start;
    return list;
}
