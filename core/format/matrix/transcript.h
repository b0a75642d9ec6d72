/* What surrounds a matrix that was copied from another program. */
#pragma once

#include "core/format/matrix/entry.h"

/* The text with ASCII for its mathematical signs, wrapped lines joined, and without prompts,
 * comments, rules and declarations. What those say about the field goes into the style, and is an
 * error where it contradicts the field. The caller frees the result. */
char *plk_transcript_strip(const char *text, PlkEntryStyle *style, GError **error);
