/* Short ways to make the plain widgets of the debugger and the Solver page. */
#pragma once

#include <adwaita.h>

#include "draw/widgets.h"

/* A wrapping label, which asks for little width. It is hidden until plk_label_show(). */
GtkWidget *plk_note_new(const char *css_class);

/* The accessible name, which is also the tooltip. Returns the widget. */
GtkWidget *plk_named(GtkWidget *widget, const char *name);

/* A click calls func(data). */
GtkWidget *plk_button_for(const char *label, GCallback func, gpointer data);

/* A drop-down that calls func(data) when another item is chosen. The list ends in NULL. */
GtkWidget *plk_choice_new(const char *name, const char *const *items, GCallback func,
                          gpointer data);

/* The content, scrolling downwards only. */
GtkWidget *plk_scrolled(GtkWidget *content);

/* Marks an entry as wrong, or no longer so. */
void plk_entry_set_wrong(GtkWidget *entry, gboolean wrong);
