#include "geometry/census.h"

#include "base/error.h"
#include "decode/spectrum.h"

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
static GArray *find_runs(const PlkCensus *census, const fmpz *counts, Merging merging)
{
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    Run range = possible_distances(census->result->instance);
    size_t radius = census->result->problem->radius;

    for (size_t d = range.nearest; d <= range.farthest; d += 2) {
        gboolean joins = d > range.nearest && (d <= radius || d - 2 > radius);
        if (joins && merging != MERGE_ALL && (d <= radius || census->counted))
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

static void fill_bands(PlkCensus *census, const fmpz *counts)
{
    g_autoptr(GArray) runs = find_runs(census, counts, MERGE_NONE);
    fmpz_t size;
    fmpz_t nearer;
    fmpz_t count;

    for (Merging merging = MERGE_EMPTY; runs->len > PLK_MAX_BANDS; merging++) {
        g_array_unref(runs);
        runs = find_runs(census, counts, merging);
        census->merged = merging == MERGE_ALL;
    }
    fmpz_init(size);
    fmpz_init(nearer);
    fmpz_init(count);
    plk_code_size(size, census->result->instance->code);
    census->size_text = plk_count_short_text(size);
    census->band_count = runs->len;
    for (size_t i = 0; i < runs->len; i++) {
        Run run = g_array_index(runs, Run, i);
        PlkBand *band = &census->bands[i];

        band->inside = run.nearest <= census->result->problem->radius;
        fmpz_zero(count);
        if (band->inside || census->counted) {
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
static PlkList *fetch_wider_list(const PlkCensus *census, const PlkWork *work)
{
    g_autoptr(PlkProblem) wider = NULL;
    size_t radius = 0;

    for (size_t i = 0; i < census->band_count; i++) {
        const PlkBand *band = &census->bands[i];
        if (band->drawn && band->first + band->drawn <= PLK_MAX_DRAWN_WORDS)
            radius = band->farthest;
    }
    if (radius <= census->result->problem->radius)
        return NULL;

    wider = plk_problem_copy(census->result->problem);
    wider->radius = radius;
    wider->radius_is_2e = FALSE;
    PlkWork quiet = plk_work_quiet(work);
    PlkDecodeOptions options = {.limit = PLK_MAX_DRAWN_WORDS, .max_seconds = FETCH_SECONDS};
    g_autoptr(PlkInstance) instance = plk_instance_new(wider, &quiet, NULL);
    return instance ? plk_instance_decode(instance, &options, &quiet, NULL) : NULL;
}

static void fill_words(PlkCensus *census, const PlkWork *work)
{
    const PlkMatrix *sent = census->result->problem->channel.sent;

    census->words = fetch_wider_list(census, work);
    if (!census->words)
        census->words = plk_list_ref(census->result->list);
    for (size_t i = 0; i < census->band_count; i++)
        if (census->bands[i].first + census->bands[i].drawn > census->words->length)
            census->bands[i].drawn = 0;
    if (!sent || !plk_list_find(census->words, sent, &census->sent))
        census->sent = G_MAXSIZE;
}

PlkCensus *plk_census_new(const PlkResult *result, double max_seconds, const PlkWork *work,
                          GError **error)
{
    g_autoptr(PlkCensus) census = g_new0(PlkCensus, 1);
    g_autoptr(PlkList) spectrum = NULL;
    g_autoptr(GError) refusal = NULL;

    census->result = plk_result_ref(result);
    census->list_text = plk_count_short_text(result->list->count);
    /* With at most one distance outside the ball, the list leaves nothing to count. */
    if (result->problem->radius + 2 < possible_distances(result->instance).farthest) {
        PlkDecodeOptions options = {.max_seconds = max_seconds};
        spectrum = plk_spectrum(result->instance, &options, work, &refusal);
    }
    census->counted = spectrum != NULL;
    census->costly = g_error_matches(refusal, PLK_ERROR, PLK_ERROR_COSTLY);
    fill_bands(census, (spectrum ? spectrum : result->list)->by_distance);
    const PlkBand *last = &census->bands[census->band_count - 1];
    if (!spectrum && (last->inside || last->nearest == last->farthest)) {
        census->counted = TRUE;
        census->costly = FALSE;
    }
    fill_words(census, work);
    return plk_work_check(work, error) ? g_steal_pointer(&census) : NULL;
}

void plk_census_free(PlkCensus *census)
{
    for (size_t i = 0; i < census->band_count; i++) {
        g_free(census->bands[i].label);
        g_free(census->bands[i].count_text);
    }
    g_free(census->size_text);
    g_free(census->list_text);
    g_clear_pointer(&census->words, plk_list_unref);
    plk_result_unref(census->result);
    g_free(census);
}

size_t plk_census_band_of(const PlkCensus *census, size_t word)
{
    size_t band = 0;

    while (census->bands[band].farthest < census->words->codewords[word]->distance)
        band++;
    return band;
}

size_t plk_census_intersection(const PlkCensus *census, size_t distance)
{
    const PlkInstance *instance = census->result->instance;

    return (instance->code->spec.k + instance->space->rows - distance) / 2;
}

char *plk_census_describe_band(const PlkCensus *census, size_t index)
{
    const PlkBand *band = &census->bands[index];
    GString *text = g_string_new(NULL);

    if (band->nearest == band->farthest)
        g_string_printf(
            text,
            ngettext("%s codeword at distance %zu, where dim(U ∩ R) = %zu.",
                     "%s codewords at distance %zu, where dim(U ∩ R) = %zu.", band->plural),
            band->count_text, band->nearest, plk_census_intersection(census, band->nearest));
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
