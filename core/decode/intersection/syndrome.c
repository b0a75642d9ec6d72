/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Unique decoding from syndromes. With an error Σ a_l·w_l, for rows w_l over F_q, they are
 * s_j = Σ a_l·(H_j·w_l). Berlekamp and Massey's method finds the shortest C with
 * Σ C_i·s_(n−i) = 0 at position n, where a step to the next position applies σ to C. The w_l are
 * then the rows over F_q that are orthogonal to Σ C_i·H_(n−i). */
#include <math.h>

#include "core/decode/intersection/unique.h"
#include "core/field/echelon.h"
#include "core/space/subspace.h"

typedef struct {
    const PlkSearch *search;
    const PlkGabidulin *gabidulin;
    const PlkRing *ring;
    size_t count;  /* of syndromes */
    size_t length; /* of the recurrence */

    /* Each has room for count + 2 elements. */
    PlkWord *syndromes;
    PlkWord *locator; /* C */
    PlkWord *earlier; /* C before it last grew */
    PlkWord *spare;
    PlkWord *factors; /* the discrepancy that `earlier` had, and the one in hand */
} Recurrence;

static const PlkWord *check_row(const Recurrence *recurrence, size_t row)
{
    return recurrence->gabidulin->checks + row * recurrence->search->k * recurrence->ring->words;
}

/* H_row·w */
static void locate(const Recurrence *recurrence, PlkWord *element, size_t row, const PlkElement *w)
{
    const PlkRing *ring = recurrence->ring;
    plk_row_zero(element, ring->words);
    plk_row_combine(ring->field, element, check_row(recurrence, row), w, recurrence->search->k,
                    ring->words);
}

/* Σ C_i·(the element i steps before `last`) */
static void apply(const Recurrence *recurrence, PlkWord *sum, const PlkWord *last, size_t step)
{
    plk_ring_dot(recurrence->ring, sum,
                 &(PlkProducts){recurrence->locator, (gssize)recurrence->ring->words, last,
                                -(gssize)step, recurrence->length + 1});
}

static void advance(const Recurrence *recurrence)
{
    for (size_t i = 0; i <= recurrence->length; i++)
        plk_conjugate(&recurrence->gabidulin->sigma,
                      recurrence->locator + i * recurrence->ring->words);
}

/* C becomes factors[0]·C − factors[1]·(`earlier`, moved up by `shift` terms). */
static void correct(const Recurrence *recurrence, size_t shift)
{
    const PlkRing *ring = recurrence->ring;
    size_t words = ring->words;
    plk_extension_scale(recurrence->gabidulin->extension, recurrence->locator, recurrence->factors,
                        recurrence->length + 1);
    if (shift <= recurrence->length)
        plk_extension_submul(recurrence->gabidulin->extension, recurrence->locator + shift * words,
                             recurrence->earlier, recurrence->factors + words,
                             recurrence->length + 1 - shift);
}

/* An erasure is an error whose w is known, so C starts as the recurrence of those. */
static void add_erasure(Recurrence *recurrence, const PlkElement *w)
{
    size_t words = recurrence->ring->words;
    size_t position = recurrence->length;
    for (size_t row = 0; row <= position; row++)
        locate(recurrence, recurrence->spare + row * words, row, w);
    apply(recurrence, recurrence->factors, recurrence->spare + position * words, words);
    plk_row_copy(recurrence->factors + words, recurrence->factors, words);
    plk_conjugate(&recurrence->gabidulin->sigma, recurrence->factors + words);
    plk_row_copy(recurrence->earlier, recurrence->locator, (position + 1) * words);
    advance(recurrence);
    recurrence->length++;
    correct(recurrence, 1);
}

/* Puts each value of R at its pivot. Each other position is an erasure. */
static void read_word(Recurrence *recurrence, PlkWord *word)
{
    const PlkSearch *search = recurrence->search;
    const PlkMatrix *space = search->part->space;
    size_t pivots[PLK_MAX_K];
    plk_row_zero(word, search->k * search->words);
    for (size_t i = 0; i < search->left_rank; i++) {
        pivots[i] = plk_matrix_pivot(space, i);
        plk_row_copy(word + pivots[i] * search->words, search->right + i * search->words,
                     search->words);
    }
    for (size_t column = 0, passed = 0; column < search->k; column++) {
        if (passed < search->left_rank && pivots[passed] == column) {
            passed++;
        } else if (plk_work_check(search->work, NULL)) {
            PlkElement w[PLK_MAX_K] = {0};
            w[column] = 1;
            for (size_t i = 0; i < passed; i++)
                w[pivots[i]] = plk_field_neg(search->field, plk_matrix_get(space, i, column));
            add_erasure(recurrence, w);
        }
    }
}

