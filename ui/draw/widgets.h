/* Stock widgets, set up as the pages use them. */
#pragma once

#include <adwaita.h>

/* Wrapped and aligned to the start. The text and the style class may be NULL. */
GtkWidget *plk_label_new(const char *text, const char *style_class);

/* One bold line that takes the spare width. */
GtkWidget *plk_heading_new(const char *text);

/* As plk_label_set_math() for prose, and hides the label where the text is NULL or empty. */
void plk_label_show(GtkWidget *label, const char *text);

/* The same for a note or a fault on what the user just did, which a screen reader says. */
void plk_label_remark(GtkWidget *label, const char *text, gboolean is_fault);

/* Flat; the name serves as tooltip and accessible name. */
GtkWidget *plk_icon_button_new(const char *icon, const char *name);

/* Its accessible name is the label without the underscore. */
GtkWidget *plk_mnemonic_button_new(const char *label);

void plk_set_accessible_name(GtkWidget *widget, const char *name);
void plk_set_style_class(GtkWidget *widget, const char *style_class, gboolean wanted);

/* With the children that follow, up to a NULL. */
GtkWidget *plk_box_new(GtkOrientation orientation, int spacing, ...) G_GNUC_NULL_TERMINATED;

/* Gives the child its natural height, and scrolls where that or its least width does not fit. */
GtkWidget *plk_scroller_new(GtkWidget *child);

/* A wrapping label, which asks for little width and so is quick to measure. It is hidden until
 * plk_label_show(). */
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
