/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The vectors (x | y) of F_q^n as a grid of q^k by q^ℓ, with R and one other subspace U in it. */
#pragma once

#include "core/decode/list.h"

#define PLK_GRID_MAX_SIDE 32
#define PLK_GRID_MAX_WORDS 16

typedef struct {
    gboolean in_word;
    gboolean in_received;
    size_t word; /* the first of the grid's `words` that holds the vector, or G_MAXSIZE */
} PlkGridCell;

/* Immutable. */
typedef struct {
    size_t width;       /* q^k */
    size_t height;      /* q^ℓ */
    PlkGridCell *cells; /* by the vector's number, which is x·height + y */

    PlkMatrix *word;   /* the RREF of U */
    gboolean is_graph; /* it has exactly one vector for each x */
    size_t shared;     /* the vectors in both U and R */
    size_t dimension;  /* of U ∩ R, as that count gives it */
    size_t distance;

    /* To choose from: the start of the list, and then the others if the whole code fits. */
    PlkMatrix *words[PLK_GRID_MAX_WORDS];
    size_t word_count;
    size_t listed_count;
} PlkGrid;

/* FALSE, with PLK_ERROR_LIMIT, where a side is too long. */
gboolean plk_grid_check(const PlkCode *code, GError **error);

/* U is the subspace with this RREF, or for NULL the first of the words. */
PlkGrid *plk_grid_new(const PlkInstance *instance, const PlkList *list, const PlkMatrix *rref,
                      GError **error);
void plk_grid_free(PlkGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkGrid, plk_grid_free)
