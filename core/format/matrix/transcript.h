/* What surrounds a matrix that was copied from another program. */
#pragma once

#include "core/format/matrix/entry.h"

/* The text with wrapped lines joined, and without prompts, comments, declarations and empty lines.
 * What those say about the generator goes into the style. The caller frees the result. */
char *plk_transcript_strip(const char *text, PlkEntryStyle *style, GError **error);
