/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A system of polynomials as another program, or a person, printed it. Nothing here knows what the
 * unknowns stand for. docs/systems.md lists the forms that are read, and the limits. */
#pragma once

#include "core/base/work.h"
#include "core/polynomial/polynomial.h"

#define PLK_MAX_PRINTOUT_BYTES (32u << 20)
#define PLK_MAX_PRINTOUT_EQUATIONS 1000000u
#define PLK_MAX_PRINTOUT_UNKNOWNS 100000u

/* The name of an unknown, taken apart: x(1)(2), x_(1,2), x[1,2], x_1_2 and x₁,₂ have the stem "x"
 * and the groups "1" and "2"; p012 has the one group "012"; b has none. */
typedef struct {
    char *text; /* as the printout spells it, on one line */
    char *stem;
    GStrv groups;          /* of ASCII digits; never NULL */
    gboolean is_auxiliary; /* the text says that it only needs to exist, as DIMACS's "c ind" does */
} PlkName;

typedef struct {
    /* Left side minus right side; tidy, and with x^q = x applied, so a field equation is zero.
     * Unknown u is names[u] of its section. */
    PlkPolynomial *polynomial;
    gboolean is_field_equation; /* it was printed as a multiple of u^q − u, for this unknown: */
    PlkUnknown unknown;
    char *text;             /* as it was printed, on one line, without label or separator */
    size_t line;            /* where it starts, from 1 */
    gboolean was_reduced;   /* x^q = x may have changed it */
    gboolean is_inequation; /* the polynomial must not be 0 */
    const char *group;      /* the comment that it stands under, without its marker; or NULL */
} PlkPrinted;

/* One system. Only our own export of a code with several components has more than one. */
typedef struct {
    /* Of PlkName. Where they are declared, all of them in that order, also those that no equation
     * has. Else those that occur: by stem, and then by the numbers in their groups. */
    GPtrArray *names;
    gboolean declared;          /* by a ring, a list of unknowns, or the caller */
    gboolean has_field_implied; /* u^q = u holds unwritten, as in a Boolean ring or in DIMACS */
    GArray *equations;          /* of PlkPrinted, in the order of the text, zeros too */
    gboolean has_component;     /* our export says that it is this component's: */
    size_t component;
} PlkPrintedSystem;

/* Immutable and reference-counted. */
typedef struct {
    GPtrArray *sections; /* of PlkPrintedSystem; never empty */
    gboolean is_export;  /* our own, so its names are index sets from 1 */
    gboolean is_reduced; /* and it says that it is in the reduced form */
    struct PlkReader *reader;
} PlkPrintout;

/* The text is UTF-8 as plk_text_decode() gives it. `names`, if not NULL, declares all unknowns in
 * their order, and any other name is then a fault. `integers` is "residues", "elements" or NULL. An
 * error starts with its line and column, and may carry a doubt. The last texts are kept with what
 * came of them, so asking again costs nothing. */
PlkPrintout *plk_printout_read(const PlkField *field, const char *text, const char *const *names,
                               const char *integers, const PlkWork *work, GError **error);
void plk_printout_unref(PlkPrintout *printout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkPrintout, plk_printout_unref)

/* Whether a paste or a file is meant as equations, rather than as a matrix or a problem. Quick. */
gboolean plk_is_printout_text(const char *text);

/* The order of the field that the text declares, or 0. Quick. */
guint64 plk_printout_declared_order(const char *text);

/* Splits "a, b, x(1,2)" into names; the caller frees them. */
GStrv plk_names_split(const char *list, GError **error);

/* The name spelt like the model, with other groups, as many as the model has. */
char *plk_name_respell(const PlkName *model, const char *const *groups);

#define PLK_PLACE_END G_MAXSIZE

typedef struct {
    size_t section;
    size_t place;                    /* of the equation, from 0; PLK_PLACE_END appends one */
    const PlkPolynomial *polynomial; /* NULL removes the equation */
} PlkPrintoutEdit;

/* One polynomial in the printout's syntax. Unknowns beyond the section's names are `more_names`,
 * which may be NULL. The caller frees it. */
char *plk_printout_write_polynomial(const PlkPrintout *printout, size_t section,
                                    const PlkPolynomial *polynomial, const char *const *more_names);

/* The text with these edits and with all else as it was, so that plk_printout_read() takes it. What
 * cannot be edited in place, such as Macaulay2's output in two dimensions, becomes input for its
 * program; JSON and DIMACS become plain equations. The caller frees it. */
char *plk_printout_rewrite(const PlkPrintout *printout, const PlkPrintoutEdit *edits, size_t count,
                           const char *const *more_names, GError **error);
