/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How the code lies around the received space: its codewords in bands by distance. */
#pragma once

#include "core/decode/list.h"

#define PLK_MAX_BANDS 13

/* Codewords outside the list are fetched, to be drawn one by one, up to this many in all. */
#define PLK_MAX_DRAWN_WORDS 400

/* One distance, or a run of them where they are too many or were not counted apart. */
typedef struct {
    size_t nearest;
    size_t farthest;
    gboolean inside;  /* the ball */
    char *label;      /* "d = 2", "d = 8…16" */
    char *count_text; /* exact up to 15 digits */
    gulong plural;
    double log_count; /* natural; negative for an empty band */
    size_t first;     /* its first codeword in `words` */
    size_t drawn;     /* all its codewords if `words` has them and they are few; else 0 */
} PlkBand;

/* Immutable. */
typedef struct {
    PlkInstance *instance;
    PlkList *list;
    PlkList *words;   /* the nearest codewords; it starts as the list does */
    size_t sent;      /* its index in `words`, or G_MAXSIZE */
    gboolean counted; /* the distances beyond the ball were counted apart */
    gboolean merged;  /* there were too many distances to give each a band */
    gboolean costly;  /* not counted, though more patience would do it */
    char *size_text;  /* of the code */
    char *list_text;
    PlkBand bands[PLK_MAX_BANDS];
    size_t band_count;
} PlkBands;

/* For a worker. Where the spectrum would take more than max_seconds (0 for no bound), all that is
 * outside the ball is one band. NULL only if the work is stopped. */
PlkBands *plk_bands_of_list(const PlkInstance *instance, const PlkList *list, double max_seconds,
                            const PlkWork *work, GError **error);
void plk_bands_free(PlkBands *by_distance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkBands, plk_bands_free)

/* The band of a codeword in `words`. */
size_t plk_bands_band_of(const PlkBands *by_distance, size_t word);

/* dim(U ∩ R) at that distance. */
size_t plk_bands_intersection(const PlkBands *by_distance, size_t distance);

/* The band in whole sentences. The caller frees it. */
char *plk_bands_describe_band(const PlkBands *by_distance, size_t index);
