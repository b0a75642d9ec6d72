/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is known so far of the user's system: first the check, and then the solutions and the cause.
 * Its words, the columns of the grid, are the listed codewords and then the spurious solutions. */
#pragma once

#include "core/judge/check.h"
#include "core/space/notation.h"

/* Immutable and reference-counted. */
typedef struct {
    PlkCheck *check;
    PlkSolutions *solutions; /* or NULL */
    PlkDiagnosis *diagnosis; /* or NULL */
    GArray *spurious;        /* of size_t: indices into the solutions */
    gboolean covered;        /* the cause and the repairs are kept back, for a class to find */
} PlkJudgement;

PlkJudgement *plk_judgement_new(const PlkCheck *check, const PlkSolutions *solutions,
                                const PlkDiagnosis *diagnosis, gboolean covered);
PlkJudgement *plk_judgement_ref(const PlkJudgement *self);
void plk_judgement_unref(PlkJudgement *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkJudgement, plk_judgement_unref)

/* Borrowed; NULL while it is not known, or is covered. */
const PlkDiagnosis *plk_judgement_diagnosis(const PlkJudgement *self);

/* Of PlkRepair, by index, with borrowed polynomials: those of the corrected system, or where there
 * is none, the equations that one change mends. New equations get the indices that follow the
 * system's own. */
GArray *plk_judgement_repairs(const PlkJudgement *self, const PlkSystem *system);

/* "Equation 3 is false: U₁ leaves 2.", with the term to blame. The caller frees it. */
char *plk_false_equation_text(const PlkJudgement *self, const PlkFalseEquation *equation,
                              PlkNotation notation);

/* 0 for NULL. */
size_t plk_judgement_word_count(const PlkJudgement *self);

/* NULL for a listed codeword. */
const PlkSolution *plk_word_solution(const PlkJudgement *self, size_t word);
gboolean plk_word_is_missing(const PlkJudgement *self, size_t word);

/* "U₂" or "s₁". The caller frees it. */
char *plk_word_name(const PlkJudgement *self, size_t word);

/* For a worker. NULL where the word belongs to another component than this system. */
PlkPoint *plk_word_point(const PlkJudgement *self, size_t word, const PlkSystem *system);
