/* One page of the manual, as widgets. */
#pragma once

#include <gtk/gtk.h>

#include "core/document/prose.h"

/* For a label. Only links within the manual and to the web are kept. The caller frees it. */
char *plk_manual_markup(const PlkPiece *piece);

/* As code hosts make it: lower case, hyphens for spaces, no punctuation. The caller frees it. */
char *plk_manual_anchor(const char *heading);

/* The first heading of docs/NAME.md. The caller frees it. */
char *plk_manual_page_title(const char *name);

/* A link within the manual activates "help.go" with its target, as in "files.md#csv". */
GtkWidget *plk_manual_page_new(const char *name, gboolean narrow);

/* The heading with that anchor, or NULL. */
GtkWidget *plk_manual_page_find(GtkWidget *page, const char *anchor);
