/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Two words meet in t dimensions exactly if they share a t-dimensional subspace. So a table of the
 * subspaces of all words finds such a pair, or shows that there is none, in a time that is linear
 * in their number. Where the words have too many subspaces, pairs are compared. */
#include "core/code/closest-pair.h"

#include <math.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/field/echelon.h"
#include "core/space/subset.h"

#define MOST_SUBSPACES_OF_A_WORD 65536
#define MOST_KEYS_IN_A_PASS (1U << 23)
#define SECONDS_PER_PROBE 60e-9

typedef struct {
    const PlkCode *code;
    const PlkField *field;
    size_t k;
    size_t row_words;
    size_t count;
    size_t representatives;
    PlkWord *rows;   /* k of each word, in RREF */
    guint32 *owners; /* the component of each */
    PlkEchelon sum;

    size_t most; /* no two words meet in more dimensions */
    size_t best; /* the largest intersection so far, which the pair has */
    size_t pair[2];
} Search;

typedef struct {
    guint32 tag;
    guint32 word; /* from 1; 0 for a free slot */
} Slot;

static void search_clear(Search *search)
{
    g_free(search->rows);
    g_free(search->owners);
    plk_echelon_clear(&search->sum);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static PlkWord *word_rows(const Search *search, size_t index)
{
    return search->rows + index * search->k * search->row_words;
}

/* Counts up in base q; FALSE once it has come round to zero. */
static gboolean next_vector(PlkElement *entries, size_t length, guint32 q)
{
    for (size_t i = 0; i < length; i++) {
        entries[i] = (entries[i] + 1) % q;
        if (entries[i])
            return TRUE;
    }
    return FALSE;
}

static gboolean list_words(Search *search, const PlkWork *work, GError **error)
{
    const PlkCode *code = search->code;
    guint64 size = 0;
    for (size_t i = 0; i < code->component_count; i++)
        size = plk_count_add(size, plk_count_power(code->spec.q, code->components[i]->dimension));
    if (size > PLK_MAX_LISTED_WORDS || size * search->k * code->spec.n > PLK_MAX_LISTED_ENTRIES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The code is too large to find its minimum distance."));

    search->rows = plk_row_new(size * search->k * search->row_words);
    search->owners = g_new(guint32, size + 1);
    for (size_t i = 0; i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        g_autoptr(PlkMatrix) message =
            plk_matrix_new(component->message_rows, component->message_columns);
        do {
            if (search->count % 256 == 0 && !plk_work_check(work, error))
                return FALSE;
            g_autoptr(PlkMatrix) word = plk_code_encode(code, i, message, NULL);
            for (size_t row = 0; row < search->k; row++)
                plk_row_pack(search->field,
                             word_rows(search, search->count) + row * search->row_words,
                             plk_matrix_row(word, row), word->columns);
            search->owners[search->count++] = (guint32)i;
        } while (next_vector(message->entries, component->dimension, code->spec.q));
    }
    search->representatives = code->representatives ? code->representatives : search->count;
    return TRUE;
}

static size_t insert_word(Search *search, size_t index)
{
    size_t dependent = 0;
    for (size_t row = 0; row < search->k; row++) {
        plk_row_copy(plk_echelon_next(&search->sum),
                     word_rows(search, index) + row * search->row_words, search->row_words);
        dependent += !plk_echelon_insert(&search->sum);
    }
    return dependent;
}

/* Compares the word with those from `start` to before `end`. */
static void compare(Search *search, size_t first, size_t start, size_t end)
{
    search->sum.rank = 0;
    insert_word(search, first);
    for (size_t second = start; second < end && search->best < search->most; second++) {
        search->sum.rank = search->k;
        size_t intersection = insert_word(search, second);
        if (intersection > search->best) {
            search->best = intersection;
            search->pair[0] = first;
            search->pair[1] = second;
        }
    }
}

static gboolean compare_all(Search *search, const PlkWork *work, GError **error)
{
    for (size_t first = 0; first < search->representatives && search->best < search->most;
         first++) {
        if (!plk_work_check(work, error))
            return FALSE;
        plk_work_report(work, (double)first / (double)search->representatives);
        compare(search, first, first + 1, search->count);
    }
    return TRUE;
}

/* Every t × k matrix in RREF. Such a matrix times a word's RREF is an RREF again. */
static GArray *all_subspaces(guint32 q, size_t t, size_t k)
{
    GArray *all = g_array_new(FALSE, TRUE, (guint)(t * k * sizeof(PlkElement)));
    size_t pivots[PLK_MAX_K];
    g_autofree size_t *places = g_new(size_t, t * k);
    g_autofree PlkElement *values = g_new0(PlkElement, t * k);
    plk_subset_first(pivots, t);
    do {
        g_autoptr(PlkMatrix) matrix = plk_matrix_new(t, k);
        size_t free_count = 0;
        for (size_t i = 0; i < t; i++) {
            plk_matrix_set(matrix, i, pivots[i], 1);
            for (size_t column = pivots[i] + 1, later = i + 1; column < k; column++) {
                if (later < t && pivots[later] == column)
                    later++;
                else
                    places[free_count++] = i * k + column;
            }
        }
        do {
            for (size_t i = 0; i < free_count; i++)
                matrix->entries[places[i]] = values[i];
            g_array_append_vals(all, matrix->entries, 1);
        } while (next_vector(values, free_count, q));
    } while (plk_subset_next(pivots, k, t));
    return all;
}

static guint64 hash_subspace(const Search *search, size_t word, const PlkElement *factors, size_t t,
                             PlkWord *row)
{
    guint64 hash = 0;
    for (size_t i = 0; i < t; i++) {
        plk_row_zero(row, search->row_words);
        plk_row_combine(search->field, row, word_rows(search, word), factors + i * search->k,
                        search->k, search->row_words);
        for (size_t j = 0; j < search->row_words; j++) {
            PlkRandom mixer = {hash ^ row[j]};
            hash = plk_random_next(&mixer);
        }
    }
    return hash;
}

static size_t pass_count(double keys)
{
    return (size_t)ceil(keys / MOST_KEYS_IN_A_PASS);
}

/* Raises `best`, unless no two words meet in more dimensions. Each pass takes a share of the hash
 * values, so that the table stays small. Equal hashes are only a reason to compare. */
static gboolean look_for_shared_subspace(Search *search, const PlkWork *work, GError **error)
{
    size_t t = search->best + 1;
    g_autoptr(GArray) subspaces = all_subspaces(search->field->q, t, search->k);
    size_t keys = search->count * subspaces->len;
    size_t passes = pass_count((double)keys);
    size_t size = 2 * keys / passes + 64;
    g_autofree PlkWord *row = plk_row_new(search->row_words);
    for (size_t pass = 0; pass < passes; pass++) {
        g_autofree Slot *slots = g_new0(Slot, size);
        for (size_t word = 0; word < search->count; word++) {
            if (word % 64 == 0 && !plk_work_check(work, error))
                return FALSE;
            for (guint i = 0; i < subspaces->len; i++) {
                const PlkElement *factors =
                    &g_array_index(subspaces, PlkElement, i * t * search->k);
                guint64 hash = hash_subspace(search, word, factors, t, row);
                guint32 tag = (guint32)hash;
                if (passes > 1 && tag % passes != pass)
                    continue;
                size_t at = (hash >> 32) * size >> 32;
                for (; slots[at].word; at = (at + 1) % size)
                    if (slots[at].tag == tag && slots[at].word != word + 1)
                        compare(search, slots[at].word - 1, word, word + 1);
                if (search->best >= t)
                    return TRUE;
                slots[at] = (Slot){tag, (guint32)word + 1};
            }
        }
        plk_work_report(work, (double)(pass + 1) / (double)passes);
    }
    search->most = search->best;
    return TRUE;
}

static gboolean improve(Search *search, double max_seconds, const PlkWork *work, GError **error)
{
    size_t t = search->best + 1;
    double row_cost = plk_row_cost(search->field, search->row_words);
    double count = (double)search->count;
    double firsts = (double)search->representatives;
    double by_pairs =
        firsts * (count - firsts / 2) * (double)(search->k * search->k) * row_cost * 2;
    double subspaces = plk_gaussian_binomial_estimate(search->field->q, search->k, t);
    double by_table = INFINITY;
    if (subspaces <= MOST_SUBSPACES_OF_A_WORD)
        by_table = count * subspaces *
                   (SECONDS_PER_PROBE +
                    (double)(pass_count(count * subspaces) * t * search->k) * row_cost);

    if (max_seconds > 0 && MIN(by_pairs, by_table) > max_seconds) {
        g_autofree char *duration = plk_duration_text(MIN(by_pairs, by_table));
        return plk_fail(error, PLK_ERROR_COSTLY, _("Estimated time for the minimum distance: %s."),
                        duration);
    }
    PlkPrice price;
    PlkWork priced = plk_work_priced(work, &price, MIN(by_pairs, by_table), max_seconds);
    if (by_table < by_pairs)
        return look_for_shared_subspace(search, &priced, error);
    if (!compare_all(search, &priced, error))
        return FALSE;
    search->most = search->best;
    return TRUE;
}

gboolean plk_code_closest_pair(const PlkCode *code, double max_seconds, PlkClosestPair *pair,
                               const PlkWork *work, GError **error)
{
    size_t n = code->spec.n;
    size_t k = code->spec.k;
    g_auto(Search) search = {
        .code = code,
        .field = code->field,
        .k = k,
        .row_words = plk_row_words(code->field, n),
        .most = k - MAX(code->distance / 2, 1),
        .pair = {0, 1},
    };
    *pair = (PlkClosestPair){0};
    if (!list_words(&search, work, error))
        return FALSE;
    if (search.count < 2)
        return TRUE;

    plk_echelon_init(&search.sum, code->field, search.row_words, 0, 2 * k);
    compare(&search, 0, 1, search.count);
    while (search.best < search.most)
        if (!improve(&search, max_seconds, work, error))
            return FALSE;
    pair->distance = 2 * (k - search.best);
    for (size_t i = 0; i < 2; i++) {
        pair->words[i] = plk_matrix_unpack(code->field, word_rows(&search, search.pair[i]), k, n);
        pair->components[i] = search.owners[search.pair[i]];
    }
    return TRUE;
}

void plk_closest_pair_clear(PlkClosestPair *pair)
{
    g_clear_pointer(&pair->words[0], plk_matrix_free);
    g_clear_pointer(&pair->words[1], plk_matrix_free);
}
