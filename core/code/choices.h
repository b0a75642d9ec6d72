/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which system of equations a problem shows, and what the user has done to it. */
#pragma once

#include <glib.h>

typedef enum {
    PLK_KIND_NORMALISATION,
    PLK_KIND_PARITY,
    PLK_KIND_BALL,
    PLK_KIND_RELATION,
    PLK_KIND_GIVEN, /* of a whole system that the user brought */
    PLK_KIND_ADDED, /* typed by the user */
    PLK_KIND_COUNT,
} PlkKind;

typedef enum {
    PLK_RELATIONS_CHART,
    PLK_RELATIONS_PLUCKER,
    PLK_RELATIONS_SHUFFLE,
    PLK_RELATIONS_COUNT,
} PlkRelations;

typedef enum {
    PLK_FORM_FULL,
    PLK_FORM_REDUCED,
    PLK_FORM_COUNT,
} PlkForm;

typedef struct {
    size_t component;
    PlkKind kind;
    guint64 index; /* within the kind, from 0 */
} PlkEquationId;

/* How the user has set up the system for debugging. Decoding ignores all of it. */
typedef struct {
    PlkRelations relations;
    PlkForm form;
    guint kinds_off;       /* bit 1 << kind */
    GArray *equations_off; /* of PlkEquationId; never NULL */
    GPtrArray *added;      /* the typed equations, as strings; never NULL */
    GArray *pinned;        /* of PlkEquationId: those that the user trusts; never NULL */

    /* The user's own system as it was printed, which takes the place of Algorithm 1; or NULL. */
    GRefString *given;
    char *source;        /* the name of the file that it came from, for display; or NULL */
    char *unknowns;      /* how its names are read (system/given.h); NULL to work that out */
    char *integers;      /* "residues" or "elements": what its integers from p on are; or NULL */
    char *auxiliary;     /* its unknowns that only need to exist, as in "t, y*"; or NULL */
    gboolean projective; /* count its solutions up to a factor, and without 0 */

    char *expect; /* values that should be a solution, as typed: "u = 1, v = 0"; or NULL */
} PlkSystemChoices;

void plk_choices_init(PlkSystemChoices *choices);
void plk_choices_init_copy(PlkSystemChoices *choices, const PlkSystemChoices *source);
void plk_choices_clear(PlkSystemChoices *choices);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkSystemChoices, plk_choices_clear)

gboolean plk_choices_equal(const PlkSystemChoices *a, const PlkSystemChoices *b);

/* Drops the switches and pins of single equations of Algorithm 1, whose numbers mean other
 * equations once the code changes. */
void plk_choices_forget_numbers(PlkSystemChoices *choices);

/* Puts the user's system in the place of the present one, or with NULL returns to Algorithm 1.
 * What was switched off, pinned or added goes with the old system. So do the answers on how to
 * read it and the expected values, unless the new text comes from the same file. */
void plk_choices_set_given(PlkSystemChoices *choices, const char *text, const char *source);

gboolean plk_equation_ids_contain(const GArray *ids, PlkEquationId id);

/* As in problem files and on the command line. */
const char *plk_kind_name(PlkKind kind);
const char *plk_relations_name(PlkRelations relations);
const char *plk_form_name(PlkForm form);
