/* What an engine provides. It sees one part at a time, never one that is ruled out. */
#pragma once

#include "core/decode/collector.h"
#include "core/decode/decode.h"

typedef struct {
    /* Seconds on one thread; INFINITY where the part is beyond the engine's limits. Every
     * decoding asks every engine, so this takes microseconds. */
    double (*estimate)(const PlkPart *part, const PlkDecodeOptions *options);

    /* Gives the collector every codeword that meets part->space in min_intersection dimensions
     * or more. Beyond its limits it fails with PLK_ERROR_LIMIT, and names the limit. */
    gboolean (*run)(const PlkPart *part, const PlkDecodeOptions *options, PlkCollector *collector,
                    const PlkWork *work, GError **error);
} PlkEngineClass;

extern const PlkEngineClass plk_exhaustive_engine;
extern const PlkEngineClass plk_intersection_engine;
extern const PlkEngineClass plk_plucker_engine;
