/* The part of Markdown that the manual uses, as blocks of Pango markup. */
#pragma once

#include <glib.h>

typedef enum {
    PLK_MARKDOWN_PARAGRAPH,
    PLK_MARKDOWN_HEADING,
    PLK_MARKDOWN_ITEM,
    PLK_MARKDOWN_CODE,
    PLK_MARKDOWN_ROW, /* of a table; the first of a run is its head */
} PlkMarkdownKind;

typedef struct {
    PlkMarkdownKind kind;
    guint level;  /* of a heading, from 1; of an item, from 0 */
    char *tag;    /* a heading's anchor, or an item's bullet or number */
    char *markup; /* NULL for a row */
    GStrv cells;  /* of a row, as markup */
} PlkMarkdownBlock;

/* An array of PlkMarkdownBlock. Pictures are left out. */
GArray *plk_markdown_parse(const char *text);
