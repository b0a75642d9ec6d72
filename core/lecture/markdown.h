/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Markdown as prose, read by md4c. HTML stays text, but for comments, which are left out. */
#pragma once

#include "core/document/prose.h"

typedef enum {
    PLK_MARKDOWN_PLAIN,   /* CommonMark with tables; it never fails */
    PLK_MARKDOWN_LECTURE, /* also LaTeX between dollar signs, {values} and {if conditions} */
} PlkMarkdownDialect;

/* The text is valid UTF-8. An error starts with its line. */
PlkProse *plk_markdown_read(const char *text, PlkMarkdownDialect dialect, GError **error);

/* Sets a PLK_ERROR_INVALID that starts with the line, and is FALSE. */
gboolean plk_fail_at_line(GError **error, size_t line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The length of the "{name}" at the start of the text, or 0. */
size_t plk_markdown_value_length(const char *text);
