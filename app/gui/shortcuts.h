/* The keys: one table both binds and explains them. */
#pragma once

#include <gtk/gtk.h>

void plk_shortcuts_install(GtkApplication *application);

/* Binds the keys that the focused widget may take first, such as Undo in a text field. */
void plk_shortcuts_install_yielding(GtkWidget *window);

void plk_show_shortcuts(GtkWindow *parent);
