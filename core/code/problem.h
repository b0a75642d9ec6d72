/* A problem as the user states it and a file holds it: plain data, not yet checked.
 * To edit one, change a copy; once shared, it stays as it is. */
#pragma once

#include "core/code/choices.h"
#include "core/code/spec.h"
#include "pluecker/pluecker.h"

/* The run of the channel that made the received matrix. */
typedef struct {
    PlkMatrix *sent; /* in RREF; NULL where there was no such run */
    size_t erasures;
    size_t errors;
    guint64 seed;
} PlkChannelRun;

/* Reference-counted; owns all it points to. */
struct PlkProblem {
    PlkCodeSpec code;
    PlkMatrix *received; /* n columns and any rows; never NULL */
    size_t radius;
    gboolean radius_is_2e; /* stated as e */
    PlkSystemChoices system;
    PlkChannelRun channel;
    char *title; /* the user's text, or NULL */
    char *comment;
};

/* A Gabidulin code with every default, no received rows, and e = 0. */
PlkProblem *plk_problem_new(guint32 q, size_t n, size_t k, size_t delta);

/* The paper's first example: it lists two codewords. */
PlkProblem *plk_problem_new_worked_example(void);

PlkProblem *plk_problem_copy(const PlkProblem *problem);

gboolean plk_problem_equal(const PlkProblem *a, const PlkProblem *b);

/* Checks the sizes, and the entries of the received matrix. Quick: it builds no field. */
gboolean plk_problem_check(const PlkProblem *problem, GError **error);

/* The part of that which is not about the code. */
gboolean plk_problem_check_matrices(const PlkProblem *problem, GError **error);

/* As plk_code_spec_resize(). The received matrix keeps the entries that still fit, and gains or
 * loses as many rows as k does. The radius stays within n. See edit.h for the other edits. */
void plk_problem_resize(PlkProblem *problem, guint32 q, size_t n, size_t k, size_t delta);