/* Leaves C at the last position. FALSE where the error is too large. */
static gboolean find_recurrence(Recurrence *recurrence)
{
    const PlkRing *ring = recurrence->ring;
    size_t words = ring->words;
    size_t room = (recurrence->count + 2) * words;
    size_t erasures = recurrence->length;
    PlkWord *discrepancy = recurrence->factors + words;
    plk_row_zero(recurrence->earlier, room);
    plk_ring_set_one(ring, recurrence->factors);
    for (size_t position = erasures, shift = 1; position < recurrence->count; position++, shift++) {
        if (!plk_work_check(recurrence->search->work, NULL))
            return FALSE;
        if (position > erasures)
            advance(recurrence);
        apply(recurrence, discrepancy, recurrence->syndromes + position * words, words);
        if (plk_row_is_zero(discrepancy, words))
            continue;
        if (2 * recurrence->length > position + erasures) {
            correct(recurrence, shift);
            continue;
        }
        plk_row_copy(recurrence->spare, recurrence->locator, room);
        recurrence->length = position + 1 + erasures - recurrence->length;
        correct(recurrence, shift);
        plk_row_copy(recurrence->earlier, recurrence->spare, room);
        plk_row_copy(recurrence->factors, discrepancy, words);
        shift = 0;
    }
    return 2 * recurrence->length <= recurrence->count + erasures;
}

/* The w_l, or NULL unless there are as many as the recurrence is long. */
static PlkMatrix *find_support(const Recurrence *recurrence)
{
    const PlkSearch *search = recurrence->search;
    size_t words = search->words;
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, search->field, words, plk_row_words(search->field, search->k),
                     search->k);
    g_autoptr(PlkMatrix) support = plk_matrix_new(recurrence->length, search->k);
    size_t found = 0;
    for (size_t i = 0; i < search->k && found < support->rows; i++) {
        if (!plk_work_check(search->work, NULL))
            return NULL;
        PlkWord *row = plk_echelon_next(&echelon);
        plk_row_zero(row, echelon.words);
        apply(recurrence, row, check_row(recurrence, recurrence->count - 1) + i * words,
              search->k * words);
        plk_row_set(search->field, row + words, i, 1);
        if (!plk_echelon_insert(&echelon))
            plk_row_unpack(search->field, plk_matrix_row(support, found++), row + words, search->k);
    }
    return found == support->rows ? g_steal_pointer(&support) : NULL;
}

/* The first syndromes give the a_l, and the recurrence makes the others agree. */
static gboolean subtract_error(const Recurrence *recurrence, const PlkMatrix *support,
                               PlkWord *word)
{
    const PlkSearch *search = recurrence->search;
    size_t words = search->words;
    size_t rank = support->rows;
    size_t stride = (rank + 1) * words;
    g_autofree PlkWord *system = plk_row_new(rank * stride);
    for (size_t j = 0; j < rank; j++) {
        for (size_t l = 0; l < rank; l++)
            locate(recurrence, system + j * stride + l * words, j, plk_matrix_row(support, l));
        plk_row_copy(system + j * stride + rank * words, recurrence->syndromes + j * words, words);
    }
    size_t pivots[PLK_MAX_K];
    if (!plk_extension_rref(recurrence->gabidulin->extension, system, rank, rank + 1, pivots, &rank,
                            search->work, NULL))
        return FALSE;
    for (size_t l = 0; l < rank; l++)
        for (size_t i = 0; i < search->k; i++)
            plk_row_submul(search->field, word + i * words, system + (l + 1) * stride - words,
                           plk_matrix_get(support, l, i), words);
    return TRUE;
}

gboolean plk_syndrome_decode(const PlkSearch *search, PlkWord *a)
{
    const PlkGabidulin *gabidulin = search->gabidulin;
    size_t words = search->words;
    size_t count = search->k - gabidulin->dimension;
    size_t room = (count + 2) * words;
    g_autofree PlkWord *memory = plk_row_new(5 * room);
    Recurrence recurrence = {
        .search = search,
        .gabidulin = gabidulin,
        .ring = &gabidulin->extension->ring,
        .count = count,
        .syndromes = memory,
        .locator = memory + room,
        .earlier = memory + 2 * room,
        .spare = memory + 3 * room,
        .factors = memory + 4 * room,
    };
    plk_ring_set_one(recurrence.ring, recurrence.locator);
    read_word(&recurrence, a);
    for (size_t j = 0; j < count && plk_work_check(search->work, NULL); j++)
        plk_ring_dot(
            recurrence.ring, recurrence.syndromes + j * words,
            &(PlkProducts){check_row(&recurrence, j), (gssize)words, a, (gssize)words, search->k});
    if (!find_recurrence(&recurrence))
        return FALSE;
    g_autoptr(PlkMatrix) support = find_support(&recurrence);
    return support && subtract_error(&recurrence, support, a);
}

double plk_syndrome_cost(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->gabidulin;
    if (!gabidulin->checks)
        return INFINITY;
    double k = (double)search->k;
    double count = k - (double)gabidulin->dimension;
    double length = floor((count + k - (double)search->left_rank) / 2);
    double products = k * (count + length + 1) + length * (2 * count + length * length / 2);
    return 0.5e-6 + products * plk_extension_cost(gabidulin->extension) +
           count * length * plk_conjugation_cost(&gabidulin->sigma) +
           length * plk_extension_inverse_cost(gabidulin->extension) +
           k * (k / 2 + length * length) * plk_row_cost(search->field, search->words);
}
