/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Unique decoding from syndromes. With an error Σ a_l·w_l, for rows w_l over F_q, they are
 * s_j = Σ a_l·(H_j·w_l). Berlekamp and Massey's method finds the shortest C with
 * Σ C_i·s_(n−i) = 0 at position n, where a step to the next position applies σ to C. The w_l are
 * then the rows over F_q that are orthogonal to Σ C_i·H_(n−i). */
#include <math.h>

#include "core/decode/intersection/unique.h"
#include "core/field/echelon.h"

typedef struct {
    const PlkSearch *search;
    const PlkGabidulin *gabidulin;
    const PlkRing *ring;
    size_t first;  /* the row of H that position 0 stands for */
    size_t count;  /* of syndromes from there on */
    size_t length; /* of the recurrence */

    const PlkWord *syndromes;

    /* Each has room for two elements more than there are syndromes. */
    PlkWord *locator; /* C */
    PlkWord *earlier; /* C before it last grew */
    PlkWord *spare;
    PlkWord *factors; /* the discrepancy that `earlier` had, and the one in hand */
} Recurrence;

static const PlkWord *check_row(const Recurrence *recurrence, size_t row)
{
    return recurrence->gabidulin->checks +
           (recurrence->first + row) * recurrence->search->k * recurrence->ring->words;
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

/* Makes C the recurrence of these w, at the position that is their number. */
static gboolean restart(Recurrence *recurrence, const PlkWord *syndromes, size_t first,
                        const PlkMatrix *erasures)
{
    size_t words = recurrence->ring->words;
    size_t all = recurrence->search->k - recurrence->gabidulin->dimension;
    recurrence->first = first;
    recurrence->count = all - first;
    recurrence->syndromes = syndromes + first * words;
    recurrence->length = 0;
    plk_row_zero(recurrence->locator, (all + 2) * words);
    plk_ring_set_one(recurrence->ring, recurrence->locator);
    for (size_t i = 0; i < erasures->rows && plk_work_check(recurrence->search->work, NULL); i++)
        add_erasure(recurrence, plk_matrix_row(erasures, i));
    return recurrence->length == erasures->rows;
}

/* Puts each value of R at its pivot. Each other position is an erasure, whose w it returns. */
static PlkMatrix *read_word(const PlkSearch *search, PlkWord *word)
{
    const PlkMatrix *space = search->part->space;
    PlkMatrix *erasures = plk_matrix_new(search->k - search->left_rank, search->k);
    size_t pivots[PLK_MAX_K];
    plk_row_zero(word, search->k * search->words);
    for (size_t column = 0, row = 0; column < search->k; column++) {
        if (row < search->left_rank && plk_matrix_get(space, row, column)) {
            plk_row_copy(word + column * search->words, search->right + row * search->words,
                         search->words);
            pivots[row++] = column;
            continue;
        }
        PlkElement *w = plk_matrix_row(erasures, column - row);
        w[column] = 1;
        for (size_t i = 0; i < row; i++)
            w[pivots[i]] = plk_field_neg(search->field, plk_matrix_get(space, i, column));
    }
    return erasures;
}

/* A pure error is one whose a is known, and b ↦ a·σ(b) − σ(a)·b takes it to 0. Applied to the
 * values of all errors, each such map costs the first syndrome that is left. */
static PlkWord *without_pure_errors(const Recurrence *recurrence, const PlkWord *syndromes)
{
    const PlkSearch *search = recurrence->search;
    const PlkConjugation *sigma = &recurrence->gabidulin->sigma;
    size_t words = search->words;
    size_t pure = search->r - search->left_rank;
    size_t count = search->k - recurrence->gabidulin->dimension;
    PlkWord *reduced = plk_row_new((count + pure + 1) * words);
    PlkWord *values = reduced + count * words;
    PlkWord *term = values + pure * words;
    PlkWord *factors = recurrence->factors;
    plk_row_copy(reduced, syndromes, count * words);
    plk_row_copy(values, search->right + search->left_rank * words, pure * words);
    for (size_t p = 0; p < pure && plk_work_check(search->work, NULL); p++) {
        plk_row_copy(factors, values + p * words, words);
        plk_row_copy(factors + words, factors, words);
        plk_conjugate(sigma, factors);
        plk_ring_negate(recurrence->ring, factors);
        for (size_t i = count + pure; i-- > p + 1;) {
            if (i >= count && i <= count + p)
                continue;
            plk_row_copy(term, reduced + (i < count ? i - 1 : i) * words, words);
            plk_conjugate(sigma, term);
            plk_ring_blend(recurrence->ring, reduced + i * words, term, factors, 1);
        }
    }
    return reduced;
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

/* Eliminates the entries of Σ C_i·H_(position−i), each tagged with its place. Returns the rows that
 * are orthogonal to it; NULL unless there are as many as the recurrence is long. */
static PlkMatrix *find_support(const Recurrence *recurrence, size_t position, PlkEchelon *echelon)
{
    const PlkSearch *search = recurrence->search;
    size_t words = search->words;
    plk_echelon_init(echelon, search->field, words, plk_row_words(search->field, search->k),
                     search->k);
    g_autoptr(PlkMatrix) support = plk_matrix_new(recurrence->length, search->k);
    size_t found = 0;
    for (size_t i = 0; i < search->k && plk_work_check(search->work, NULL); i++) {
        PlkWord *row = plk_echelon_next(echelon);
        plk_row_zero(row, echelon->words);
        apply(recurrence, row, check_row(recurrence, position) + i * words, search->k * words);
        plk_row_set(search->field, row + words, i, 1);
        if (!plk_echelon_insert(echelon) && found < support->rows)
            plk_row_unpack(search->field, plk_matrix_row(support, found++), row + words, search->k);
    }
    return found == support->rows ? g_steal_pointer(&support) : NULL;
}

/* Solves `size` equations in place, leaving the unknowns in the last column. */
static gboolean solve(const Recurrence *recurrence, PlkWord *system, size_t size)
{
    size_t pivots[PLK_MAX_K];
    size_t rank = 0;
    return plk_extension_rref(recurrence->gabidulin->extension, system, size, size + 1, pivots,
                              &rank, recurrence->search->work, NULL);
}

/* With C the recurrence of all other errors, what it leaves of the syndromes comes from the pure
 * errors. Their values are known, so a Moore system gives their w, up to the others. */
static gboolean subtract_pure_errors(Recurrence *recurrence, PlkWord *syndromes, PlkWord *word)
{
    const PlkSearch *search = recurrence->search;
    const PlkWord *values = search->right + search->left_rank * search->words;
    size_t words = search->words;
    size_t pure = search->r - search->left_rank;
    size_t stride = (pure + 1) * words;
    g_autofree PlkWord *system = plk_row_new(pure * stride);
    for (size_t j = 0; j < pure && plk_work_check(search->work, NULL); j++) {
        PlkWord *row = system + j * stride;
        plk_row_copy(row, j ? row - stride : values, pure * words);
        for (size_t p = 0; j && p < pure; p++)
            plk_conjugate(&recurrence->gabidulin->sigma, row + p * words);
        if (j)
            advance(recurrence);

        /* The equation of this position is conjugated to the last one. */
        PlkWord *rest = system + (pure - j) * stride - words;
        apply(recurrence, rest, syndromes + (recurrence->length + j) * words, words);
        for (size_t later = j + 1; later < pure; later++)
            plk_conjugate(&recurrence->gabidulin->sigma, rest);
    }
    g_auto(PlkEchelon) echelon = {0};
    g_autoptr(PlkMatrix) others = find_support(recurrence, recurrence->length + pure - 1, &echelon);
    if (!others || !solve(recurrence, system, pure))
        return FALSE;

    PlkWord *row = plk_echelon_next(&echelon);
    PlkElement minus_w[PLK_MAX_K];
    for (size_t p = 0; p < pure; p++) {
        plk_row_zero(row, echelon.words);
        plk_row_copy(row, system + (p + 1) * stride - words, words);
        plk_echelon_reduce(&echelon, row);
        if (!plk_row_is_zero(row, words))
            return FALSE;
        plk_row_unpack(search->field, minus_w, row + words, search->k);
        for (size_t i = 0; i < search->k; i++)
            plk_row_addmul(search->field, word + i * words, values + p * words, minus_w[i], words);
        for (size_t j = 0; j < recurrence->length; j++) {
            locate(recurrence, row, j, minus_w);
            plk_ring_addmul(recurrence->ring, syndromes + j * words, values + p * words, row);
        }
    }
    return TRUE;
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
    if (!solve(recurrence, system, rank))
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
    size_t pure = search->r - search->left_rank;
    if (search->k - search->left_rank + pure > count)
        return FALSE;
    size_t room = (count + 2) * words;
    g_autofree PlkWord *syndromes = plk_row_new(5 * room);
    Recurrence recurrence = {
        .search = search,
        .gabidulin = gabidulin,
        .ring = &gabidulin->extension->ring,
        .locator = syndromes + room,
        .earlier = syndromes + 2 * room,
        .spare = syndromes + 3 * room,
        .factors = syndromes + 4 * room,
    };
    g_autoptr(PlkMatrix) support = read_word(search, a);
    for (size_t j = 0; j < count && plk_work_check(search->work, NULL); j++)
        plk_ring_dot(
            recurrence.ring, syndromes + j * words,
            &(PlkProducts){check_row(&recurrence, j), (gssize)words, a, (gssize)words, search->k});

    g_autofree PlkWord *reduced = pure ? without_pure_errors(&recurrence, syndromes) : NULL;
    if (!restart(&recurrence, pure ? reduced : syndromes, pure, support) ||
        !find_recurrence(&recurrence))
        return FALSE;
    if (recurrence.length > support->rows) {
        g_auto(PlkEchelon) echelon = {0};
        plk_matrix_free(support);
        support = find_support(&recurrence, recurrence.count - 1, &echelon);
    }
    if (!support || (pure && !(restart(&recurrence, syndromes, 0, support) &&
                               subtract_pure_errors(&recurrence, syndromes, a))))
        return FALSE;
    return subtract_error(&recurrence, support, a);
}

double plk_syndrome_cost(const PlkSearch *search)
{
    const PlkGabidulin *gabidulin = search->gabidulin;
    if (!gabidulin->checks)
        return INFINITY;
    double k = (double)search->k;
    double count = k - (double)gabidulin->dimension;
    double length =
        MIN(floor((count + k + (double)search->r) / 2) - (double)search->left_rank, count);
    double products = k * (count + length + 1) + length * (2 * count + length * length / 2);
    return 0.5e-6 + products * plk_extension_cost(gabidulin->extension) +
           count * length * plk_conjugation_cost(&gabidulin->sigma) +
           length * plk_extension_inverse_cost(gabidulin->extension) +
           k * (k / 2 + length * length) * plk_row_cost(search->field, search->words);
}
