/* The list under its heading, or the state that stands in its place; and the choice of engine. */
#pragma once

#include "ui/model/session.h"

#define PLK_TYPE_LIST_PANE (plk_list_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkListPane, plk_list_pane, PLK, LIST_PANE, GtkBox)

GtkWidget *plk_list_pane_new(PlkSession *session);
