/* One page of the manual, as widgets. */
#pragma once

#include <gtk/gtk.h>

/* The first heading of docs/NAME.md, as markup. The caller frees it. */
char *plk_manual_page_title(const char *name);

/* A link within the manual activates "help.go" with its target, as in "files.md#csv". */
GtkWidget *plk_manual_page_new(const char *name);

/* The heading with that anchor, or NULL. */
GtkWidget *plk_manual_page_find(GtkWidget *page, const char *anchor);
