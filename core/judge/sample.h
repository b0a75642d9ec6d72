/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values of a system's unknowns at many points, as a packed row for each unknown, so that an
 * equation is tried at all the points at once. */
#pragma once

#include "core/judge/standard.h"

typedef struct {
    const PlkSystem *system;
    GPtrArray *subspaces; /* of PlkMatrix, for each point; or NULL */
    size_t count;
    size_t words; /* of a row */
    PlkWord **rows;
    PlkWord *ones;
    PlkWord *product;
    PlkWord *sum;
} PlkSample;

/* At the minors of these k × n matrices; it takes the array and borrows the system. Where all of
 * them have the identity on the pivots of one component, `standard` may be that component's, which
 * is quicker; else it is NULL. Auxiliary unknowns are 0. */
PlkSample *plk_sample_new(const PlkSystem *system, PlkStandard *standard, GPtrArray *subspaces);

/* With a point for each row of values. */
PlkSample *plk_sample_new_values(const PlkSystem *system, const PlkMatrix *values);
void plk_sample_free(PlkSample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSample, plk_sample_free)

PlkElement plk_sample_value(PlkSample *sample, PlkUnknown unknown, size_t point);

/* The polynomial's values, in a row that lasts until the next call. */
const PlkWord *plk_sample_evaluate(PlkSample *sample, const PlkPolynomial *polynomial);

/* The first point at which the polynomial is not 0, or for an inequation is 0; or PLK_NONE. */
size_t plk_sample_violation(PlkSample *sample, const PlkPolynomial *polynomial,
                            gboolean is_inequation);

/* Where random spaces [I | A] of a component are drawn from. */
typedef enum {
    PLK_REGION_CELL, /* any A */
    PLK_REGION_CODE,
    PLK_REGION_BALL,
    PLK_REGION_COUNT,
} PlkRegion;

/* So many points that an equation of low degree which is not 0 on a region shows it at one. */
size_t plk_sample_size(const PlkField *field);

/* An array that owns `count` matrices, the same on every run. A code with no more words than that
 * gives each once, and a ball that misses the cell gives none. */
GPtrArray *plk_region_draw(const PlkInstance *instance, size_t part, PlkRegion region,
                           size_t count);
