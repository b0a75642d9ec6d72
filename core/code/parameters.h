/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* q, n, k, δ and the radius as the controls change them: the others follow, so that the problem
 * stays valid. */
#pragma once

#include "core/code/problem.h"

typedef enum {
    PLK_PARAMETER_Q,
    PLK_PARAMETER_N,
    PLK_PARAMETER_K,
    PLK_PARAMETER_DELTA,
    PLK_PARAMETER_E,
    PLK_PARAMETER_RADIUS,
    PLK_PARAMETER_COUNT,
} PlkParameter;

const char *plk_parameter_symbol(PlkParameter parameter);

/* An odd radius gives e a half. The caller frees it. */
char *plk_parameter_text(const PlkProblem *problem, PlkParameter parameter);

/* The next value above (direction > 0) or below. FALSE where there is none. */
gboolean plk_parameter_step(const PlkProblem *problem, PlkParameter parameter, int direction,
                            guint64 *value);

/* A changed copy; or NULL, and why the value is impossible. */
PlkProblem *plk_parameter_set(const PlkProblem *problem, PlkParameter parameter, guint64 value,
                              GError **error);
PlkProblem *plk_parameter_set_text(const PlkProblem *problem, PlkParameter parameter,
                                   const char *text, GError **error);

/* A copy with that family, and sizes that suit it. */
PlkProblem *plk_parameter_set_family(const PlkProblem *problem, PlkFamily family, GError **error);

/* A sentence on the others that had to follow, or NULL. The caller frees it. */
char *plk_parameter_followers(const PlkProblem *before, const PlkProblem *after,
                              PlkParameter changed);
