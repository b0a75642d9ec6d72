/* What the About dialog says. */
#pragma once

#include <gtk/gtk.h>

void plk_show_credits(GtkWindow *parent);
