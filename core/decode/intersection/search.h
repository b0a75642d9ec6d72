/* What the routes of the intersection engine share while they search one part.
 * R = [R_1 | R_2] is in RREF, so its last rows are the pure errors (0 | y). */
#pragma once

#include "core/code/gabidulin.h"
#include "core/decode/collector.h"
#include "core/decode/walk.h"

typedef struct PlkSearch PlkSearch;

struct PlkSearch {
    const PlkPart *part;
    const PlkField *field;
    const PlkGabidulin *gabidulin; /* NULL unless the code is linear over F_{q^ℓ} */
    size_t k;
    size_t r;
    size_t left_rank; /* of R_1: the rows that are not pure errors */
    size_t words;     /* of one row of A */
    PlkWord *right;   /* R_2 */
    size_t m;         /* the least intersection that the route in hand looks for */
    size_t limit;
    guint threads;

    /* Unset while only estimating. */
    PlkCollector *collector;
    const PlkWork *work;
    fmpz *counts; /* by intersection, 0 … k */

    /* Where set, it gets each codeword in place of the collector, once, from any thread. */
    void (*take)(gpointer data, const PlkWord *a, size_t intersection);
    gpointer take_data;

    GMutex lock;
    GHashTable *seen; /* the codewords that may be found again */
};

void plk_search_init(PlkSearch *search, const PlkPart *part, size_t limit, guint threads);
void plk_search_clear(PlkSearch *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkSearch, plk_search_clear)

/* Row i of R_1 is zero before column i, and from this one on. */
static inline size_t plk_search_left_end(const PlkSearch *search, size_t i)
{
    return search->left_rank == search->k ? MIN(i + 1, search->k) : search->k;
}

/* Row i of R_2 − R_1·A. */
static inline void plk_search_error_row(const PlkSearch *search, const PlkWord *a, size_t i,
                                        PlkWord *error)
{
    const PlkElement *left = plk_matrix_row(search->part->space, i);
    plk_row_copy(error, search->right + i * search->words, search->words);
    for (size_t j = i, end = plk_search_left_end(search, i); j < end; j++)
        if (left[j])
            plk_row_submul(search->field, error, a + j * search->words, left[j], search->words);
}

/* Keeps a codeword that is counted elsewhere. */
void plk_search_keep(PlkSearch *search, const PlkWord *a, size_t intersection);

/* Counts and keeps a codeword, from any thread. */
void plk_search_found(PlkSearch *search, const PlkWord *a, size_t intersection,
                      gboolean may_repeat);

/* Sets counts[j] for j = top down to `bottom`, given the counts above `top`, and in pairs[j] the
 * number of pairs of a codeword and a j-dimensional subspace of its intersection with R. */
gboolean plk_search_invert(PlkSearch *search, const fmpz *pairs, size_t bottom, size_t top,
                           GError **error);

/* Row j, for j < rows, holds σ^j(x·g) for each row x of R_1: the code as R's rows see it. There
 * is room for one row more. Free with g_free(). */
PlkWord *plk_search_moore(const PlkSearch *search, size_t rows);

/* A walk over the subspaces of R; the caller adds the depths and the callbacks. */
PlkWalk plk_search_walk(PlkSearch *search, size_t length, double seconds);
