/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a user's text to the system of a problem: the one way for paste, drops, Open and a followed
 * file. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"

typedef struct {
    PlkProblem *problem; /* with the text as its system; NULL where it cannot be read */
    GError *error;       /* then why; or a PlkDoubt, beside a problem that waits for its answer */

    /* Not 0 where the text declares a field that is none of the problem's. `problem`, unless that
     * field is refused too, is then over that field, and has no code. */
    guint64 other_order;
} PlkGivenText;

/* For a worker. `source` is the file's name, or NULL. Only the equations must be readable: what
 * their unknowns stand for is asked afterwards. */
PlkGivenText *plk_given_text_read(const PlkProblem *problem, const char *text, const char *source,
                                  const PlkWork *work);
void plk_given_text_free(PlkGivenText *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkGivenText, plk_given_text_free)

/* For a worker: the problem with a new version of its system. Where the old version made a system,
 * the new one must too, so that a slip in a name does not cost the verdict. */
PlkProblem *plk_given_text_renew(const PlkProblem *problem, const char *text, const PlkWork *work,
                                 GError **error);

/* A copy with the answer to a PlkDoubt about its system. */
PlkProblem *plk_problem_with_reading(const PlkProblem *problem, const char *option,
                                     const char *value);

/* A copy over the field of this order; NULL where there is none. */
PlkProblem *plk_problem_over_field(const PlkProblem *problem, guint64 order, GError **error);
