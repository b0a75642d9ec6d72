/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/bands.h"

#include "core/base/error.h"
#include "core/decode/spectrum.h"

/* Fetching codewords only to draw them is not worth a wait. */
#define FETCH_SECONDS 0.5

typedef struct {
    size_t nearest;
    size_t farthest;
} Run;

typedef enum {
    MERGE_NONE,
    MERGE_EMPTY,
    MERGE_ALL,
} Merging;

/* d_S = k + r − 2·dim(U ∩ R) takes every second value in this range. */
static Run possible_distances(const PlkInstance *instance)
{
    size_t n = instance->code->spec.n;
    size_t k = instance->code->spec.k;
    size_t r = instance->space->rows;

    return (Run){k > r ? k - r : r - k, MIN(k + r, 2 * n - k - r)};
}

/* No run crosses the edge of the ball. */
static GArray *find_runs(const PlkBands *by_distance, const fmpz *counts, Merging merging)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    Run range = possible_distances(by_distance->instance);
    size_t radius = by_distance->instance->problem->radius;

    for (size_t d = range.nearest; d <= range.farthest; d += 2) {
        gboolean joins = d > range.nearest && (d <= radius || d - 2 > radius);
        if (joins && merging != MERGE_ALL && (d <= radius || by_distance->counted))
            joins =
                merging == MERGE_EMPTY && fmpz_is_zero(&counts[d]) && fmpz_is_zero(&counts[d - 2]);
        Run run = {d, d};
        if (joins)
            g_array_index(runs, Run, runs->len - 1).farthest = d;
        else
            g_array_append_val(runs, run);
    }
    return runs;
}

static void fill_band(PlkBand *band, Run run, const fmpz_t count, const fmpz_t nearer)
{
    band->nearest = run.nearest;
    band->farthest = run.farthest;
    band->label = run.nearest == run.farthest
                      ? g_strdup_printf("d = %zu", run.nearest)
                      : g_strdup_printf("d = %zu…%zu", run.nearest, run.farthest);
    band->count_text = plk_count_short_text(count);
    band->plural = plk_count_plural(count);
    band->log_count = fmpz_is_zero(count) ? -1 : fmpz_dlog(count);
    band->first = fmpz_cmp_ui(nearer, G_MAXINT) < 0 ? fmpz_get_ui(nearer) : G_MAXINT;
    if (fmpz_cmp_ui(count, PLK_MAX_DRAWN_WORDS) <= 0)
        band->drawn = fmpz_get_ui(count);
}

static void fill_bands(PlkBands *by_distance, const fmpz *counts)
{
    g_autoptr(GArray) runs = find_runs(by_distance, counts, MERGE_NONE);
    fmpz_t size;
    fmpz_t nearer;
    fmpz_t count;

    for (Merging merging = MERGE_EMPTY; runs->len > PLK_MAX_BANDS; merging++) {
        g_array_unref(runs);
        runs = find_runs(by_distance, counts, merging);
        by_distance->merged = merging == MERGE_ALL;
    }
    fmpz_init(size);
    fmpz_init(nearer);
    fmpz_init(count);
    plk_code_size(size, by_distance->instance->code);
    by_distance->size_text = plk_count_short_text(size);
    by_distance->band_count = runs->len;
    for (size_t i = 0; i < runs->len; i++) {
        Run run = g_array_index(runs, Run, i);
        PlkBand *band = &by_distance->bands[i];

        band->inside = run.nearest <= by_distance->instance->problem->radius;
        fmpz_zero(count);
        if (band->inside || by_distance->counted) {
            for (size_t d = run.nearest; d <= run.farthest; d += 2)
                fmpz_add(count, count, &counts[d]);
        } else {
            fmpz_sub(count, size, nearer);
        }
        fill_band(band, run, count, nearer);
        fmpz_add(nearer, nearer, count);
    }
    fmpz_clear(count);
    fmpz_clear(nearer);
    fmpz_clear(size);
}

/* The list for a ball that reaches as far as the codewords are few; NULL if there is none. */
static PlkList *fetch_wider_list(const PlkBands *by_distance, const PlkWork *work)
{
    g_autoptr(PlkProblem) wider = NULL;
    size_t radius = 0;

    for (size_t i = 0; i < by_distance->band_count; i++) {
        const PlkBand *band = &by_distance->bands[i];
        if (band->drawn && band->first + band->drawn <= PLK_MAX_DRAWN_WORDS)
            radius = band->farthest;
    }
    if (radius <= by_distance->instance->problem->radius)
        return NULL;

    wider = plk_problem_copy(by_distance->instance->problem);
    wider->radius = radius;
    wider->radius_is_2e = FALSE;
    PlkWork quiet = plk_work_quiet(work);
    PlkDecodeOptions options = {.limit = PLK_MAX_DRAWN_WORDS, .max_seconds = FETCH_SECONDS};
    g_autoptr(PlkInstance) instance = plk_instance_new(wider, &quiet, NULL);
    return instance ? plk_instance_decode(instance, &options, &quiet, NULL) : NULL;
}

