/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A system that the user brought, and what its unknowns stand for. */
#pragma once

#include "core/read/printout.h"
#include "core/system/system.h"

typedef enum {
    PLK_NAMING_SETS_FROM_1, /* x13, x(1,3): the coordinate on those columns */
    PLK_NAMING_SETS_FROM_0,
    PLK_NAMING_RUNNING_FROM_1, /* x(2): the k-subsets in lexicographic order */
    PLK_NAMING_RUNNING_FROM_0,
    PLK_NAMING_ENTRIES_FROM_1, /* a(1,2), or one running number row by row: an entry of A */
    PLK_NAMING_ENTRIES_FROM_0,
    PLK_NAMING_IN_ORDER, /* as declared or listed: all coordinates, or all entries of A */
    PLK_NAMING_MESSAGE,  /* in natural order: the message, row by row */
    PLK_NAMING_FREE,     /* they stand for nothing, and there is no list to compare with */
    PLK_NAMING_COUNT,
} PlkNaming;

/* For PlkSystemChoices.unknowns, which is one of these ("sets-from-1"), a list of all names in
 * order ("a,b,c"), or both ("free:a,b,c"). */
const char *plk_naming_name(PlkNaming naming);

/* Translated: "index sets from 1". */
const char *plk_naming_text(PlkNaming naming);

/* What choices->unknowns asks for; PLK_NAMING_COUNT where it leaves that open. `names` gets its
 * list of names, borrowed, or NULL. */
PlkNaming plk_choices_naming(const PlkSystemChoices *choices, const char **names);

/* Immutable and reference-counted. */
typedef struct {
    PlkField *field;
    struct PlkStatement *statement;
    const PlkPrintout *printout; /* the statement's; it may be over F_{q^ℓ} */
    PlkNaming naming;
    size_t equation_count; /* as printed, over all sections */
    GPtrArray *sections;   /* of PlkGivenSection (private.h) */
} PlkGiven;

/* Reads choices->given. Without an instance the naming is free. Where the text does not decide the
 * naming, or none fits, the error says so, and plk_given_namings() has the choices to offer. */
PlkGiven *plk_given_new(const PlkField *field, const PlkInstance *instance,
                        const PlkSystemChoices *choices, const PlkWork *work, GError **error);
PlkGiven *plk_given_ref(const PlkGiven *given);
void plk_given_unref(PlkGiven *given);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkGiven, plk_given_unref)

/* Whether the equations can be read, whatever their unknowns stand for. */
gboolean plk_given_check_text(const PlkField *field, const PlkSystemChoices *choices,
                              const PlkWork *work, GError **error);

/* A bit, 1 << naming, for each naming that fits the text; 0 if the text cannot be read at all. */
guint plk_given_namings(const PlkInstance *instance, const PlkSystemChoices *choices,
                        const PlkWork *work);

/* Translated: "x(1)(2) is x₁₂: index sets from 1". The caller frees it. */
char *plk_given_reading_text(const PlkGiven *given, const PlkSystem *system);

/* Whether u^q = u is stated or implied for every unknown. */
gboolean plk_given_has_field_equations(const PlkGiven *given);

/* For a system of the user's, else NULL; borrowed. `index` is of the kind PLK_KIND_GIVEN. */
const PlkGiven *plk_system_given(const PlkSystem *system);
const PlkPrinted *plk_system_printed(const PlkSystem *system, guint64 index);

/* The number, from 1, of a given or added equation among all that the user wrote. One over F_{q^ℓ}
 * stands for ℓ given equations, which share its number. */
size_t plk_system_place(const PlkSystem *system, PlkEquationId id);

/* Whether the unknown only needs to exist, so that solutions which differ only there are one; and
 * whether any is so. */
gboolean plk_system_is_auxiliary(const PlkSystem *system, PlkUnknown unknown);
gboolean plk_system_has_auxiliary(const PlkSystem *system);

/* The user's own name for an unknown of such a system. */
const char *plk_system_unknown_name(const PlkSystem *system, PlkUnknown unknown);

/* What the user's name with this key (polynomial/name.h) stands for, as a polynomial in the
 * system's unknowns; or NULL. */
PlkPolynomial *plk_system_named(const PlkSystem *system, const char *key);

/* A polynomial in the system's unknowns, with the numbers and signs of the printout's names; and
 * the same as text in the printout's syntax. The caller frees both. */
PlkPolynomial *plk_system_in_names(const PlkSystem *system, const PlkPolynomial *polynomial);
char *plk_system_write_as_given(const PlkSystem *system, const PlkPolynomial *polynomial);

/* Whether the codewords of this component can be solutions, as far as the unknowns go. */
gboolean plk_system_covers(const PlkSystem *system, const PlkComponent *component);

/* Whether a solution stands for a subspace, to be compared with the list. FALSE where the naming is
 * free: then a point is only its values, and the system's part, if it has one, means nothing. */
gboolean plk_system_has_code(const PlkSystem *system);

/* Whether every unknown is a coordinate, with an index set. Otherwise they go by the user's names:
 * they are free, or the message, or some are auxiliary. */
gboolean plk_system_has_coordinates(const PlkSystem *system);
