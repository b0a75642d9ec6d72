/* Decoding, with the choice among the engines. */
#pragma once

#include "core/decode/engine-list.h"
#include "core/decode/list.h"

#define PLK_DEFAULT_LIMIT 10000

/* The routes of the intersection engine; docs/algorithms.md argues that each is complete. */
typedef enum {
    PLK_ROUTE_CHEAPEST,
    PLK_ROUTE_LINEAR,
    PLK_ROUTE_INTERPOLATION,
    PLK_ROUTE_GUESS,
    PLK_ROUTE_SUPPORT,
    PLK_ROUTE_LINEARISED, /* the support route, linearising every kernel that it can */
    PLK_ROUTE_UNIQUE,     /* a unique decoder wherever that settles the list */
    PLK_ROUTE_GROEBNER,   /* the support route, with Gröbner bases wherever they can serve */
    PLK_ROUTE_MINRANK,
    PLK_ROUTE_COUNT,
} PlkRoute;

typedef struct {
    PlkEngine engine;
    guint threads;      /* 0 for one per processor */
    size_t limit;       /* codewords to keep; 0 only counts */
    double max_seconds; /* a longer estimate, also midway, is PLK_ERROR_COSTLY; 0 runs anyway */
    PlkRoute route;     /* for tests and benchmarks: taken wherever it applies */
} PlkDecodeOptions;

#define PLK_DECODE_OPTIONS_INIT ((PlkDecodeOptions){.limit = PLK_DEFAULT_LIMIT})

/* The number that options->threads stands for. */
guint plk_decode_threads(const PlkDecodeOptions *options);

typedef struct {
    PlkEngine engine;
    double seconds; /* on one thread, good to a factor of about ten; infinite beyond a limit */
} PlkEstimate;

/* Quick: it does none of the search. */
PlkEstimate plk_decode_estimate(const PlkInstance *instance, const PlkDecodeOptions *options);

PlkList *plk_instance_decode(const PlkInstance *instance, const PlkDecodeOptions *options,
                             const PlkWork *work, GError **error);

/* The engines are the values below PLK_ENGINE_COUNT, from PLK_ENGINE_AUTO on. A label is
 * translated, and a name is as on the command line. */
const char *plk_engine_label(PlkEngine engine);
const char *plk_engine_name(PlkEngine engine);