static void fill_words(PlkBands *by_distance, const PlkWork *work)
{
    const PlkMatrix *sent = by_distance->instance->problem->channel.sent;

    by_distance->words = fetch_wider_list(by_distance, work);
    if (!by_distance->words)
        by_distance->words = plk_list_ref(by_distance->list);
    for (size_t i = 0; i < by_distance->band_count; i++)
        if (by_distance->bands[i].first + by_distance->bands[i].drawn > by_distance->words->length)
            by_distance->bands[i].drawn = 0;
    if (!sent || !plk_list_find(by_distance->words, sent, &by_distance->sent))
        by_distance->sent = G_MAXSIZE;
}

PlkBands *plk_bands_of_list(const PlkInstance *instance, const PlkList *list, double max_seconds,
                            const PlkWork *work, GError **error)
{
    g_autoptr(PlkBands) by_distance = g_new0(PlkBands, 1);
    g_autoptr(PlkList) spectrum = NULL;
    g_autoptr(GError) refusal = NULL;

    by_distance->instance = plk_instance_ref(instance);
    by_distance->list = plk_list_ref(list);
    by_distance->list_text = plk_count_short_text(list->count);
    /* With at most one distance outside the ball, the list leaves nothing to count. */
    if (instance->problem->radius + 2 < possible_distances(instance).farthest) {
        PlkDecodeOptions options = {.max_seconds = max_seconds};
        spectrum = plk_spectrum(instance, &options, work, &refusal);
    }
    by_distance->counted = spectrum != NULL;
    by_distance->costly = g_error_matches(refusal, PLK_ERROR, PLK_ERROR_COSTLY);
    fill_bands(by_distance, (spectrum ? spectrum : list)->by_distance);
    const PlkBand *last = &by_distance->bands[by_distance->band_count - 1];
    if (!spectrum && (last->inside || last->nearest == last->farthest)) {
        by_distance->counted = TRUE;
        by_distance->costly = FALSE;
    }
    fill_words(by_distance, work);
    return plk_work_check(work, error) ? g_steal_pointer(&by_distance) : NULL;
}

void plk_bands_free(PlkBands *by_distance)
{
    for (size_t i = 0; i < by_distance->band_count; i++) {
        g_free(by_distance->bands[i].label);
        g_free(by_distance->bands[i].count_text);
    }
    g_free(by_distance->size_text);
    g_free(by_distance->list_text);
    g_clear_pointer(&by_distance->words, plk_list_unref);
    plk_list_unref(by_distance->list);
    plk_instance_unref(by_distance->instance);
    g_free(by_distance);
}

size_t plk_bands_band_of(const PlkBands *by_distance, size_t word)
{
    size_t band = 0;

    while (by_distance->bands[band].farthest < by_distance->words->codewords[word]->distance)
        band++;
    return band;
}

size_t plk_bands_intersection(const PlkBands *by_distance, size_t distance)
{
    const PlkInstance *instance = by_distance->instance;

    return (instance->code->spec.k + instance->space->rows - distance) / 2;
}

char *plk_bands_describe_band(const PlkBands *by_distance, size_t index)
{
    const PlkBand *band = &by_distance->bands[index];
    GString *text = g_string_new(NULL);

    if (band->nearest == band->farthest)
        g_string_printf(
            text,
            ngettext("%s codeword at distance %zu, where dim(U ∩ R) = %zu.",
                     "%s codewords at distance %zu, where dim(U ∩ R) = %zu.", band->plural),
            band->count_text, band->nearest, plk_bands_intersection(by_distance, band->nearest));
    else
        g_string_printf(text,
                        ngettext("%s codeword at the distances %zu to %zu.",
                                 "%s codewords at the distances %zu to %zu.", band->plural),
                        band->count_text, band->nearest, band->farthest);
    g_string_append_c(text, ' ');
    g_string_append(text,
                    band->inside ? _("That is inside the ball.") : _("That is outside the ball."));
    return g_string_free(text, FALSE);
}
