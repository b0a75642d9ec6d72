/* One thread's state in the search tree, and its books: the count, the effort and the progress.
 * This is all that the ways know of the driver and of each other. */
#pragma once

#include <stdatomic.h>

#include "core/solver/substitution.h"
#include "core/solver/task.h"

/* An equation or inequation that the linear equations have not yet taken in. */
typedef struct {
    const PlkPolynomial *polynomial;
    PlkPolynomial *owned; /* the same, or NULL where it is borrowed */
    size_t origin;        /* its place in the task, or PLK_NONE */
    gboolean whole;       /* it has only free unknowns */
    gboolean is_inequation;
} PlkPending;

GArray *plk_pending_array_new(void);

/* A copy that borrows all polynomials, without the one at `left_out` unless that is PLK_NONE. */
GArray *plk_pending_borrow(const GArray *pending, size_t left_out);

/* Takes the polynomial. */
void plk_pending_add(GArray *pending, PlkPolynomial *polynomial, gboolean is_inequation);

static inline PlkPending *plk_pending_at(const GArray *pending, size_t index)
{
    return &g_array_index(pending, PlkPending, index);
}

/* Of a tidy polynomial. */
static inline size_t plk_tidy_degree(const PlkPolynomial *polynomial)
{
    return polynomial->length ? polynomial->terms[0].degree : 0;
}

/* Of one that is not constant. */
gboolean plk_is_univariate(const PlkPolynomial *polynomial);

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

/* Below a chart, a solution also stands for its multiples in the unknowns that were free at this
 * rank. */
typedef struct PlkScaling {
    size_t rank;
    const struct PlkScaling *outer;
} PlkScaling;

/* What Gröbner bases have cost at the nodes with some number of unknowns. */
typedef struct {
    double failed;  /* the largest allowance that was too small */
    double granted; /* the last one that was enough, or 0 */
    double child;   /* the effort below one value of a guess, or 0 */
} PlkExperience;

typedef struct PlkSolving PlkSolving;

/* Solves these at the present node. It may leave linear equations behind. */
typedef void (*PlkDescendFunc)(PlkSolving *search, const GArray *pending);

struct PlkSolving {
    const PlkSolverTask *task;
    const PlkField *field;
    const PlkWork *work;
    PlkDescendFunc descend; /* the driver, for written-out equations */
    PlkAffine *affine;
    PlkSubstitution *substitution;
    GArray *linear;    /* of PlkPending: the task's equations that are linear, with x^q = x, */
    GArray *nonlinear; /* and the others, with the inequations */
    size_t terms_held;

    fmpz_t count;
    const fmpz *ceiling;
    const fmpz *known_count; /* what the count will be; it then goes on only to visit */
    const PlkScaling *scaling;
    gboolean visiting;
    gboolean observing;
    gboolean probing; /* it only asks whether there is a solution */
    gboolean found;
    gboolean stopped;
    GError *error;

    PlkSolverStatistics statistics;
    PlkExperience *experience; /* by the number of unknowns */
    gboolean elimination_pays; /* the last Gröbner basis that was tried finished its node */

    PlkNode node;
    double node_done; /* the share of it that a way has done without going below it */
    double reported;
    gint64 start_time;
    guint64 effort; /* in about nanoseconds, since the last look at the work */
    guint64 earlier_effort;
    guint64 wasted_effort; /* on trials, which the rest of the tree will not repeat */
    gboolean reports;
    PlkCrew *crew; /* NULL for a single thread */
    size_t subtrees;
    size_t ticket;
};

static inline gboolean plk_solving_goes_on(const PlkSolving *search)
{
    return !search->stopped && !search->found &&
           (!search->known_count ||
            (search->visiting && fmpz_cmp(search->count, search->known_count) < 0));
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

static inline gboolean plk_solving_projects(const PlkSolving *search)
{
    return search->task->project && !search->probing;
}

/* Whether solutions that differ in this unknown are counted apart. */
static inline gboolean plk_solving_counts_unknown(const PlkSolving *search, PlkUnknown unknown)
{
    const PlkSolverTask *task = search->task;
    return !plk_solving_projects(search) ||
           search->affine->column_of[unknown] >= task->unknown_count - task->order_length;
}

gboolean plk_solving_counts_polynomial(const PlkSolving *search, const PlkPolynomial *polynomial);

static inline guint64 plk_solving_spent(const PlkSolving *search)
{
    return search->earlier_effort + search->effort;
}

/* Accounts for about that many operations. FALSE once the search has to stop. */
gboolean plk_solving_spend(PlkSolving *search, guint64 effort);
void plk_solving_fail_memory(PlkSolving *search);

/* Makes the present node this thread's alone. FALSE if it is another's. */
gboolean plk_solving_claim(PlkSolving *search);

/* The node to branch from, with the equations as they stand. */
PlkNode plk_solving_fork(const PlkSolving *search);

/* Goes to its next child, which has this share of it. FALSE for one that is to be skipped. */
gboolean plk_solving_enter(PlkSolving *search, PlkNode *fork, double share);

/* Goes back to a node as it was forked. */
void plk_solving_return(PlkSolving *search, const PlkNode *node);

/* Adds "form = value" for a form that is not constant, reduced by the rows before `first`. */
void plk_solving_assume(PlkSolving *search, const PlkWord *form, size_t first, PlkElement value);

/* The same for an unknown that is not constant. */
void plk_solving_assign(PlkSolving *search, PlkUnknown unknown, PlkElement value);

/* Tries these roots of an equation for an unknown, or with NULL all `count` elements. */
void plk_solving_branch(PlkSolving *search, const GArray *pending, PlkUnknown unknown,
                        const PlkElement *values, size_t count, size_t origin);

void plk_solving_observe(PlkSolving *search, PlkSolverEvent event);

/* Pushes and reports one linear equation. FALSE for a contradiction. */
gboolean plk_solving_eliminate(PlkSolving *search, const PlkPolynomial *linear, size_t origin);

/* Every point of the echelon form is a solution. */
void plk_solving_accept(PlkSolving *search);

/* That of the echelon form's solutions, or of their projection. */
size_t plk_solving_dimension(const PlkSolving *search);

/* Counts that many spaces of solutions. */
void plk_solving_count(PlkSolving *search, guint64 spaces, size_t dimension);

/* Whether a way may count the solutions of these without finding them. */
gboolean plk_solving_may_count(const PlkSolving *search, const GArray *pending);

/* Counts the solutions of other equations as a child of the fork, without adding them to the
 * search's count or showing them to anybody. */
void plk_solving_count_apart(PlkSolving *search, PlkNode *fork, double share, const GArray *pending,
                             fmpz_t count);

/* The present node has this many solutions. Where some are still to be visited it calls `find`,
 * which searches the node and is stopped once it has given enough. */
void plk_solving_take_count(PlkSolving *search, const fmpz_t count, void (*find)(gpointer data),
                            gpointer data);

/* The same for a node that the driver can search. */
void plk_solving_take_count_of(PlkSolving *search, const PlkNode *node, const GArray *pending,
                               const fmpz_t count);
