/* A holder that tells its child when to take a narrow form, as AdwBreakpointBin does from
 * libadwaita 1.4 on. It is narrow below its threshold, and wherever the wide form does not fit.
 * Only the narrow form limits how small the window can be made. It switches while it is being laid
 * out, so every widget that changes with it must be inside it.
 *
 * Properties: "child";
 *             "threshold", a width in em, so that it follows the zoom (360 pixels are about 24 em);
 *             "narrow", read-only, which is also a style class of the holder;
 *             "orientation", read-only: vertical while narrow, for a box or a paned to bind to. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_ADAPTIVE (plk_adaptive_get_type())
G_DECLARE_FINAL_TYPE(PlkAdaptive, plk_adaptive, PLK, ADAPTIVE, AdwBin)

GtkWidget *plk_adaptive_new(GtkWidget *child, double threshold);

/* Around a horizontal box or paned, whose children stand one below the other while narrow. */
GtkWidget *plk_adaptive_new_stacking(GtkWidget *orientable, double threshold);

gboolean plk_adaptive_is_narrow(PlkAdaptive *self);

/* Shows the widget in one of the two forms only. */
void plk_adaptive_show_when(PlkAdaptive *self, GtkWidget *widget, gboolean narrow);
