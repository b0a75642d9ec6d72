/* The coordinate table with its heading, its choice of rows, and the note that sums it up. */
#pragma once

#include "ui/decode/table-view.h"

#define PLK_TYPE_TABLE_PANE (plk_table_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkTablePane, plk_table_pane, PLK, TABLE_PANE, GtkBox)

GtkWidget *plk_table_pane_new(PlkSession *session);
PlkTableView *plk_table_pane_get_table(PlkTablePane *self);

/* Asks for an index set to go to. */
void plk_table_pane_open_search(PlkTablePane *self);
