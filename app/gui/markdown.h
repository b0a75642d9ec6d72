/* The part of Markdown that the manual uses, as blocks of Pango markup. */
#pragma once

#include <glib.h>

typedef enum {
    PLK_BLOCK_PARAGRAPH,
    PLK_BLOCK_HEADING,
    PLK_BLOCK_ITEM,
    PLK_BLOCK_CODE,
    PLK_BLOCK_ROW, /* of a table; the first of a run is its head */
} PlkBlockKind;

typedef struct {
    PlkBlockKind kind;
    guint level;  /* of a heading, from 1; of an item, from 0 */
    char *tag;    /* a heading's anchor, or an item's bullet or number */
    char *markup; /* NULL for a row */
    GStrv cells;  /* of a row, as markup */
} PlkBlock;

/* An array of PlkBlock. Pictures are left out. */
GArray *plk_markdown_parse(const char *text);
