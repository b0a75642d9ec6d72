/* One thread's way through the search tree; shared by the files of the solver. */
#pragma once

#include <stdatomic.h>

#include "core/solver/solver.h"
#include "core/solver/substitution.h"

/* Up to this order, trying every value is cheaper than deriving equations. */
#define PLK_MAX_SMALL_FIELD 16

/* The terms that one equation may be multiplied out to, over a small and a large field. */
#define PLK_SMALL_FIELD_PRODUCTS 512
#define PLK_LARGE_FIELD_PRODUCTS 65536

typedef struct {
    const PlkPolynomial *polynomial;
    PlkPolynomial *owned; /* the same, or NULL where it is borrowed */
    size_t origin;        /* its place in the task */
    gboolean whole;       /* it has only free unknowns */
} PlkPending;

/* A node of the tree, and its share of the whole for progress and for dividing the work. */
typedef struct {
    size_t rank;
    size_t depth;
    double start;
    double weight;
    gboolean claimed; /* this thread alone works below here */
} PlkNode;

/* Threads walk the top of the tree alike and number its subtrees; a ticket gives one of them. */
typedef struct {
    atomic_size_t next_ticket;
    atomic_bool failed;
} PlkCrew;

typedef struct {
    const PlkSolverTask *task;
    const PlkField *field;
    const PlkWork *work;
    PlkAffine *affine;
    PlkSubstitution *substitution;
    GArray *linear;    /* of PlkPending: the task's equations that are linear, with x^q = x, */
    GArray *nonlinear; /* and the others */
    size_t terms_held;

    fmpz_t count;
    gboolean visiting;
    gboolean probing; /* it only asks whether there is a solution */
    gboolean found;
    gboolean skimming; /* the count is known, so it goes on only while it is visiting */
    gboolean stopped;
    GError *error;
    PlkSolverStatistics statistics;

    PlkNode node;
    guint64 effort; /* since the last look at the work */
    guint64 earlier_effort;
    gboolean reports;
    PlkCrew *crew; /* NULL for a single thread */
    size_t subtrees;
    size_t ticket;
} PlkSolving;

static inline gboolean plk_solving_goes_on(const PlkSolving *search)
{
    return !search->stopped && !search->found && (search->visiting || !search->skimming);
}

static inline gboolean plk_solving_allows(const PlkSolving *search, PlkWay way)
{
    return !(search->task->ways_off >> way & 1);
}

/* Nobody asks which the solutions are. */
static inline gboolean plk_solving_only_counts(const PlkSolving *search)
{
    return !search->visiting && !search->probing;
}

static inline guint64 plk_solving_spent(const PlkSolving *search)
{
    return search->earlier_effort + search->effort;
}

/* Accounts for about that many operations. FALSE once the search has to stop. */
gboolean plk_solving_spend(PlkSolving *search, guint64 effort);
void plk_solving_fail_memory(PlkSolving *search);

/* The node to branch from, with the equations as they stand. */
PlkNode plk_solving_fork(const PlkSolving *search);

/* Goes to its next child, which has this share of it. FALSE for one that is to be skipped. */
gboolean plk_solving_enter(PlkSolving *search, PlkNode *fork, double share);

/* Adds "form = value" for a form that is not constant, reduced by the rows before `first`. */
void plk_solving_assume(PlkSolving *search, const PlkWord *form, size_t first, PlkElement value);

void plk_solving_observe(PlkSolving *search, PlkSolverEvent event);

/* Pushes and reports one linear equation. FALSE for a contradiction. */
gboolean plk_solving_eliminate(PlkSolving *search, const PlkPolynomial *linear, size_t origin);

/* Every point of the echelon form is a solution. */
void plk_solving_accept(PlkSolving *search);

/* That of the echelon form's solutions, or of their projection. */
size_t plk_solving_dimension(const PlkSolving *search);

/* Counts that many spaces of solutions. */
void plk_solving_count(PlkSolving *search, guint64 spaces, size_t dimension);

/* The stages: the minors, and then the other equations at each of their leaves. */
void plk_solving_minors(PlkSolving *search);
void plk_solving_polynomials(PlkSolving *search, const GArray *pending);

/* In place of the last, from the root, for a small field and one thread that nobody observes. */
void plk_solving_packed(PlkSolving *search, const GArray *given);

GArray *plk_pending_array_new(void);

/* Much shorter equations with the same span, of any degree and none zero; or NULL. */
GArray *plk_unmix(PlkSolving *search, const GArray *pending);

/* Consequences of the whole equations by linear algebra on their monomials and multiples: linear
 * ones, or else one in the given unknown alone, or none. */
GPtrArray *plk_derive(PlkSolving *search, const GArray *pending, PlkUnknown unknown);

/* The common zeros, in the free unknowns, of polynomials of degree 2 at most that have no others.
 * FALSE if they have too many, or the search stops. */
gboolean plk_quadrics_count(PlkSolving *search, const PlkPolynomial *const *quadrics, size_t length,
                            fmpz_t count);
double plk_quadrics_effort(const PlkField *field, size_t length, size_t unknowns);

/* Solves a task that has inequations as one with an equation t·g = 1 for each of them. */
gboolean plk_solver_run_with_inverses(const PlkSolverTask *task, fmpz_t count, const PlkWork *work,
                                      GError **error);
