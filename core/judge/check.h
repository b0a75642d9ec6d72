/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The verdict on a user's system, against the true list. All of it is known without solving, apart
 * from the numbers of solutions and of spurious ones, which plk_systems_solve() gives. */
#pragma once

#include "core/decode/list.h"
#include "core/judge/verdict.h"

/* An equation that is on, and that a listed codeword violates. */
typedef struct {
    PlkEquationId id;
    size_t place;       /* among all printed equations, from 1 */
    size_t witness;     /* the first such codeword's index in the list */
    PlkElement residue; /* what is left over there */

    /* Where one change of one term makes it hold on the whole list, and no other does: that change
     * in a translated sentence, and the equation after it. Else NULL. */
    char *blame;
    PlkPolynomial *mended;
} PlkFalseEquation;

/* Immutable and reference-counted. */
typedef struct {
    PlkSystems *systems;
    PlkList *list;
    gboolean complete;       /* FALSE where the list was cut short: then there may be more faults */
    GArray *false_equations; /* of PlkFalseEquation, by place */
    GArray *missing;         /* of size_t: indices of the listed codewords that are no solution */
    size_t matched;          /* solutions that are listed codewords */
    gboolean lacks_field_equations;
} PlkCheck;

/* The systems are the user's, with coordinates; the list is that of their instance. */
PlkCheck *plk_check_new(const PlkSystems *systems, const PlkList *list, const PlkWork *work,
                        GError **error);

/* The same, more quickly, with no term to blame. */
PlkCheck *plk_check_new_unblamed(const PlkSystems *systems, const PlkList *list,
                                 const PlkWork *work, GError **error);
PlkCheck *plk_check_ref(const PlkCheck *check);
void plk_check_unref(PlkCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkCheck, plk_check_unref)

/* Borrowed; NULL if the equation holds on the list. */
const PlkFalseEquation *plk_check_find_false(const PlkCheck *check, PlkEquationId id);

/* Translated: "Not the list: 4 codewords are missing, and 1 solution is spurious." The solutions
 * may be partial, or NULL while they are not known. The caller frees it. */
char *plk_check_headline(const PlkCheck *check, const PlkSolutions *solutions);

/* Whether the solutions are known to be exactly the list. */
gboolean plk_check_is_same(const PlkCheck *check, const PlkSolutions *solutions);

/* Whether they are known not to be. */
gboolean plk_check_differs(const PlkCheck *check, const PlkSolutions *solutions);

/* Translated and borrowed: the warning that the field equations are absent; or NULL. */
const char *plk_check_field_warning(const PlkCheck *check);

typedef struct {
    PlkCause cause;
    char *advice; /* one translated sentence that says what to change */
} PlkFinding;

/* Immutable and reference-counted. */
typedef struct {
    GArray *findings; /* of PlkFinding, likeliest first; empty where no known mistake fits */
    GArray *repairs;  /* of PlkRepair */
    char *corrected;  /* the whole system in the user's syntax; NULL where none can be offered */
} PlkDiagnosis;

/* For a system that is known not to give the list: one with a missing codeword, or a spurious
 * solution. It takes no long count. */
PlkDiagnosis *plk_diagnose(const PlkCheck *check, const PlkWork *work, GError **error);
PlkDiagnosis *plk_diagnosis_ref(const PlkDiagnosis *diagnosis);
void plk_diagnosis_unref(PlkDiagnosis *diagnosis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkDiagnosis, plk_diagnosis_unref)
