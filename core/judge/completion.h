/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Values of a system's auxiliary unknowns that complete those of the others to a solution. */
#pragma once

#include "core/solver/step.h"
#include "core/system/given.h"

typedef struct {
    const PlkSystem *system;
    GPtrArray *equations; /* of PlkEquation: all that are on */
    GArray *auxiliary;    /* of PlkUnknown */
    PlkUnknown *places;   /* of each unknown among those; PLK_COUNT_HUGE for any other */
    PlkWork work;
    GError *stopped; /* once this is set, no search means anything */
} PlkCompleter;

/* It borrows the system. */
PlkCompleter *plk_completer_new(const PlkSystem *system, const PlkWork *work, GError **error);
void plk_completer_free(PlkCompleter *completer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCompleter, plk_completer_free)

/* The equation at these values of the other unknowns, as a tidy polynomial in the auxiliary ones,
 * which go by their places. */
PlkPolynomial *plk_completer_substitute(const PlkCompleter *completer, size_t equation,
                                        const PlkElement *values);

/* Whether it has only auxiliary unknowns, as the choice of a chart does. */
gboolean plk_completer_is_inner(const PlkCompleter *completer, size_t equation);

/* Whether there are such values, for all equations but those with the place of the one left out,
 * which may be PLK_NONE. If so, it writes them among the others. */
gboolean plk_complete(PlkCompleter *completer, size_t left_out, PlkElement *values);

/* The same, but where there are none, it writes some that fail few equations. */
void plk_complete_nearly(PlkCompleter *completer, PlkElement *values);
