/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A popover with a scrolling list of rows, whose texts wrap and are never markup. */
#pragma once

#include <gtk/gtk.h>

GtkWidget *plk_row_popover_new(void);
void plk_row_popover_clear(GtkPopover *popover);
void plk_row_popover_add_heading(GtkPopover *popover, const char *heading);

/* Returns the row, which activates the action and closes the popover. The hint may be NULL. */
GtkWidget *plk_row_popover_add(GtkPopover *popover, const char *title, const char *hint,
                               const char *action_name, GVariant *target);
