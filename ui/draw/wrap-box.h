/* A row of controls that breaks into lines where it does not fit, as AdwWrapBox does from
 * libadwaita 1.7 on. Children that expand share what is left of their line.
 *
 * Property: "spacing", in pixels, both ways. A template adds children with <child>. */
#pragma once

#include <gtk/gtk.h>

#define PLK_TYPE_WRAP_BOX (plk_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(PlkWrapBox, plk_wrap_box, PLK, WRAP_BOX, GtkWidget)

/* With the children that follow, up to a NULL. */
GtkWidget *plk_wrap_box_new(int spacing, ...) G_GNUC_NULL_TERMINATED;

void plk_wrap_box_append(PlkWrapBox *self, GtkWidget *child);
