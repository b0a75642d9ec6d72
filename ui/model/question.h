/* The question about a text in doubt: it shows both readings, with a button for each. */
#pragma once

#include <gtk/gtk.h>

#include "core/read/doubt.h"

/* Called exactly once, with the doubt's option and the chosen reading's value. The value is NULL
 * where the user cancelled, or the window has gone. */
typedef void (*PlkSettledFunc)(const char *option, const char *value, gpointer data);

/* `parent` is any widget in a window. The doubt need not outlive the call. */
void plk_ask_which_reading(GtkWidget *parent, const PlkDoubt *doubt, PlkSettledFunc settled,
                           gpointer data);
