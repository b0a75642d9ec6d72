/* The problem as the user states it: the parameters, the code and the received matrix. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_SIDEBAR (plk_sidebar_get_type())
G_DECLARE_FINAL_TYPE(PlkSidebar, plk_sidebar, PLK, SIDEBAR, GtkBox)

/* The focus goes to its editor. */
GtkWidget *plk_sidebar_new(PlkSession *session);

/* The width that its controls need, and that which would show the whole matrix. */
void plk_sidebar_get_widths(PlkSidebar *self, int *least, int *wanted);

void plk_sidebar_open_random(PlkSidebar *self);

/* In a short sidebar the buttons scroll with the rest, and leave their room to the matrix. */
void plk_sidebar_set_short(PlkSidebar *self, gboolean is_short);
