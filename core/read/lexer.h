/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The one lexer: a cursor on the tokens of a part of a plain source. Copy it to look ahead. */
#pragma once

#include <string.h>

#include "core/base/error.h"

/* A part of a text, in bytes. In a fault it is empty where something is missing. */
typedef struct {
    size_t start;
    size_t end;
} PlkTextSpan;

/* The first thing that went wrong. Start from zeros. */
typedef struct {
    GError *error;
    const char *text; /* that `where` is in; NULL if the message needs no place */
    PlkTextSpan where;
    gboolean is_syntax; /* something else was expected there */
    gboolean is_unrun;  /* the text may be right, but only running it would tell what it does */
} PlkTextFault;

typedef enum {
    PLK_TOKEN_END,
    PLK_TOKEN_NUMBER, /* 12, 0x1b or 0b101 */
    PLK_TOKEN_WORD,   /* a letter, and then letters, digits and _ */
    PLK_TOKEN_STRING,
    PLK_TOKEN_SIGN,
} PlkTokenKind;

typedef struct {
    const char *text;
    size_t limit;
    PlkTextFault *fault;

    PlkTokenKind kind;
    gunichar sign; /* or 0. Of several characters: ** is ^, == is ≡, and ≠ ≔ ⇒ → ‥ … */
    size_t start;
    size_t end;
    size_t last;          /* the end of the token before */
    gboolean starts_line; /* a line ends between the two */
} PlkLexer;

PlkLexer plk_lexer(const char *text, PlkTextSpan span, PlkTextFault *fault);

/* Another cursor on the same text. */
static inline PlkLexer plk_within(const PlkLexer *in, PlkTextSpan span)
{
    return plk_lexer(in->text, span, in->fault);
}

void plk_next(PlkLexer *in);
void plk_seek(PlkLexer *in, size_t at);

static inline PlkTextSpan plk_token(const PlkLexer *in)
{
    return (PlkTextSpan){in->start, in->end};
}

static inline gboolean plk_at_line_end(const PlkLexer *in)
{
    return in->kind == PLK_TOKEN_END || in->starts_line;
}

static inline gboolean plk_sees_sign(const PlkLexer *in, const char *signs)
{
    return in->sign && in->sign < 128 && strchr(signs, (int)in->sign);
}

gboolean plk_follows_empty_line(const PlkLexer *in);
gboolean plk_take_sign(PlkLexer *in, gunichar sign);

#define PLK_MAX_FOUND 8

/* Moves past the tokens that the phrase lists, if they are all there. Blanks part them, and a|b is
 * either. These stand for any of their kind, and fill the next of `found`, which may be NULL: # a
 * number, @ a word, and "", (), [] and {} with what they enclose. $ is the end of a line. What
 * follows a ? is only looked at. */
gboolean plk_take(PlkLexer *in, const char *phrase, PlkTextSpan *found);

static inline gboolean plk_sees(const PlkLexer *in, const char *phrase)
{
    PlkLexer ahead = *in;
    return plk_take(&ahead, phrase, NULL);
}

/* The same for a phrase that is all of the span. */
gboolean plk_is_all(const PlkLexer *in, PlkTextSpan span, const char *phrase, PlkTextSpan *found);

/* Any bracket, with what it encloses. FALSE, with no fault, for one that is not closed. */
gboolean plk_take_group(PlkLexer *in, PlkTextSpan *inside);

/* Moves past one token or one whole bracket, and fails at one that is not closed. */
void plk_skip(PlkLexer *in);

/* The text up to the next comma outside brackets, and that comma. FALSE at the end. */
gboolean plk_take_item(PlkLexer *in, PlkTextSpan *item);

/* What is left of the line of the token before. */
PlkTextSpan plk_take_line(PlkLexer *in);

/* Each sets the fault, unless there is one, and is FALSE. `expected` is translated. */
gboolean plk_fail_at(const PlkLexer *in, PlkTextSpan where, PlkErrorCode code, const char *format,
                     ...) G_GNUC_PRINTF(4, 5);
gboolean plk_fail_expected(const PlkLexer *in, const char *expected);

/* `format` has one %s, for the start of the text at `where`. */
gboolean plk_fail_about(const PlkLexer *in, PlkTextSpan where, const char *format);

static inline gboolean plk_is_fine(const PlkLexer *in)
{
    return !in->fault->error;
}

gboolean plk_is_letter(const char *at);

/* 0 for what is no opening bracket. */
gunichar plk_closing_bracket(gunichar opening);

typedef enum {
    PLK_DIGITS_PLAIN,
    PLK_DIGITS_SUBSCRIPT,
    PLK_DIGITS_SUPERSCRIPT,
} PlkDigits;

/* Move `*at` past one digit, or all; the second gives how many. The number saturates. */
gboolean plk_scan_digit(const char *text, size_t *at, PlkDigits digits, guint *digit);
size_t plk_scan_number(const char *text, size_t *at, PlkDigits digits, guint64 *number);

/* The value of a number's token, saturating. */
guint64 plk_span_number(const char *text, PlkTextSpan span);

size_t plk_line_end(const char *text, size_t at);
PlkTextSpan plk_span_trim(const char *text, PlkTextSpan span);
gboolean plk_span_has(const char *text, PlkTextSpan span, const char *part);
gboolean plk_span_has_only(const char *text, PlkTextSpan span, const char *characters);
gboolean plk_spans_equal(const char *text, PlkTextSpan a, PlkTextSpan b);

/* The caller frees it. */
char *plk_span_text(const char *text, PlkTextSpan span);
