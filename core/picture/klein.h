/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For q = 2, n = 4 and k = 2: the lines of PG(3, 2), and their points on the Klein quadric in
 * PG(5, 2). A point goes by the number of its vector (core/picture/vectors.h), and a set of points
 * is a word with the bit of each. */
#pragma once

#include "core/system/system.h"

/* The numbers below these, 0 included, which is no point. */
#define PLK_SPACE_VECTORS 16
#define PLK_KLEIN_VECTORS 64
#define PLK_KLEIN_COORDINATES 6

/* One normalisation, and at most 4 parity and 6 ball equations. */
#define PLK_KLEIN_MAX_CUTS 11

typedef struct {
    PlkMatrix *rref; /* NULL for a point off the quadric */
    guint points;    /* its three */
    size_t distance; /* from R */
} PlkKleinLine;

/* A linear equation, and the points at which it holds. */
typedef struct {
    PlkEquation *equation;
    guint64 points;
} PlkKleinCut;

/* Immutable. */
typedef struct {
    PlkSystem *system;                     /* Algorithm 1 for one part */
    PlkKleinLine lines[PLK_KLEIN_VECTORS]; /* by their coordinates x₁₂ … x₃₄ */
    guint received;                        /* the points of PG(3, 2) in R */

    guint64 quadric; /* where x₁₂x₃₄ + x₁₃x₂₄ + x₁₄x₂₃ = 0 */
    guint64 chart;   /* where the coordinates that are no unknowns of the part are zero */
    guint64 code;
    guint64 ball;
    PlkKleinCut cuts[PLK_KLEIN_MAX_CUTS];
    size_t cut_count;
} PlkKlein;

/* FALSE, with PLK_ERROR_LIMIT, for any other q, n or k. */
gboolean plk_klein_check(const PlkCode *code, GError **error);

PlkKlein *plk_klein_new(const PlkInstance *instance, size_t part, GError **error);
void plk_klein_free(PlkKlein *klein);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkKlein, plk_klein_free)

/* The point of the line with this RREF; 0 for NULL, and for what is no line. */
size_t plk_klein_find(const PlkKlein *klein, const PlkMatrix *rref);

static inline gboolean plk_points_hold(guint64 points, size_t point)
{
    return (points >> point & 1) != 0;
}

static inline int plk_points_count(guint64 points)
{
    return __builtin_popcountll(points);
}
