/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* "This should be a solution": what each equation leaves over at some values, and which equations
 * keep those from extending to a solution. */
#pragma once

#include "core/blame/suspects.h"
#include "core/blame/values.h"
#include "core/system/text.h"

typedef enum {
    PLK_EXPECTED_UNDECIDED, /* it was stopped */
    PLK_EXPECTED_HOLDS,
    PLK_EXPECTED_FAILS,
    PLK_EXPECTED_FAILS_PINNED, /* already with the pinned equations alone, so none is to blame */
} PlkExpectedOutcome;

typedef enum {
    PLK_LEFTOVER_HOLDS,
    PLK_LEFTOVER_FAILS,
    PLK_LEFTOVER_OPEN, /* it still has unknowns */
} PlkLeftoverKind;

typedef struct {
    PlkEquationId id;
    PlkLeftoverKind kind;
    PlkPolynomial *polynomial;
    gboolean is_inequation;
} PlkLeftover;

/* Of one that is not open. */
PlkElement plk_leftover_value(const PlkLeftover *self);

/* Translated: "leaves 2", or the equation that is left, cut after so many terms. The caller frees
 * it. */
char *plk_leftover_text(const PlkLeftover *self, const PlkSystem *system, size_t max_terms,
                        PlkWriting style);

/* Immutable and reference-counted. */
typedef struct {
    PlkExpectedOutcome outcome;
    PlkValues *values;
    PlkElement *solution; /* where it holds, a value for each unknown; else NULL */

    /* The sets without which the values extend to a solution, and from which none can be dropped,
     * smallest first. */
    PlkSuspects *blame;
    GArray *leftovers; /* of PlkLeftover, one for each equation that is on */

    GError *stopped; /* NULL; or the deadline or limit at which this was all that was known */
} PlkExpected;

/* `text` is as for plk_values_read(), and `pinned` as for plk_system_needed(). */
PlkExpected *plk_system_expect(const PlkSystem *system, const char *text, const GArray *pinned,
                               const PlkWork *work, GError **error);
PlkExpected *plk_expected_ref(const PlkExpected *self);
void plk_expected_unref(PlkExpected *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkExpected, plk_expected_unref)

/* Borrowed; NULL for an equation that is off. */
const PlkLeftover *plk_expected_leftover(const PlkExpected *self, PlkKind kind, guint64 index);

/* Translated: "Not a solution: 1 equation is to blame." The caller frees it. */
char *plk_expected_headline(const PlkExpected *self);
