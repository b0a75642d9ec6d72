/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the files that read a printout share. Reading has three steps: the text is made flat, its
 * statements are sorted into declarations and equations, and the equations are parsed. */
#pragma once

#include "core/base/count.h"
#include "core/polynomial/expression.h"
#include "core/polynomial/name.h"
#include "core/polynomial/source.h"

typedef enum {
    PLK_PROGRAM_NONE,
    PLK_PROGRAM_SINGULAR,
    PLK_PROGRAM_MACAULAY2,
    PLK_PROGRAM_SAGE,
    PLK_PROGRAM_MAGMA,
    PLK_PROGRAM_OSCAR,
    PLK_PROGRAM_MSOLVE,
    PLK_PROGRAM_LATEX,
    PLK_PROGRAM_JSON,
    PLK_PROGRAM_DIMACS,
} PlkProgram;

/* Where an equation stands. */
typedef struct {
    size_t lead; /* the start of its label, or of itself */
    PlkTextSpan span;
    PlkTextSpan number; /* in its label, or empty */
} PlkItem;

/* A list of equations that a script has given a name. */
typedef struct {
    GArray *items;
    size_t start;
    gboolean is_used; /* by a later one */
    gboolean has_field_equations;
} PlkCollection;

typedef struct {
    gboolean has_star;
    gboolean stands_alone[128]; /* the letter is a whole stem somewhere */
} PlkSurvey;

/* One system while it is read. */
typedef struct {
    PlkPrintedSystem *system;
    PlkSurvey survey;
    GHashTable *unknowns;     /* from a key to the unknown + 1 */
    GArray *items;            /* of PlkItem */
    GStrv names;              /* as the text declares them, or NULL */
    PlkTextSpan names_span;   /* their list */
    PlkTextSpan announced;    /* the number of equations, if the text states it */
    gboolean has_no_unknowns; /* so our export has put in a spare one */
    GHashTable *definitions;  /* from a key to the PlkItem that it stands for */
    GHashTable *collections;  /* from a name to its PlkCollection */
} PlkSystemDraft;

/* How the text spells polynomials. */
typedef struct {
    gboolean is_short; /* x2y */
    gboolean is_spaced;
    gboolean has_minus;
    gboolean has_sides; /* … = 0 */
    const char *times;
    const char *minus;
    const char *power; /* NULL for raised digits */
} PlkStyle;

/* It lives on as the printout's layout. */
typedef struct PlkPrintoutLayout {
    PlkField *field; /* NULL while only declarations are wanted */
    const PlkWork *work;
    GError *error;
    GError *doubt; /* about input that is not understood; it counts unless output follows */
    char *original;
    GStrv given_names;
    PlkSource *source;
    const char *text; /* the source's */
    size_t at;
    gboolean is_rebuilt; /* the source's lines are not the original's */
    PlkProgram program;
    gboolean is_export, is_reduced, is_ruled_out;
    gboolean is_foreign; /* our export of a system that is not ours */
    GPtrArray *drafts;
    PlkSystemDraft *draft; /* the last */
    guint64 effort_left;
    size_t item_count;

    guint64 order;
    char *generator; /* its name, or NULL */
    PlkTextSpan modulus;
    gboolean has_conway_modulus, uses_generator, may_be_short;
    PlkStyle style;

    gboolean is_prompted;   /* the statement is input */
    gboolean follows_input; /* and the one before it */
    gboolean is_closed;     /* the printed system is complete */
    gboolean is_labelled;   /* I[1]=… is Singular's, not an equation */
    gboolean is_in_box;
    size_t open_break; /* where in the original a wrapped matrix may have lost a blank, or 0 */
    gboolean mentions_field;
    guint64 next_number; /* of a label; 0 for none yet */
    size_t open_comma;   /* at the end of the last line of equations, or 0 */
    gboolean has_comma_lines;
} PlkReader;

/* A reader of statements gives FALSE where the text at `at` is none of its own. Else it moves on,
 * or sets the error. */
gboolean plk_singular_statement(PlkReader *reader);
gboolean plk_macaulay2_statement(PlkReader *reader);
gboolean plk_sage_statement(PlkReader *reader);
gboolean plk_magma_statement(PlkReader *reader);
gboolean plk_oscar_statement(PlkReader *reader);
gboolean plk_msolve_statement(PlkReader *reader);
gboolean plk_export_statement(PlkReader *reader);
gboolean plk_script_statement(PlkReader *reader);
void plk_plain_statement(PlkReader *reader);

