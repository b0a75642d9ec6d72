/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A code's linear hull: its equations, and whether they describe the code. It is worked out only
 * while it is on show. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/hull.h"

#define PLK_TYPE_HULL_PANE (plk_hull_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkHullPane, plk_hull_pane, PLK, HULL_PANE, GtkBox)

GtkWidget *plk_hull_pane_new(PlkNotation notation);
void plk_hull_pane_show(PlkHullPane *self, const PlkCode *code);
