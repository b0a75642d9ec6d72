/* The words of a typed equation: symbols, numbers and the names of coordinates. */
#pragma once

#include "core/base/error.h"
#include "core/system/parse.h"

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

/* Skips white space and gives the next character, with all ways to write minus and times as '-'
 * and '*'; 0 at the end. */
gunichar plk_scanner_peek(PlkScanner *scanner);

/* Moves past the next character if it is this one. */
gboolean plk_scanner_accept(PlkScanner *scanner, gunichar character);

/* Reads the digits at the position and returns how many there were. The number saturates. */
size_t plk_scanner_number(PlkScanner *scanner, PlkDigits digits, guint64 *number);

/* Reads what follows the x of a coordinate that began at `start`. */
gboolean plk_scanner_indices(PlkScanner *scanner, size_t start, size_t n, size_t k, size_t *subset);

/* 0 for what is not an opening bracket. */
gunichar plk_closing_bracket(gunichar opening);