/* These look at the whole text first, and may replace the source. */
void plk_export_prepare(PlkReader *reader);
void plk_latex_prepare(PlkReader *reader);
void plk_macaulay2_prepare(PlkReader *reader);
void plk_singular_prepare(PlkReader *reader);

gboolean plk_singular_is_ring_comment(const char *comment);
gboolean plk_export_is_heading(const char *line);
void plk_msolve_split_union(PlkReader *reader);

/* These read all of the original, if it is in their format. */
gboolean plk_json_system(PlkReader *reader);
gboolean plk_dimacs_system(PlkReader *reader);

/* reader.c. The first error stays; all of these are FALSE once there is one. */
gboolean plk_reader_fail(PlkReader *reader, size_t at, PlkErrorCode code, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
gboolean plk_reader_fail_summary(PlkReader *reader, size_t at);
gboolean plk_reader_fail_cut(PlkReader *reader, size_t at);
gboolean plk_reader_fail_second(PlkReader *reader, size_t at);
void plk_reader_set_source(PlkReader *reader, PlkSource *source);
void plk_reader_begin_draft(PlkReader *reader);
void plk_system_draft_free(PlkSystemDraft *draft);
gboolean plk_reader_add_item(PlkReader *reader, GArray *items, PlkItem item);
gboolean plk_reader_add_printed(PlkReader *reader, PlkItem item);
gboolean plk_reader_print_list(PlkReader *reader, PlkTextSpan list);
/* Takes the polynomial, for a format that has no formulas. */
void plk_reader_add_equation(PlkReader *reader, PlkSystemDraft *draft, PlkPolynomial *sum,
                             size_t line);
gboolean plk_reader_unknown(PlkReader *reader, PlkSystemDraft *draft, const char *name, size_t at,
                            PlkUnknown *unknown);

/* Moves past the pattern, and then takes the text to be this program's. */
gboolean plk_reader_match(PlkReader *reader, PlkProgram program, const char *pattern,
                          PlkTextSpan *found);

/* Takes what is left of the statement: up to a semicolon, or a line end that nothing bridges. */
PlkTextSpan plk_reader_take_rest(PlkReader *reader);
void plk_reader_read_statements(PlkReader *reader);

/* script.c */
void plk_script_assign(PlkReader *reader, PlkTextSpan name, PlkTextSpan value, gboolean is_list);
void plk_script_define(PlkReader *reader, PlkTextSpan name, PlkTextSpan value);
gboolean plk_script_integer(PlkReader *reader, PlkTextSpan span, guint64 *integer);
void plk_script_choose(PlkReader *reader);

/* declaration.c. The third looks for GF(4), ZZ/3 and their like, and says whether one is there. */
void plk_declare_order(PlkReader *reader, size_t at, guint64 order);
void plk_declare_generator(PlkReader *reader, PlkTextSpan name);
gboolean plk_declare_field(PlkReader *reader, PlkTextSpan span);
void plk_declare_names(PlkReader *reader, PlkTextSpan list, gboolean may_be_computed);
gboolean plk_declare_ring(PlkReader *reader, PlkTextSpan names, PlkTextSpan value);
void plk_check_modulus(PlkReader *reader);
guint64 plk_declared_order(PlkReader *reader);

/* survey.c and vocabulary.c */
void plk_reader_survey(PlkReader *reader, PlkSystemDraft *draft, PlkSurvey *survey);
gboolean plk_is_generator_name(const PlkField *field, const char *key);
void plk_reader_parse(PlkReader *reader, PlkSystemDraft *draft);
/* Parses a part of an equation that has been read, and changes nothing. */
PlkPolynomial *plk_reader_parse_again(const PlkReader *reader, const PlkSystemDraft *draft,
                                      PlkTextSpan span);
void plk_system_draft_sort_names(const PlkField *field, PlkSystemDraft *draft);

/* write.c. `names` has one for each unknown. */
char *plk_reader_write(const PlkReader *reader, const PlkStyle *style, const PlkPolynomial *sum,
                       const char *const *names);
/* The item changed into `sum`, with the terms that stay in their order and spelling. */
char *plk_reader_amend(const PlkReader *reader, const PlkSystemDraft *draft, PlkTextSpan item,
                       const PlkPolynomial *sum, const char *const *names);
/* Borrows the strings, and ends with NULL. */
const char **plk_system_name_texts(const PlkPrintedSystem *system, const char *const *more_names);
