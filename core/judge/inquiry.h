/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the steps of a check find out about a user's systems, and the steps themselves. verdict.c
 * takes them in order. A step that is stopped, or meets a limit, claims nothing. */
#pragma once

#include "core/judge/recipe.h"
#include "core/judge/sample.h"
#include "core/judge/verdict.h"

/* An equation that is on. */
typedef struct {
    const PlkEquation *stated;
    gboolean has_auxiliary;
    PlkPolynomial *meant;   /* in coordinates; NULL in the message, or with an auxiliary unknown */
    PlkPolynomial *in_cell; /* that in the cell; NULL also for an inequation, or with no standard */
    PlkFault fault;         /* its id, place and class are always set */
    gboolean is_relation;   /* it is not linear, and holds on the whole cell */
    PlkMatrix *cell_point;  /* where one that is sound, but neither linear nor that, fails */
    gboolean is_one_term_off; /* from an equation of Algorithm 1, in one way or several */
    const PlkRecipe *mistake; /* by which it is proven to have been made; or NULL */
} PlkJudged;

/* One of the user's systems. */
typedef struct {
    const PlkSystem *system;
    const PlkSystem *coordinates; /* itself, or its model; NULL in the message */
    PlkStandard *standard;        /* NULL unless its unknowns are those of one component */
    const PlkWork *work;
    GPtrArray *stated;
    PlkJudged *equations; /* by id */
    size_t count;
    GArray *missing; /* of size_t: the listed codewords that it is meant for, but does not solve */

    gboolean is_normalised;
    gboolean has_standard; /* Algorithm 1's equations follow from its own, by linear algebra */
    GPtrArray *recipes;    /* those that `mistake` may be */
} PlkExamined;

/* Reference-counted, since a verdict borrows from it. */
typedef struct {
    PlkSystems *systems;
    PlkList *list;
    PlkWork work;         /* of no use once plk_judge() has returned */
    GPtrArray *examined;  /* of PlkExamined, for each system */
    GArray *missing;      /* of size_t */
    GPtrArray *findings;  /* of PlkClaim: those that need no count */
    GPtrArray *shortages; /* likewise: causes where a solution is spurious, and else remarks */
    PlkCodeSpec *other_code;
} PlkInquiry;

/* inquiry.c: it finds the false equations and the missing codewords. */
PlkInquiry *plk_inquiry_new(const PlkSystems *systems, const PlkList *list, const PlkWork *work,
                            GError **error);
void plk_inquiry_unref(PlkInquiry *inquiry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkInquiry, plk_inquiry_unref)

/* Whether an equation is false or lucky. */
gboolean plk_inquiry_has_faults(const PlkInquiry *inquiry);

/* Whether every solution is known, without solving, to be a listed codeword. */
gboolean plk_inquiry_has_only_listed(const PlkInquiry *inquiry);

/* Whether every equation without an auxiliary unknown is known to be sound. */
gboolean plk_examined_is_sound(const PlkExamined *examined);

/* A polynomial of the system in coordinates; NULL in the message, or with an auxiliary unknown. */
PlkPolynomial *plk_examined_meaning(const PlkExamined *examined, const PlkPolynomial *polynomial);

/* Whether a polynomial in coordinates is a multiple of x − 1, for the pivots' coordinate x. */
static inline gboolean plk_is_normalisation(const PlkPolynomial *meant,
                                            const PlkPolynomial *in_cell)
{
    return in_cell && !in_cell->length && meant->length == 2 && meant->terms[0].degree == 1;
}

/* A polynomial in coordinates, in the unknowns of the system itself: in the cell, where the user
 * has put 1 for the pivots' coordinate. */
PlkPolynomial *plk_examined_restate(const PlkExamined *examined, const PlkPolynomial *polynomial);

static inline gboolean plk_judged_is_faulty(const PlkJudged *judged)
{
    return judged->fault.class >= PLK_CLASS_LUCKY;
}

/* classify.c: sound or lucky, for those that are not false. */
void plk_classify(PlkExamined *examined);

/* mend.c: for the first faults, the change of one term that makes them equations of Algorithm 1. */
void plk_mend_faults(PlkExamined *examined);

/* The change that makes the equation hold at these points, if there is no other. */
void plk_mend_at(PlkJudged *judged, PlkSample *points);

/* unbound.c: unknowns in no equation, and the missing normalisation. */
void plk_find_unbound(PlkInquiry *inquiry, const PlkExamined *examined);

/* cause.c and relations.c: the mistakes that the spans prove. The first calls the second, which
 * tells whether the chart relations are in the span. */
void plk_find_causes(PlkInquiry *inquiry, PlkExamined *examined);
gboolean plk_find_relation_causes(PlkInquiry *inquiry, PlkExamined *examined);

/* For each coordinate, whether one of the relations, which are in the cell, has it or a power of it
 * as a term. The caller frees it. */
gboolean *plk_expanded_coordinates(const PlkSystem *system, const GPtrArray *relations);

/* chart.c: why a system that goes by names misses codewords. */
void plk_explain_missing(PlkInquiry *inquiry, PlkExamined *examined);

/* correction.c: the corrected text, with its repairs appended; NULL if none passes the check. */
char *plk_correct(const PlkInquiry *inquiry, GArray *repairs);
