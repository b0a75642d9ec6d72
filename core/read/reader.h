/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The state of reading one text, for the files of this folder alone.
 *
 *   text → source → tokens → statements → lists of formulas → a matrix, matrices or a system
 *
 * Every token is taken by a rule, or passed over by one that knows that it cannot matter. What no
 * rule takes is a fault with a place. */
#pragma once

#include "core/read/doubt.h"
#include "core/read/draft.h"
#include "core/read/grid.h"
#include "core/read/report.h"
#include "core/read/source.h"

typedef enum {
    PLK_GOAL_MATRIX,
    PLK_GOAL_MATRICES,
    PLK_GOAL_SYSTEM,
} PlkGoal;

/* One on a line of its own, in the original and without its marker. */
typedef struct {
    PlkTextSpan span;
    gboolean is_taken; /* by a rule, so that it names no group */
} PlkComment;

typedef enum {
    PLK_DEFINES_FORMULA,
    PLK_DEFINES_LIST,
    PLK_DEFINES_DOMAIN,
    PLK_DEFINES_UNKNOWN,  /* the ring's with this index */
    PLK_DEFINES_UNKNOWNS, /* all of them, numbered from this index */
    PLK_DEFINES_OTHER,    /* a string, a function, or what a solver gave */
} PlkDefines;

/* What one statement of a script gives a name. It is worked out only if the result needs it. */
typedef struct PlkDefinition PlkDefinition;
struct PlkDefinition {
    PlkDefines kind;
    PlkTextSpan name;
    PlkTextSpan value;

    /* 0 replaces the value before. Else + − * change a formula, and of a list + appends a list,
     * ',' appends items, and '[' replaces the item with the index. */
    char change;
    guint64 index;
    PlkShape size;       /* of a matrix that is declared with one */
    gboolean is_bare;    /* the value is items with no brackets around them */
    gboolean is_integer; /* which is in `index` */
    gboolean is_ideal;
    gboolean is_used; /* by a later one */
    gboolean is_replaced;
    gboolean is_shared; /* under a second name, so that a change of one may change both */
    const PlkDefinition *previous;
    const PlkDomain *domain; /* the value, or the domain at that time */
};

struct PlkReader {
    PlkGoal goal;
    PlkField *field; /* NULL while only declarations are wanted */
    const PlkWork *work;
    PlkAnswers answers;
    PlkTextReport *report; /* may be NULL */
    GStrv given_names;
    const char *integers; /* "residues", "elements" or NULL */

    PlkTextFault fault;
    PlkTextFault deferred; /* about input that is not understood; it counts unless output follows */
    char *original;
    PlkSource *source;
    const char *text;    /* the source's */
    gboolean is_rebuilt; /* its lines are not the original's */
    GArray *comments;
    guint comments_read;
    PlkTextSpan bare_markers[3]; /* the first //, % and -- that could be an operator */
    GPtrArray *owned;            /* memory to free */
    GStringChunk *strings;

    PlkLexer in;                    /* at the statement in hand */
    const PlkDialectRules *dialect; /* NULL while it is open */
    gboolean is_program;            /* the text is plainly a program's input or output */
    gboolean is_script;             /* so x = 1 defines x */
    gboolean has_plain_assignment;  /* which was taken for an equation */
    gboolean has_colon_equals;
    gboolean is_session;
    gboolean is_input;      /* the statement in hand follows a prompt */
    gboolean follows_input; /* the one before it did */
    gboolean skips_answer;
    gboolean may_be_short; /* as in Macaulay2's matrices */
    int is_labelled;       /* I[1]=… is Singular's, and no equation; −1 until it is asked */
    gboolean has_output_labels; /* Macaulay2's o1 = */
    gboolean has_anf_comments;
    gboolean is_in_box;
    size_t depth; /* of recursion */
    size_t lists; /* that are open around the rows in hand */

    gboolean is_export;  /* our own */
    gboolean is_foreign; /* of a system that is not ours */
    gboolean is_reduced;
    gboolean is_ruled_out;
    gboolean has_heading;

    PlkDomain domain;
    gboolean has_named_domain; /* so a name that was never defined is not simply the field's */
    gboolean uses_generator;
    PlkField *conway;       /* built on demand */
    GPtrArray *definitions; /* in the order of the text */
    GHashTable *histories;  /* from a key to the array of its definitions */

    PlkGrid grid;
    GPtrArray *drafts;
    PlkDraft *draft; /* the last */
    guint64 effort_left;
};

/* reader.c. The text is valid UTF-8. Options are set between the first two calls. */
PlkReader *plk_reader_new(PlkGoal goal, const PlkField *field, const char *text,
                          const PlkWork *work);
void plk_reader_run(PlkReader *reader);
void plk_reader_free(PlkReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkReader, plk_reader_free)

/* FALSE after a fault, or once the work should stop, which then is the fault. */
gboolean plk_reader_goes_on(PlkReader *reader);

/* FALSE after a fault, which it gives with its line and column. */
gboolean plk_reader_succeeded(PlkReader *reader, GError **error);

void plk_reader_set_source(PlkReader *reader, PlkSource *source);
PlkLexer plk_reader_lexer(PlkReader *reader, PlkTextSpan span);
size_t plk_reader_origin(const PlkReader *reader, const PlkLexer *in, size_t at);
const char *plk_reader_keep(PlkReader *reader, const PlkLexer *in, PlkTextSpan span);

