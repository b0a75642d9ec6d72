/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A verdict as the window shows it. Its words, the columns of the grid, are the listed codewords
 * and then the spurious solutions. */
#pragma once

#include "core/judge/verdict.h"
#include "core/space/notation.h"

/* Immutable and reference-counted. */
typedef struct {
    PlkSystemVerdict *verdict;
    GArray *spurious; /* of size_t: indices into the verdict's solutions */
    gboolean covered; /* the cause and the repairs are kept back, for a class to find */
} PlkJudgement;

PlkJudgement *plk_judgement_new(const PlkSystemVerdict *verdict, gboolean covered);
PlkJudgement *plk_judgement_ref(const PlkJudgement *self);
void plk_judgement_unref(PlkJudgement *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkJudgement, plk_judgement_unref)

/* Of PlkRepair, by index, with borrowed polynomials: those of the corrected system, or where there
 * is none, the equations that one change mends. New equations get the indices that follow the
 * system's own. */
GArray *plk_judgement_repairs(const PlkJudgement *self, const PlkSystem *system);

/* Whether the equation is sound, false or lucky, and what that means: "It is false: U₁
 * leaves 2." NULL for one that is not judged. The caller frees it. */
char *plk_judgement_class_text(const PlkJudgement *self, PlkEquationId id, PlkNotation notation);

/* 0 for NULL. */
size_t plk_judgement_word_count(const PlkJudgement *self);

/* NULL for a listed codeword. */
const PlkSolution *plk_word_solution(const PlkJudgement *self, size_t word);
gboolean plk_word_is_missing(const PlkJudgement *self, size_t word);

/* "U₂" or "s₁". The caller frees it. */
char *plk_word_name(const PlkJudgement *self, size_t word);

/* For a worker. NULL where the word belongs to another component than this system. */
PlkPoint *plk_word_point(const PlkJudgement *self, size_t word, const PlkSystem *system,
                         const PlkWork *work);
