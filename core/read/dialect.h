/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What one program adds to the reader, for its matrices, codes and systems alike. Each has a file
 * in dialects/, and its name in the list of meson.build. Any member but the name may be left out.
 */
#pragma once

#include "core/read/lexer.h"

typedef struct PlkReader PlkReader;

/* `in` stands after the rule's phrase, whose parts are in `found`. FALSE, with no fault, says that
 * the rule does not apply after all. */
typedef gboolean PlkRuleFunc(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found);

/* A list of rules ends with an empty one. */
typedef struct {
    const char *phrase; /* as for plk_take() */
    PlkRuleFunc *read;  /* NULL where the phrase is all, and cannot matter */
} PlkRule;

typedef struct PlkDialectRules PlkDialectRules;
struct PlkDialectRules {
    const char *name;            /* NULL for what people write by hand */
    const PlkDialectRules *base; /* whose rules hold too */

    /* Starts of lines, parted by |, in which # is any number. */
    const char *prompts;
    const char *answer_labels;

    /* Functions, parted by |. The first only ask about a system or a matrix, so that their answer
     * cannot matter. The second give a system with the same solutions. */
    const char *asks;
    const char *keeps;

    const char *joins;     /* the signs that put two lists together, parted by | */
    const char *operators; /* the signs that elsewhere begin a comment */
    guint first_index;
    gboolean needs_star;
    gboolean ends_with_semicolon;
    gboolean echoes; /* an assignment prints its value */

    /* These see the whole text: to read it, if it is in a format of its own, or to rewrite it once
     * the prompts and comments are out. */
    gboolean (*read_whole)(PlkReader *reader);
    void (*prepare)(PlkReader *reader);

    /* The first of these two to apply settles the dialect. */
    const PlkRule *statements;
    const PlkRule *comments;
    const PlkRule *values; /* lists and matrices; tried in any dialect, and they always apply */
};

#include "core/read/dialects/list.h"

#define PLK_DECLARE_DIALECT(name) extern const PlkDialectRules plk_##name##_rules;
PLK_DIALECTS(PLK_DECLARE_DIALECT)

/* Ends with NULL. */
extern const PlkDialectRules *const plk_dialects[];

/* Rules that several dialects have. The first passes over what is left of the line, and the
 * second over all that follows `quit`. */
PlkRuleFunc plk_rule_line;
PlkRuleFunc plk_rule_quit;
PlkRuleFunc plk_rule_quotient;
PlkRuleFunc plk_rule_use_ring; /* that the first part of the phrase names */
PlkRuleFunc plk_rule_matrix;   /* the arguments of a constructor */
PlkRuleFunc plk_rule_list;
PlkRuleFunc plk_rule_ideal;
PlkRuleFunc plk_rule_value; /* the phrase only stands before one */

/* Our own exports are in several dialects. */
void plk_export_read_preface(PlkReader *reader);
gboolean plk_export_read_heading(PlkReader *reader, PlkLexer *in, gboolean is_comment);
gboolean plk_export_read_statement(PlkReader *reader, PlkLexer *in);
void plk_msolve_split_union(PlkReader *reader);
void plk_macaulay2_unwrap(PlkReader *reader);
