/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asks the solver about subsets of some equations. A *member* is what is kept or dropped as one: an
 * equation, or a group of them. A *set* is a GArray of guint, with members in ascending order. */
#pragma once

#include "core/solver/solver.h"

/* In place of a member, for an equation that is in every subset. */
#define PLK_ASSUMED G_MAXUINT

typedef struct {
    const PlkPolynomial *polynomial;
    gboolean is_inequation;
    guint member;
} PlkCondition;

/* Whether it has no unknown, and fails. */
static inline gboolean plk_condition_is_absurd(const PlkCondition *condition)
{
    return !plk_polynomial_degree(condition->polynomial) &&
           !condition->polynomial->length == !!condition->is_inequation;
}

/* A subset is one of these for each member, and keeps all that are not unneeded. */
typedef enum {
    PLK_NEED_UNNEEDED,
    PLK_NEED_UNDECIDED,
    PLK_NEED_NEEDED,
} PlkNeed;

static inline gboolean plk_condition_is_kept(const PlkCondition *condition, const PlkNeed *subset)
{
    return condition->member == PLK_ASSUMED || subset[condition->member] != PLK_NEED_UNNEEDED;
}

typedef struct PlkPropagation PlkPropagation;

typedef struct {
    PlkSolverTask task;
    const GArray *conditions;
    guint member_count;
    const PlkWork *work;

    fmpz_t count;         /* of the solutions of all equations; 0 until they are counted */
    PlkElement *solution; /* the last that plk_subsystems_witness() found; or NULL */
    guint64 effort;       /* the factors of all conditions that have been searched */
    GError *stopped;      /* once this is set, no answer means anything */

    /* Where this is above 0, the solver gets so many seconds of processor time for a witness. */
    double patience;

    /* After the last plk_subsystems_witness() found none: whether that was for lack of patience;
     * and a set within the subset that has no solution either, or NULL where none came up. */
    gboolean gave_up;
    GArray *core;

    PlkPropagation *propagation;
    GPtrArray *witnesses; /* for recent solutions of subsets, the set that fails there */
    size_t witnesses_found;
} PlkSubsystems;

/* Of the task it takes all but the equations and inequations. It borrows everything. */
PlkSubsystems *plk_subsystems_new(const PlkSolverTask *task, const GArray *conditions,
                                  guint member_count, const PlkWork *work);
void plk_subsystems_free(PlkSubsystems *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSubsystems, plk_subsystems_free)

/* The subset of all members that have an equation, undecided. The caller frees it. */
PlkNeed *plk_subsystems_whole(const PlkSubsystems *self);

/* A new set: the members that have a condition without unknowns, which fails. */
GArray *plk_subsystems_absurd(const PlkSubsystems *self);

/* Sets `count`. FALSE where it stops. */
gboolean plk_subsystems_count(PlkSubsystems *self);

/* The members that fail at some solution of the subset; NULL where it has none. The caller owns a
 * reference. */
GArray *plk_subsystems_witness(PlkSubsystems *self, const PlkNeed *subset);
gboolean plk_subsystems_has_solution(PlkSubsystems *self, const PlkNeed *subset);

/* Says that there is a solution without the members of this set. */
void plk_subsystems_add_witness(PlkSubsystems *self, GArray *failing);

/* The subset has `count` solutions. This decides each undecided member, so that it still has, and
 * has more without any needed one. Later members give way to earlier ones. Where it stops, some
 * stay undecided. */
void plk_subsystems_minimise(PlkSubsystems *self, PlkNeed *subset, gboolean reports_progress);

/* A new set. */
GArray *plk_subsystems_select(const PlkSubsystems *self, const PlkNeed *subset, PlkNeed need);
