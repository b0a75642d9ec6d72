/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A system while it is read: first the places of its equations, and then their polynomials. */
#pragma once

#include "core/read/domain.h"
#include "core/read/expression.h"
#include "core/read/printout.h"
#include "core/write/sum.h"

typedef struct {
    size_t lead; /* the start of its label, or of itself */
    PlkTextSpan span;
    PlkTextSpan number; /* in its label, or empty */
    size_t value;       /* in "f = …", where the polynomial begins if f is only its name; or 0 */
} PlkItem;

/* One way to read the formulas. */
typedef struct {
    PlkIntegers integers;
    gboolean is_short;          /* x2y is x²·y */
    gboolean splits_words;      /* where the text does not decide, xy is x·y */
    gboolean names_polynomials; /* see PlkItem.value */
    const char *generator;      /* its name, or NULL */
} PlkReading;

/* What the whole text shows. */
typedef struct {
    gboolean has_star;
    gboolean has_gap_roots;     /* Z(2) is no unknown */
    gboolean stands_alone[128]; /* the letter is a whole stem somewhere */
    PlkReading reading;
    PlkTextSpan maybe_short;     /* a word that leaves reading.is_short open, or empty */
    PlkTextSpan maybe_generator; /* the same for a name */

    /* For writing as it does. */
    gboolean is_spaced;
    gboolean has_minus;
    gboolean has_sides; /* … = 0 */
    const char *times;
    const char *minus;
    const char *power; /* NULL for raised digits */
} PlkStyle;

/* The equations under one reading. */
typedef struct {
    PlkPrintedSystem *system;
    PlkReading reading;
    GHashTable *unknowns; /* from a key to the unknown + 1 */
    GHashTable *values;   /* from a PlkDefinition to its polynomial */
    char *generator_key;
    PlkTextSpan maybe_product; /* a word that reading.splits_words decided, or empty */
    PlkTextSpan maybe_element; /* an equation with an integer from p to q − 1, or empty */
} PlkParsed;

typedef struct {
    GArray *items; /* of PlkItem */
    PlkDomain domain;
    guint first_definition;
    gboolean is_closed;    /* a whole list has been printed */
    gboolean is_stated;    /* as a list or by a heading, so that it may be empty */
    PlkTextSpan announced; /* the number of equations, where the original states it */
    guint64 announced_count;
    gboolean has_no_unknowns; /* so our export has put in a spare one */
    gboolean has_field_implied;
    gboolean has_component;
    size_t component;
    GPtrArray *marked; /* names that are auxiliary; or with `marks_kept`, those that are not */
    gboolean marks_kept;

    guint64 next_number; /* of a label; 0 for none yet */
    size_t open_comma;   /* at the end of the last line of equations, or 0 */
    gboolean has_comma_lines;
    gboolean has_letters; /* for labels */

    PlkStyle style;
    PlkParsed *parsed;
} PlkDraft;

/* draft.c */
void plk_draft_begin(PlkReader *reader);
void plk_draft_discard(PlkDraft *draft);
gboolean plk_draft_add_item(PlkReader *reader, PlkItem item);
void plk_draft_announce(PlkReader *reader, const PlkLexer *in, PlkTextSpan count);
gboolean plk_draft_mark(PlkReader *reader, const PlkLexer *in, PlkTextSpan names,
                        gboolean are_kept);

/* For a format that has no formulas. It takes the polynomial, and `line` is a place in the
 * original. */
gboolean plk_draft_add_equation(PlkReader *reader, PlkPrinted printed);
PlkParsed *plk_draft_parsed(PlkReader *reader);

/* The same, with x1, x2, … declared. */
PlkParsed *plk_draft_number_unknowns(PlkReader *reader, PlkTextSpan where, guint64 count);

PlkParsed *plk_parsed_new(PlkReading reading);
void plk_parsed_free(PlkParsed *parsed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkParsed, plk_parsed_free)

/* Finds the name, or adds it. */
gboolean plk_parsed_unknown(PlkParsed *parsed, const PlkLexer *in, PlkTextSpan where,
                            const char *name, PlkUnknown *unknown);
void plk_parsed_sort_names(const PlkField *field, PlkParsed *parsed);

/* equations.c. Reads what no other rule has taken. */
void plk_equations_statement(PlkReader *reader);
void plk_equations_finish(PlkReader *reader);

/* style.c */
void plk_draft_find_style(PlkReader *reader, PlkDraft *draft);
gboolean plk_is_generator_key(const PlkField *field, const char *key);

/* vocabulary.c. The second parses a part of an equation that has been read, and changes nothing. */
PlkParsed *plk_draft_parse(PlkReader *reader, const PlkDraft *draft, PlkReading reading);
PlkPolynomial *plk_draft_parse_again(const PlkReader *reader, const PlkDraft *draft,
                                     PlkTextSpan span);

/* system.c */
void plk_system_finish(PlkReader *reader);

/* printout.c. As plk_printout_read(), but the text is not kept. */
PlkPrintout *plk_printout_parse(const PlkField *field, const char *text, const char *const *names,
                                const char *integers, const PlkWork *work, GError **error);

/* describe.c */
void plk_describe_equations(PlkReader *reader);

/* respell.c. `names` has one for each unknown. The second gives the item changed into `sum`, with
 * the terms that stay in their order and spelling; or NULL. The last borrows its strings. */
char *plk_draft_write(const PlkReader *reader, const PlkDraft *draft, const PlkStyle *style,
                      const PlkPolynomial *polynomial, const char *const *names);
char *plk_draft_amend(const PlkReader *reader, const PlkDraft *draft, PlkTextSpan item,
                      const PlkPolynomial *sum, const char *const *names);
void plk_polynomial_write(PlkSum *sum, const PlkPolynomial *polynomial);
const char **plk_system_name_texts(const PlkPrintedSystem *system, const char *const *more_names);
