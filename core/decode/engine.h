/* What an engine provides. It sees one part at a time, never one that is ruled out. */
#pragma once

#include "core/decode/collector.h"
#include "core/decode/decode.h"

typedef struct {
    const char *label; /* for menus; marked with N_() */

    /* Seconds on one thread, but for what the collector takes; INFINITY where the part is beyond
     * the engine's limits. Every decoding asks every engine, so this takes microseconds. Where
     * options->max_seconds is not 0, a lower bound that exceeds it will do. */
    double (*estimate)(const PlkPart *part, const PlkDecodeOptions *options);

    /* Gives the collector every codeword that meets part->space in min_intersection dimensions
     * or more. Beyond its limits it fails with PLK_ERROR_LIMIT, and names the limit. */
    gboolean (*run)(const PlkPart *part, const PlkDecodeOptions *options, PlkCollector *collector,
                    const PlkWork *work, GError **error);
} PlkEngineClass;

/* core/decode/meson.build lists the engines. */
#define ENGINE(name) extern const PlkEngineClass plk_##name##_engine;
PLK_EACH_ENGINE
#undef ENGINE
