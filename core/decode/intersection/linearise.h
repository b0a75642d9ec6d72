/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the subspaces in a linear space of Plücker vectors, at a cost that does not grow with q.
 * The Plücker relations are linear in the products of two factors of a basis. */
#pragma once

#include "core/base/work.h"
#include "core/decode/intersection/exterior.h"
#include "core/space/matrix.h"

typedef struct {
    const PlkExterior *exterior;
    size_t grade;
    guint64 skipped;        /* the vectors are zero at the subsets that meet this */
    guint64 required;       /* a wanted one is not zero at some subset that holds these columns */
    const GPtrArray *known; /* of RREFs; subspaces that hold one are not wanted. May be NULL. */
    const PlkWork *work;
} PlkLinearisation;

/* The RREF of a space within this one that holds every wanted subspace. Usually it is just their
 * span; at worst it is the whole. */
PlkMatrix *plk_linearise(const PlkLinearisation *task, const PlkMatrix *span);

/* Seconds for a space of that dimension; INFINITY where it takes more bytes than allowed. */
double plk_linearise_cost(const PlkField *field, size_t length, size_t grade, double dimension,
                          size_t max_bytes);

/* Whether there are enough relations to leave only points of a space that is not special. */
gboolean plk_linearise_suffices(size_t length, size_t grade, double dimension);

/* Gets a matrix of one row, which leads with 1. */
typedef void (*PlkVectorFunc)(const PlkMatrix *vector, gpointer data);

/* Solves the relations with Gröbner bases, where linearising is not enough. `visit` gets each
 * wanted subspace in the span once, and perhaps other vectors, as PlkForms describes. */
gboolean plk_solve_relations(const PlkLinearisation *task, const PlkMatrix *span, guint threads,
                             PlkVectorFunc visit, gpointer data, GError **error);

/* Seconds for that, where the subspaces are expected to form a set of dimension `excess`. */
double plk_solve_relations_cost(const PlkField *field, size_t length, size_t grade,
                                double dimension, double excess);
