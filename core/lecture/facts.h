/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The live values of a lecture, for one problem. docs/lectures.md lists them. */
#pragma once

#include "core/decode/list.h"
#include "core/document/prose.h"
#include "core/space/notation.h"

typedef enum {
    PLK_MEDIUM_SCREEN,  /* as much of each kind of thing as fits a stage */
    PLK_MEDIUM_PAPER,   /* all of them, for a problem of classroom size */
    PLK_MEDIUM_PICTURE, /* whole matrices, up to the limit below */
} PlkMedium;

#define PLK_MAX_PICTURED_SIDE 128

/* All borrowed. */
typedef struct {
    const PlkProblem *problem;
    const PlkInstance *instance;
    const PlkList *list;   /* or NULL */
    const PlkMatrix *word; /* the RREF of the codeword U, whose component the values speak of */
    PlkNotation notation;
    PlkMedium medium;
    const PlkWork *work;
} PlkSubject;

/* What the values so far have spoken of, for other views to light up. */
typedef struct {
    gboolean word;
    size_t *coordinate; /* k columns, or NULL */
    gboolean has_equation;
    PlkEquationId equation;
    gboolean missing; /* one was asked for that this problem does not have */
} PlkMentions;

/* For a worker. Each value is worked out when it is asked for. */
typedef struct PlkFacts PlkFacts;

PlkFacts *plk_facts_new(const PlkSubject *subject);
void plk_facts_free(PlkFacts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkFacts, plk_facts_free)

/* Whether a value has that name. Each is a condition too, which holds where the value exists. */
gboolean plk_facts_know(const char *name, gboolean as_condition);
gboolean plk_facts_hold(PlkFacts *facts, const char *name);

/* Empty where the problem has no such value. */
PlkProse *plk_facts_value(PlkFacts *facts, const char *name);

/* Appends the pieces whose conditions hold, with their values. With NULL facts there are none. */
void plk_facts_fill(PlkFacts *facts, const PlkProse *source, PlkProse *filled);

const PlkMentions *plk_facts_mentions(const PlkFacts *facts);

/* The columns of the minor that has so many columns of A in place of the identity's last ones; NULL
 * where A is too small. The caller frees them. */
size_t *plk_facts_minor(const PlkFacts *facts, size_t columns_of_a);

/* "x₁₃", and for a long index set "x₁…₆₃,₆₅". The caller frees it. */
char *plk_minor_name(const char *letter, const size_t *subset, size_t length, size_t n);

/* "(α + 1)", and after it the letters that a network would show, where those are few. The caller
 * frees it. */
char *plk_facts_message(PlkFacts *facts, const PlkMatrix *word);