/* Whether the dialect's rules may still apply; and to say that they do. */
gboolean plk_reader_may_be(const PlkReader *reader, const PlkDialectRules *dialect);
void plk_reader_settle(PlkReader *reader, const PlkDialectRules *dialect);

/* Whether the line at `in` could be a statement of some dialect, and so ends a table. */
gboolean plk_reader_sees_statement(const PlkReader *reader, const PlkLexer *in);

/* Up to a semicolon, or a line end that nothing bridges. */
PlkTextSpan plk_take_statement(const PlkReader *reader, PlkLexer *in);

/* The usual faults. All are FALSE. */
gboolean plk_fail_cut(const PlkLexer *in, size_t at);
gboolean plk_fail_summary(const PlkLexer *in, PlkTextSpan where);
gboolean plk_fail_unrun(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where);
gboolean plk_fail_computed_field(const PlkLexer *in, PlkTextSpan where);
gboolean plk_fail_gap(const PlkLexer *in, PlkTextSpan where, size_t expected);
gboolean plk_fail_second(const PlkReader *reader, size_t at);
gboolean plk_fail_rest(const PlkReader *reader, PlkLexer *in);
gboolean plk_reader_doubt(PlkReader *reader, PlkTextSpan where, PlkDoubt doubt);

/* transcript.c. The first takes out mail quoting and Markdown fences; the second prompts and
 * comments, which it lists. The third lists another, of the source. */
void plk_transcript_unquote(PlkReader *reader);
void plk_transcript_strip(PlkReader *reader);
void plk_add_comment(PlkReader *reader, PlkTextSpan span);

/* drawing.c. Brings exponents and subscripts to their line; TRUE if there were subscripts. */
gboolean plk_drawing_flatten(PlkReader *reader);

/* brackets.c. The second puts matrices that stand side by side one below another. */
void plk_drawing_erase_brackets(PlkReader *reader);
void plk_drawing_stack(PlkReader *reader);

/* title.c */
gboolean plk_is_rule(const char *text, PlkTextSpan line);
gboolean plk_is_title(const PlkReader *reader, PlkTextSpan line);
void plk_read_title(PlkReader *reader, PlkTextSpan line);

/* definition.c. A name is looked up as it stands at its own place. */
PlkDefinition *plk_define(PlkReader *reader, PlkDefinition definition);
void plk_define_domain(PlkReader *reader, PlkTextSpan name, const PlkDomain *domain);

/* One name stands for all unknowns of the ring, and several for one each, from `end` on. */
gboolean plk_define_unknowns(PlkReader *reader, PlkTextSpan names, size_t end);
PlkDefinition *plk_find_key(const PlkReader *reader, const char *key, size_t at);
PlkDefinition *plk_find_definition(const PlkReader *reader, const PlkLexer *in, PlkTextSpan name);
gboolean plk_reader_take_integer(const PlkReader *reader, PlkLexer *in, gboolean is_whole,
                                 guint64 *integer);
gboolean plk_reader_is_integer(const PlkReader *reader, const PlkLexer *in, PlkTextSpan span,
                               guint64 *integer);
PlkIntegerFunc plk_reader_integer_name;

/* Reads the lists that no later one includes, unless something was printed. */
void plk_definitions_finish(PlkReader *reader);

/* script.c: assignments, questions and printed lists, which look much the same in all programs. */
gboolean plk_script_statement(PlkReader *reader);
gboolean plk_script_assign(PlkReader *reader, PlkDefinition made);

/* Whether the span calls nothing but what makes lists. */
gboolean plk_script_is_plain(PlkReader *reader, PlkTextSpan span);

/* The arguments of a call that adds to a list. The pattern takes the list's name and its comma. */
gboolean plk_script_append(PlkReader *reader, PlkLexer arguments, const char *list_pattern);

/* query.c. Whether the span only prints, or asks about, what the script has made. */
typedef struct {
    size_t calls;
    const PlkDefinition *subject; /* the list that it is about, or NULL */
    gboolean asks;                /* so what it prints is no system or matrix */
} PlkQuery;
gboolean plk_read_query(PlkReader *reader, PlkTextSpan span, PlkQuery *query);
gboolean plk_sees_query(const PlkReader *reader, const PlkLexer *in);

/* value.c. Lists, ideals and matrices; their items go to the draft or the grid. */
gboolean plk_sees_value(const PlkReader *reader, const PlkLexer *in);
gboolean plk_sees_ideal(const PlkReader *reader, const PlkLexer *in);
gboolean plk_sees_join(const PlkReader *reader, const PlkLexer *in, gboolean is_ideal);
gboolean plk_take_value(PlkReader *reader, PlkLexer *in);
gboolean plk_read_value(PlkReader *reader, PlkTextSpan span);
gboolean plk_read_items(PlkReader *reader, PlkTextSpan items);

/* The rows that are printed below the head of a space; 0 columns where it states no size. */
gboolean plk_read_space_rows(PlkReader *reader, PlkLexer *in, guint64 rows, guint64 columns);
gboolean plk_read_list(PlkReader *reader, const PlkDefinition *definition);

/* constant.c. Z(9), Mod(1, 5), F.gen() and their like; FALSE, with no fault, for other names. */
#define PLK_CONSTANT_CALLS "Z|Mod|One|Zero|Eq|Ne|gen|fetch_int|from_integer|Integer"
gboolean plk_take_constant(PlkReader *reader, PlkParser *parser, PlkAtom *atom);
gboolean plk_fail_other_generator(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where);
gboolean plk_fail_not_conway(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where);
