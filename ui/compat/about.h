/* The About dialog, on both stacks. */
#pragma once

#include <adwaita.h>

/* Takes the properties that AdwAboutWindow and AdwAboutDialog share, ending with NULL. */
void plk_show_about(GtkWindow *parent, const char *first_property, ...) G_GNUC_NULL_TERMINATED;
