/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The verdict on a user's system, against the true list: a headline, and claims with their proofs.
 * docs/verdict.md has the method. All texts are translated. */
#pragma once

#include "core/judge/cause.h"
#include "core/judge/solve.h"

typedef enum {
    PLK_CLASS_UNJUDGED, /* it is off, has an auxiliary unknown, or is beyond the limits */
    PLK_CLASS_SOUND,    /* it holds on the code, or on the ball, or by Algorithm 1's equations */
    PLK_CLASS_LUCKY,    /* it holds on this list, and nothing else speaks for it */
    PLK_CLASS_FALSE,    /* a listed codeword violates it */
} PlkEquationClass;

/* An equation that is false or lucky. */
typedef struct {
    PlkEquationId id;
    size_t place; /* as plk_system_place() */
    PlkEquationClass class;

    size_t witness;     /* false: the index in the list of the first codeword that violates it, */
    PlkElement residue; /* and what is left over there */

    PlkMatrix *codeword;   /* lucky: a codeword outside the list that violates it, */
    PlkMatrix *ball_point; /* and a subspace in the ball that does */

    /* Where exactly one change of one term makes it sound: that change in a sentence, and the
     * equation after it. Else NULL. */
    char *change;
    PlkPolynomial *mended;
} PlkFault;

/* What an equation of the user's becomes in the corrected system. */
typedef struct {
    PlkEquationId id;          /* with the index PLK_COUNT_HUGE for one that is appended */
    PlkPolynomial *polynomial; /* in the unknowns of system id.component; NULL if it is removed */
} PlkRepair;

/* Claims come in this order. */
typedef enum {
    PLK_CLAIM_UNUSED,   /* unknowns that are in no equation */
    PLK_CLAIM_CAUSE,    /* a proven mistake, and what to change */
    PLK_CLAIM_CULPRIT,  /* the one equation without which missing codewords are solutions */
    PLK_CLAIM_FALSE,    /* the false equations */
    PLK_CLAIM_LUCKY,    /* the lucky ones */
    PLK_CLAIM_NO_CAUSE, /* it is not the list, and no known cause fits */
    PLK_CLAIM_MISSING,
    PLK_CLAIM_SPURIOUS,
    PLK_CLAIM_REMARK, /* true, and no fault on this list; the one on field equations is last */
    PLK_CLAIM_KIND_COUNT,
} PlkClaimKind;

typedef enum {
    PLK_ACTION_NONE,
    PLK_ACTION_USE_CODE,       /* put the verdict's `other_code` in the place of the problem's */
    PLK_ACTION_SHOW_CORRECTED, /* its `corrected` */
} PlkAction;

/* A sentence of a proof, and what is to be shown under it. */
typedef struct {
    char *text;
    char *formula;      /* an equation in the user's syntax, or values; or NULL */
    PlkMatrix *matrix;  /* the RREF of a subspace, which can be tested; or NULL */
    gboolean is_answer; /* it gives away a planted mistake */
} PlkProofStep;

typedef struct {
    PlkClaimKind kind;
    PlkCause cause;    /* PLK_CAUSE_COUNT for other kinds than PLK_CLAIM_CAUSE */
    char *text;        /* a sentence or two */
    GArray *proof;     /* of PlkProofStep; may be empty */
    GArray *equations; /* of PlkEquationId: those that it is about; may be empty */
    PlkAction action;
    gboolean is_answer; /* the whole claim gives away a planted mistake */
} PlkClaim;

typedef enum {
    PLK_OUTCOME_OPEN, /* no codeword is missing, and the count is not known */
    PLK_OUTCOME_SAME,
    PLK_OUTCOME_LUCKY, /* the same solutions, with lucky equations */
    PLK_OUTCOME_DIFFERENT,
} PlkOutcome;

/* Immutable and reference-counted. */
typedef struct {
    PlkSystems *systems;
    PlkList *list; /* where that is cut short, there may be more faults */
    PlkOutcome outcome;
    char *headline;
    GArray *claims; /* of PlkClaim */

    GArray *faults;  /* of PlkFault, by id */
    GArray *missing; /* of size_t, ascending: the listed codewords that are no solution */

    /* The counts, with some spurious solutions among those kept. NULL before the count. Where the
     * system provably is Algorithm 1, nothing was solved, and none is kept. */
    PlkSolutions *solutions;
    GError *stopped; /* NULL; or why the verdict is only what is known so far */

    GArray *repairs;         /* of PlkRepair; empty without `corrected` */
    char *corrected;         /* in the user's syntax: checked to be the list, and all sound */
    PlkCodeSpec *other_code; /* with the cause PLK_CAUSE_CODE, else NULL */
} PlkSystemVerdict;

/* Gets a borrowed verdict, in the judging thread. */
typedef void (*PlkVerdictFunc)(const PlkSystemVerdict *verdict, gpointer data);

typedef struct {
    /* Gets, at most once, all that is known without counting, unless the count ends within
     * `patience` seconds. May be NULL. */
    PlkVerdictFunc early;
    gpointer data;
    double patience;
    gboolean only_correction; /* count only where that is needed for `corrected` */
} PlkJudgeOptions;

/* The systems are the user's, and have a code (plk_system_has_code()); the list is that of their
 * instance. The options may be NULL. A deadline, price or limit that stops the count gives a
 * verdict with `stopped`; one that comes before anything is known is an error. */
PlkSystemVerdict *plk_judge(const PlkSystems *systems, const PlkList *list,
                            const PlkJudgeOptions *options, const PlkWork *work, GError **error);
PlkSystemVerdict *plk_system_verdict_ref(const PlkSystemVerdict *verdict);
void plk_system_verdict_unref(PlkSystemVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSystemVerdict, plk_system_verdict_unref)

PlkEquationClass plk_system_verdict_class(const PlkSystemVerdict *verdict, PlkEquationId id);

/* Borrowed; NULL unless the equation is false or lucky. */
const PlkFault *plk_system_verdict_fault(const PlkSystemVerdict *verdict, PlkEquationId id);

/* The remark that the user's program counts more, for lack of field equations; NULL unless that is
 * proven with little effort. A verdict has it among its claims; this is for systems with no code.
 * The caller frees it. */
char *plk_field_equations_remark(const PlkSystems *systems, const PlkSolutions *solutions,
                                 const PlkWork *work);
