/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The symbols and numbers of a formula. */
#pragma once

#include "core/base/error.h"

#define PLK_MAX_TYPED_BYTES 65536u

/* The part of the text that an error is about, in bytes. It is empty where something is missing. */
typedef struct {
    size_t start;
    size_t end;
} PlkTextSpan;

typedef struct {
    const char *text; /* valid UTF-8 */
    size_t position;
    PlkTextSpan where; /* of the error */
    GError **error;
} PlkScanner;

typedef enum {
    PLK_DIGITS_PLAIN,
    PLK_DIGITS_SUBSCRIPT,
    PLK_DIGITS_SUPERSCRIPT,
} PlkDigits;

/* Fails for a text that is too long or not UTF-8. */
gboolean plk_scanner_init(PlkScanner *scanner, const char *text, GError **error);

/* Sets the error, about the text from `start` to the position, and is FALSE. */
gboolean plk_scanner_fail(PlkScanner *scanner, size_t start, PlkErrorCode code, const char *format,
                          ...) G_GNUC_PRINTF(4, 5);

/* The same about the next character, or the end, where `expected` (translated) should be. */
gboolean plk_scanner_fail_expected(PlkScanner *scanner, const char *expected);

/* The character at the position, as it stands, and the step past it. */
gunichar plk_scanner_current(const PlkScanner *scanner);
void plk_scanner_advance(PlkScanner *scanner);

/* Skips white space and gives the next character, with all ways to write minus and times as '-'
 * and '*'; 0 at the end. */
gunichar plk_scanner_peek(PlkScanner *scanner);

/* Moves past the next character if it is this one. */
gboolean plk_scanner_accept(PlkScanner *scanner, gunichar character);

gboolean plk_scanner_digit(PlkScanner *scanner, PlkDigits digits, guint *digit);

/* Reads the digits at the position and returns how many there were. The number saturates. */
size_t plk_scanner_number(PlkScanner *scanner, PlkDigits digits, guint64 *number);

/* 0 for what is not an opening bracket. */
gunichar plk_closing_bracket(gunichar opening);
