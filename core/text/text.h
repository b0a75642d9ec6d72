/* Text as editors, spreadsheets and clipboards deliver it. */
#pragma once

#include <glib.h>

/* UTF-8 with "\n" for every line end and no byte-order mark, from UTF-8, or UTF-16 with its
 * mark. The caller frees it. Any other encoding is an error that names the line. */
char *plk_text_decode(const void *data, size_t length, GError **error);

/* Where the text has one Markdown fence, around a JSON object, all else becomes blanks. Gives the
 * text. */
char *plk_text_blank_fences(char *text);

/* The start of a user's text, for a message: valid UTF-8 with no control characters. */
char *plk_text_excerpt(const char *text, size_t length);

/* The line, from 1, that `place` is on. */
size_t plk_text_line(const char *text, const char *place);

/* The bytes of the blank at `text`, or 0: any white space, also the invisible kinds. */
size_t plk_text_blank(const char *text);
