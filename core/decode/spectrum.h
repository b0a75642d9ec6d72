/* Exact counts over the whole code. The options' limit is ignored. */
#pragma once

#include "core/decode/decode.h"

/* A list of no codewords, whose `by_distance` counts all of the code. */
PlkList *plk_spectrum(const PlkInstance *instance, const PlkDecodeOptions *options,
                      const PlkWork *work, GError **error);

/* The true minimum subspace distance; 0 for a code of one word. PLK_ERROR_COSTLY where it is too
 * large to find within the options' max_seconds. */
gboolean plk_code_minimum_distance(const PlkCode *code, const PlkDecodeOptions *options,
                                   size_t *distance, const PlkWork *work, GError **error);
