/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The names of unknowns. A key is the same for all spellings of one: "x,1,2" for x(1)(2). */
#pragma once

#include "core/read/lexer.h"
#include "core/read/printout.h"

#define PLK_MAX_NAME_BYTES 200u

/* Where the stem of the name at `start` ends, if the word is one name: x12c0 has the stem x12c. */
size_t plk_name_stem_end(const char *text, size_t start);

/* Sets the key of the name with this stem and the indices that follow it, and gives its end. */
size_t plk_name_scan(const char *text, size_t start, size_t stem_end, GString *key);

/* Moves past the word with its indices, if there is a word. */
gboolean plk_take_name(PlkLexer *in, PlkTextSpan *name);

/* NULL unless the whole text is one name. The caller frees it. */
char *plk_name_key(const char *text);

/* How many indices the key has; the first `most` are stored. With `splits`, a lone run of digits
 * has one in each digit. */
size_t plk_key_indices(const char *key, gboolean splits, guint64 *indices, size_t most);

gboolean plk_names_have_key(const char *const *names, const char *key);

/* The text is one name. */
PlkName *plk_name_new(const char *text);
void plk_name_free(PlkName *name);

/* By stem, and then by the numbers in their groups. */
int plk_name_compare(const PlkName *a, const PlkName *b);
